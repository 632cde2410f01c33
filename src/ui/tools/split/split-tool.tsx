import type { JSX } from 'preact';

export function SplitTool(): JSX.Element | null {
  return null;
}
