import type { JSX } from 'preact';

export function ProfilePicker(): JSX.Element | null {
  return null;
}
