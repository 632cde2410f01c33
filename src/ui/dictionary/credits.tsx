import type { JSX } from 'preact';

export function DictionaryCredits(): JSX.Element | null {
  return null;
}
