import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromNotation, toNotation } from './notation';

test.each([
  ['U+20BB7田', '𠮷田'],
  ['u+845b U+E0100', '葛\u{e0100}'],
  ['Ｕ＋９ＡＤ９', '髙'],
  ['U+0041 B', 'A B'],
  ['U+41', 'U+41'],
  ['U+D800', 'U+D800'],
  ['U+110000', 'U+110000'],
])('reads %s', (typed, text) => {
  expect(fromNotation(typed)).toBe(text);
});

test('spells out only what a field would hide', () => {
  expect(toNotation('𠮷田 太郎')).toBe('𠮷田 太郎');
  expect(toNotation('葛\u{e0100}城\t')).toBe('葛U+E0100城U+0009');
});

test('any text survives a field, even text that looks like a code', () => {
  const unit = fc.constantFrom(
    'U+',
    'ｕ＋',
    'U',
    '0041',
    'D800',
    'a',
    '１',
    ' ',
    '\n',
    '\u200b',
    '\u{e0100}',
    '𠮷',
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(fromNotation(toNotation(text))).toBe(text);
      expect(toNotation(text)).not.toContain('\n');
    }),
    { numRuns: 2000 },
  );
});
