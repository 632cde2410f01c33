import type { JSX } from 'preact';

export function BatchScreen(): JSX.Element | null {
  return null;
}
