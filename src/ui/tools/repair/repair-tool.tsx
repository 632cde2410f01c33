import type { JSX } from 'preact';

export function RepairTool(): JSX.Element | null {
  return null;
}
