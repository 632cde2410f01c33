import type { JSX } from 'preact';

export function SettingsScreen(): JSX.Element | null {
  return null;
}
