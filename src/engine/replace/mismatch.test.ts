import fc from 'fast-check';
import { expect, test } from 'vitest';
import { markMismatch } from './mismatch';

const shown = (first: string, second: string) =>
  markMismatch(first, second).map((pieces) =>
    pieces.map(({ text, marked }) => (marked ? `<${text}>` : text)).join(''),
  );

test('marks whole characters, and only those that differ', () => {
  expect(shown('𠮷田と髙橋', '𠮟田と高橋様')).toEqual(['<𠮷>田と<髙>橋', '<𠮟>田と<高>橋<様>']);
  expect(shown('', 'a')).toEqual(['', '<a>']);
  expect(shown('aa', 'aa')).toEqual(['aa', 'aa']);
});

test('long texts are marked from the first difference to the last', () => {
  const middle = 'm'.repeat(2000);
  expect(shown(`sa${middle}ae`, `sb${middle}be`)).toEqual([`s<a${middle}a>e`, `s<b${middle}b>e`]);
});

test('loses nothing, and leaves the same text unmarked on both sides', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '𠮷') });
  fc.assert(
    fc.property(text, text, (first, second) => {
      const [a, b] = shown(first, second);
      expect([a, b].map((side) => side.replace(/[<>]/g, ''))).toEqual([first, second]);
      expect(a.replace(/<.*?>/g, '')).toBe(b.replace(/<.*?>/g, ''));
    }),
  );
});
