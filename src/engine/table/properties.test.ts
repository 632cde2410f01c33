import fc from 'fast-check';
import { expect, it } from 'vitest';
import { read, utils } from 'xlsx';
import { problemOf, referenceCsv, restored } from '../testing/convert';
import { convertTable, csvOf, into } from './testing/tables';

const textOf = (units: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength });
const free = textOf([...'a1 ,"山ｶﾞガ𠮷①〜-', '\r\n'], 8);
const row = fc.tuple(
  fc.constantFrom('7', ' ０１２', ''),
  textOf([...'aｶ 山𠮷①ッ'], 6),
  fc.constantFrom('1,200', '▲5', '', '3.00'),
  fc.constantFrom('R6.4.1', '2024/12/31', ''),
  free,
  free,
);
const HEADER = ['番号', '氏名', '金額', '日付', '住所', '備考'];
const roster = fc.array(row, { maxLength: 6 }).map((rows) => [HEADER, ['1', 'a', '1', '', '', ''], ...rows]);
const destination = fc.constantFrom('minimal', 'all', 'keep').map((quote) => ({
  ...into(
    { Name: '日付', Type: 'date', Format: 'gee.MM.dd' },
    { Name: '氏名', Width: 'full', Clean: ['trim'] },
    { Name: '番号', Type: 'digits', Length: 4, Value: '0' },
    { Name: '金額', Type: 'integer' },
    { Name: '住所1', Aliases: ['住所'], MaxBytes: 10, Overflow: '住所2' },
    { Name: '住所2' },
    { Name: '区分', Value: '甲' },
  ),
  quote,
}));
const RUNS = { numRuns: 60 };

it('gives the same result for any split into chunks', async () => {
  await fc.assert(
    fc.asyncProperty(roster, destination, fc.integer({ min: 1, max: 40 }), async (rows, job, size) => {
      expect(await convertTable(csvOf(rows), job, size)).toEqual(await convertTable(csvOf(rows), job));
    }),
    RUNS,
  );
});

it('writes a file that passes its own destination again unchanged', async () => {
  await fc.assert(
    fc.asyncProperty(roster, destination, async (rows, job) => {
      const first = await convertTable(csvOf(rows), job);
      fc.pre(first.findings.length === 0);
      const again = await convertTable(first.bytes, { ...job, inputEncoding: 'cp932' });
      expect([again.text, again.changes, again.findings]).toEqual([first.text, [], []]);
    }),
    RUNS,
  );
});

it('loses no text without a row in the log or a line in the report', async () => {
  await fc.assert(
    fc.asyncProperty(roster, destination, async (rows, job) => {
      const { bytes, log, report, findings } = await convertTable(csvOf(rows), job);
      fc.pre(findings.length === 0);
      const kept = rows.slice(1).filter((cells) => cells.join('').trim() !== '');
      expect(referenceCsv((await restored(bytes, log)).toString()).slice(1)).toEqual(
        kept.map(([number, name, amount, date, address]) => [date, name, number, amount, address, '', '甲']),
      );
      expect(report.table).toMatchObject({
        droppedColumns: ['備考'],
        leftOut: { empty: { count: rows.length - 1 - kept.length } },
      });
    }),
    RUNS,
  );
});

it('writes by rows what it would write in place, however untidy the CSV', async () => {
  await fc.assert(
    fc.asyncProperty(textOf([...'ab ,,""\\山𠮷\n\r'], 30), async (text) => {
      const [inPlace, byRows] = [await convertTable(text, {}), await convertTable(text, { skipLines: '99' })];
      expect(byRows.text).toBe(inPlace.text);
    }),
    { numRuns: 300 },
  );
});

it('writes a workbook of which SheetJS reads every cell as the same text', async () => {
  const cell = textOf([...'07=+-1. <&"𠮷😀\n\t\x01\uffff', '_x0041_', '_x005F_'], 6);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell), { maxLength: 4 }), async (rows) => {
      const all = [['a', 'b'], ...rows, ['c', 'd']];
      const { bytes, changes } = await convertTable(csvOf(all), { outputFormat: 'xlsx' });
      const sheet = read(bytes).Sheets.Sheet1;
      expect(utils.sheet_to_json(sheet, { header: 1, raw: true, defval: '' })).toEqual(all);
      expect(changes).toEqual([]);
    }),
    RUNS,
  );
});

it('logs the changes in a workbook so that they can be undone', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(textOf([...' aｶ'], 4), { minLength: 1, maxLength: 3 }), {
        minLength: 1,
        maxLength: 4,
      }),
      async (rows) => {
        const job = { outputFormat: 'xlsx' as const, clean: ['trim', 'widen-kana'] as const };
        const { bytes, log } = await convertTable(csvOf(rows), job);
        fc.pre(log.length > 0);
        const filled = (table) =>
          table.flatMap((cells, line) => cells.flatMap((text, field) => (text ? [[line, field, text]] : [])));
        expect(filled(referenceCsv((await restored(bytes, log)).toString()))).toEqual(filled(rows));
      },
    ),
    { numRuns: 30 },
  );
});

it('refuses a cell that Excel could not hold', async () => {
  expect(await problemOf(convertTable(`a\nb,${'x'.repeat(32_768)}`, { outputFormat: 'xlsx' }))).toMatchObject(
    { code: 'excel-cell', cell: 'B2' },
  );
});
