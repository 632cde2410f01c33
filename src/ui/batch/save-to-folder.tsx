import type { JSX } from 'preact';

export function SaveToFolder(): JSX.Element | null {
  return null;
}
