import type { JSX } from 'preact';

export function EscapesTool(): JSX.Element | null {
  return null;
}
