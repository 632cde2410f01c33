import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_COLUMNS, MAX_ROWS } from '../book';
import { bytesOf, CellPages, KIND } from './cell-pages';

const unpacked = (pages: CellPages) => {
  pages.endPage();
  return pages.ready.flatMap((page) => pages.rowsOf(page));
};

test('any number, place and format comes back as it was packed', () => {
  const number = fc.oneof(
    fc.integer(),
    fc.constantFrom(127, 128, 2 ** 14, 2 ** 28, 2 ** 31 - 1, 2 ** 31, 2 ** 32),
    fc.double({ noNaN: true }).filter((value) => value !== 0),
  );
  const column = fc.oneof(fc.nat(3), fc.nat(MAX_COLUMNS - 1));
  const cell = fc.tuple(fc.nat(MAX_ROWS - 1), column, number, fc.nat(200).map(String));
  fc.assert(
    fc.property(fc.uniqueArray(cell, { selector: ([row]) => row, maxLength: 1500, size: 'max' }), (cells) => {
      const pages = new CellPages(undefined!);
      for (const [row, column, v, z] of cells) pages.add(row, column, KIND.number, v, z);
      const found = unpacked(pages).flatMap(({ row, cells }) =>
        Object.entries(cells).map(([column, cell]) => [row, Number(column), cell!.v, cell!.z]),
      );
      expect(found).toEqual(cells);
    }),
    { numRuns: 10, seed: 16 },
  );
});

test('the widest row fits after a nearly full page, and a date takes 4 bytes', () => {
  const pages = new CellPages(undefined!);
  for (let column = 0; column < 2000; column++) pages.add(0, column, KIND.number, 45000, 'm/d');
  for (let column = MAX_COLUMNS - 1; column >= 0; column--)
    pages.add(1, column, KIND.number, 0.5, `${column}`);
  for (let column = 0; column < 100; column++) pages.add(2, column, KIND.number, 45000, 'm/d');
  expect(unpacked(pages).map(({ cells }) => cells.filter(Boolean).length)).toEqual([2000, MAX_COLUMNS, 100]);
  expect(bytesOf(pages.ready[1])).toBeLessThan(410);
});
