import type { JSX } from 'preact';

export function CompareTool(): JSX.Element | null {
  return null;
}
