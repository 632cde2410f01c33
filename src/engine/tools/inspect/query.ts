/** What people type to name bytes or characters. NFKC, because a Japanese keyboard readily types ８Ｅ. */
import { ProblemError } from '../../problems/problem';

export const SEARCH_KINDS = ['text', 'codes', 'bytes'] as const;
export type SearchKind = (typeof SEARCH_KINDS)[number];

/** `U+20BB7 U+E0100`, `20bb7` */
export function parseCodePoints(query: string): string {
  const words = query
    .normalize('NFKC')
    .split(/[\s,]+|U\+|\\u|0x/i)
    .filter(Boolean);
  const codePoints = words.map((word) => (/^[\da-f]{1,6}$/i.test(word) ? parseInt(word, 16) : NaN));
  const isScalar = (value: number): boolean => value < 0xd800 || (value > 0xdfff && value <= 0x10ffff);
  if (words.length > 0 && codePoints.every(isScalar)) return String.fromCodePoint(...codePoints);
  throw new ProblemError({ code: 'bad-search', query, example: 'U+9AD9' });
}

/** `8E 52`, `8e52`, `0x8E,0x52` */
export function parseBytes(query: string): Uint8Array {
  const words = query
    .normalize('NFKC')
    .split(/[\s,:%]+|0x|\\x/i)
    .filter(Boolean);
  if (words.length === 0 || !words.every((word) => /^([\da-f]{2})+$/i.test(word))) {
    throw new ProblemError({ code: 'bad-search', query, example: '8E 52' });
  }
  return Uint8Array.from(words.join('').match(/../g)!, (pair) => parseInt(pair, 16));
}

/** A character as it is, or by its code points after `U+`. */
export function parseCharacter(query: string): string {
  return /^\s*U\+./i.test(query.normalize('NFKC')) ? parseCodePoints(query) : query;
}
