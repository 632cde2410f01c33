import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CellText } from './cell-text';
import { parseFormatCode } from './format-code';

const show = (cellText: CellText, v: number, z: string) => [cellText.of({ v, z }), cellText.remark];
const literal = fc.constantFrom(...'|||"円"|\\-|-| |\\ |(|)|$|_)|* |"\\"|年|""|/|"0"'.split('|'));
const codeOf = (codes: string) =>
  fc
    .tuple(
      fc.constantFrom('', '[Red]'),
      literal,
      fc.array(fc.tuple(fc.constantFrom(...codes.split(' ')), literal), { minLength: 1, maxLength: 3 }),
    )
    .map((pieces) => pieces.flat(2).join(''));

test.each([
  [
    'amounts and codes',
    codeOf('0 000 # ##0 #,##0 #,### #,##0.00 0.0 0.# #,##0, 0% ?0'),
    fc.oneof(fc.integer({ min: 1, max: 99_999 }), fc.integer({ min: 1, max: 2e15 })),
  ],
  [
    'days',
    codeOf('yyyy yy y M mm mmm d DD ggge ee aaa . h'),
    fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 60_000 })),
  ],
])('%s show as numfmt shows them', (_, codes, values) => {
  let quickCount = 0;
  fc.assert(
    fc.property(codes, values, fc.boolean(), (code, value, date1904) => {
      // A condition that always holds leaves the value to numfmt.
      const slow = `[>0]${code};@`;
      if (!parseFormatCode(code).quick) return;
      quickCount++;
      expect(parseFormatCode(slow).quick).toBeUndefined();
      const cellText = new CellText('displayed', date1904);
      expect(show(cellText, value, code)).toEqual(show(cellText, value, slow));
    }),
    { numRuns: 3000, seed: 16 },
  );
  expect(quickCount).toBeGreaterThan(300);
});
