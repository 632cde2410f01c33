import type { JSX } from 'preact';

export function RulesScreen(): JSX.Element | null {
  return null;
}
