import type { JSX } from 'preact';

export function RestoreTool(): JSX.Element | null {
  return null;
}
