import type { JSX } from 'preact';

export function InspectTool(): JSX.Element | null {
  return null;
}
