import type { JSX } from 'preact';

export function BuiltinBrowser(): JSX.Element | null {
  return null;
}
