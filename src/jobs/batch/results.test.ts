import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../engine/options';
import { runConversion } from '../../engine/convert/run';
import { bytesSource } from '../../engine/io';
import { rowsXml, xlsx } from '../../engine/workbook/testing/workbooks';
import { errorListCsv, errorListName } from './error-list';
import { BatchResults } from './results';

const options = { ...DEFAULT_OPTIONS, inputEncoding: 'utf-8' };

function resultsFor(paths: string[]): BatchResults {
  return new BatchResults(paths.map((path) => ({ input: { path }, output: 'out.txt', options })));
}

async function merged(texts: string[], order: number[]): Promise<BatchResults> {
  const results = resultsFor(texts.map((_, index) => `${index}.txt`));
  for (const index of order) {
    const source = bytesSource('a.txt', new TextEncoder().encode(texts[index]));
    const report = await runConversion({ source, options, rules: [] });
    results.add(index, { status: 'converted', report, logged: true });
  }
  return results;
}

test('the summary adds up the files, and names the first that has a character', async () => {
  const results = await merged(['山', '\n山😀', '😀😀🎉'], [2, 1, 0]);
  expect(results.counts.fallback).toBe(4);
  expect(results.summary()).toMatchObject([
    { before: '😀', count: 3, files: 2, file: '1.txt', first: { line: 2, column: 2 } },
    { before: '🎉', count: 1, files: 1, file: '2.txt' },
  ]);
});

test('the order in which files finish makes no difference', () => {
  const text = fc.string({ unit: fc.constantFrom('😀', '🎉', '〜', 'a', '\n'), maxLength: 6 });
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  return fc.assert(
    fc.asyncProperty(fc.tuple(text, text, text), order, async (texts, order) => {
      expect((await merged(texts, order)).summary()).toEqual((await merged(texts, [0, 1, 2])).summary());
    }),
    { numRuns: 30 },
  );
});

test('the error list has a row per failure, in which a name stays text', () => {
  const results = resultsFor(['=1+1,"a".txt', 'cancelled.txt', 'skipped.txt']);
  results.add(0, { status: 'failed', problem: { code: 'unclosed-quote', line: 7 } });
  results.add(1, { status: 'failed', problem: { code: 'cancelled' } });
  results.add(2, { status: 'skipped' });
  expect(Buffer.from(errorListCsv(results.files, () => '説明')).toString()).toBe(
    '\ufefffile,output,code,line,message\r\n"\'=1+1,""a"".txt",out.txt,unclosed-quote,7,説明\r\n',
  );
});

test('no control character of a name is raw in the error list', () => {
  const file = 'a\x1b[2J\n\u202e.txt';
  const results = resultsFor([file]);
  results.add(0, { status: 'failed', problem: { code: 'file-missing', file } });
  const shown = 'a<U+001B>[2J<U+000A><U+202E>.txt';
  expect(Buffer.from(errorListCsv(results.files, () => file)).toString()).toContain(
    `\n${shown},out.txt,file-missing,,${shown}\r\n`,
  );
});

test('an error list never takes the name of an earlier one', async () => {
  const name = await errorListName(new Date(2026, 0, 2, 3, 4, 59), (name) => name.includes('030459'));
  expect(name).toBe('batch_errors_20260102_030500.csv');
});

test('a workbook names the sheets that no output holds', async () => {
  const source = bytesSource('a.xlsx', xlsx(['a', 'b'].map((name) => ({ name, data: rowsXml([[1]]) }))));
  const report = await runConversion({ source, options, rules: [] });
  const task = { input: { path: 'a.xlsx' }, output: 'a.csv', options };
  const results = new BatchResults([task, { ...task, isOneOfAllSheets: true }]);
  for (const index of [0, 1]) results.add(index, { status: 'converted', report, logged: false });
  expect(results.files.map(({ warnings }) => warnings)).toEqual([
    [{ code: 'sheets-left-out', count: 1, sheets: ['b'] }],
    [],
  ]);
});
