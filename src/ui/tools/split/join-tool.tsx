import type { JSX } from 'preact';

export function JoinTool(): JSX.Element | null {
  return null;
}
