import type { JSX } from 'preact';

export function ToolsScreen(): JSX.Element | null {
  return null;
}
