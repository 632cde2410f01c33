import { expect, test } from 'vitest';
import { rowsXml, xlsx } from '../engine/workbook/testing/workbooks';
import { sandbox } from './testing/cli';

const book = xlsx(
  [
    { name: '表紙', data: '<row><c s="1"><v>45000</v></c></row>' },
    { name: 'Export', data: rowsXml([['a', '😀']]) },
  ],
  { formats: [14] },
);

test('converts the first sheet to .csv in any time zone, and names the others', () => {
  const box = sandbox({ 'book.xlsx': book });
  for (const TZ of ['Pacific/Kiritimati', 'America/Los_Angeles']) {
    expect(box.run(['convert', 'book.xlsx', '--force'], { env: { TZ } }).stderr).toMatch(
      /Other sheets.*Export/,
    );
    expect(box.text('book_converted.csv')).toBe('2023/3/15\r\n');
  }
});

test('--all-sheets writes an output for each sheet, and a log where something changed', () => {
  const box = sandbox({ 'book.xlsx': book, 'book_converted_表紙.csv.changes.csv': 'stale' });
  const { stdout } = box.run(['convert', 'book.xlsx', '--all-sheets', '--json', '--force', '--verify']);
  expect(JSON.parse(stdout).sheets).toMatchObject([
    { workbook: { sheet: '表紙' }, output: { file: 'book_converted_表紙.csv' }, log: null },
    { workbook: { sheet: 'Export' }, log: 'book_converted_Export.csv.changes.csv' },
  ]);
  expect(box.list()).toEqual([
    'book.xlsx',
    'book_converted_Export.csv',
    'book_converted_Export.csv.changes.csv',
    'book_converted_表紙.csv',
  ]);
  expect(box.text('book_converted_Export.csv')).toBe('a,[U+1F600]\r\n');
  expect(box.text('book_converted_Export.csv.changes.csv')).toContain(',B1,fallback,');
});

test('--all-sheets writes nothing if a later output exists or a later sheet fails', () => {
  const box = sandbox({ 'book.xlsx': book, 'out_Export.csv': 'mine' });
  const run = (...more: string[]) =>
    box.run(['convert', 'book.xlsx', 'out.csv', '--all-sheets', ...more]).status;
  expect([run(), run('--force', '--strict'), run('--preview'), run('--sheet', 'Export')]).toEqual([
    1, 3, 0, 2,
  ]);
  expect(box.run(['convert', 'book.xlsx', '-', '--all-sheets']).status).toBe(2);
  expect(box.list()).toEqual(['book.xlsx', 'out_Export.csv']);
  expect(box.text('out_Export.csv')).toBe('mine');
});
