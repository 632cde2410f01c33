import { ProblemError } from '../problems/problem';
import { formatCodePoint } from '../text';
import type { ConvertOptions } from './options';
import type { Repertoire } from './repertoire';

/** What is written for text that has no substitute. */
export interface Fallback {
  readonly reason: string;
  replace(text: string): string;
}

const HEX_DIGITS = '0123456789ABCDEF';

function perCodePoint(text: string, write: (codePoint: number) => string): string {
  let result = '';
  for (const character of text) result += write(character.codePointAt(0)!);
  return result;
}

/** Refuses a fallback, or a mark for invalid bytes, that the output cannot hold. */
export function createFallback(options: ConvertOptions, repertoire: Repertoire, encoding: string): Fallback {
  const requireHeld = (fallback: string, characters: string): void => {
    if (!repertoire.holds(characters))
      throw new ProblemError({ code: 'fallback-not-held', fallback, encoding });
  };
  if (options.onInvalid === 'mark') requireHeld('[0xFF]', `[x]${HEX_DIGITS}`);

  const { fallback } = options;
  const reason = `not in ${encoding}: fallback ${fallback}`;
  if (fallback === '[U+XXXX]') {
    requireHeld(fallback, `[U+]${HEX_DIGITS}`);
    return { reason, replace: (text) => perCodePoint(text, (code) => `[${formatCodePoint(code)}]`) };
  }
  const constant = fallback === 'Drop' ? '' : fallback;
  requireHeld(constant, constant);
  return { reason, replace: () => constant };
}
