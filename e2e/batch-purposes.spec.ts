import { expect, type Page, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import * as XLSX from 'xlsx';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import { button, downloadFrom, dropFile, expectAccessible, openApp } from './support/app';
import {
  fakeFolders,
  planBatch,
  readFiles,
  readTexts,
  setFaults,
  startBatch,
  writeFiles,
} from './support/folders';
import { goTo, rowsOf } from './support/rules';

const numbers = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const roster = (count: number) =>
  `\ufeff郵便番号,氏名,住所,品名\r\n${numbers(1, count)
    .map((n) => `1000001,𠮷田${n},東京都,本\r\n`)
    .join('')}`;
const labels = (from: number, to: number) =>
  iconv.encode(
    'お届け先郵便番号,お届け先氏名,お届け先敬称,お届け先住所1行目,お届け先住所2行目,お届け先住所3行目,お届け先住所4行目,内容品\r\n' +
      numbers(from, to)
        .map((n) => `1000001,吉田${n},様,東京都,,,,本\r\n`)
        .join(''),
    'cp932',
  );
const BOOK = xlsx(['4月', '5月'].map((name) => ({ name, data: rowsXml([[name]]) })));

const clickPost = (page: Page) => page.getByRole('button', { name: /Click Post/ }).click();

function chooseFiles(page: Page, files: Record<string, string | Uint8Array>) {
  const chosen = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: 'text/plain',
    buffer: Buffer.from(text),
  }));
  return page.locator('input[type=file]').and(page.getByLabel('Choose files')).setInputFiles(chosen);
}

async function downloadZip(page: Page): Promise<Record<string, Buffer>> {
  const files = unzipSync((await downloadFrom(button(page, 'Confirm and convert all'))).bytes);
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes)]));
}

test.beforeEach(async ({ page }) => {
  await fakeFolders(page);
  await openApp(page, { route: 'batch' });
});

test('shows characters and findings first, then gives every part, with the logs apart', async ({ page }) => {
  await clickPost(page);
  await chooseFiles(page, { 'a.csv': roster(81), 'b.csv': roster(2).replace('1000001', '12') });
  await expect(page.getByText('As it is, 1 file will not be written.')).toBeVisible();
  await expect(page.getByText('The batch makes 3 files.')).toBeVisible();
  await expect(rowsOf(page, 'Cells to check')).toHaveText([/b\.csv.*line 2, お届け先郵便番号.*12/]);
  await expect(rowsOf(page, 'Changes across all files').first()).toContainText(/𠮷.*吉.*83/);
  await expectAccessible(page);

  const files = await downloadZip(page);
  const parts = ['001', '002', '003'].map((number) => `a_converted_${number}.csv`);
  expect(Object.keys(files)).toEqual([
    ...parts,
    ...parts.map((name) => `logs/${name}.changes.csv`),
    expect.stringMatching(/^logs\/batch_errors_/),
  ]);
  expect(parts.map((name) => files[name])).toEqual([labels(1, 40), labels(41, 80), labels(81, 81)]);

  await button(page, 'Correct in Convert').click();
  await expect(page.getByRole('grid')).toContainText('吉田2');
});

test('columns that are not found are chosen for each kind of file, with the button in view', async ({
  page,
}) => {
  const headed = (name: string) => roster(2).replace('氏名', name);
  const nameOf = (files: string) => page.getByRole('group', { name: files }).getByLabel(/^お届け先氏名/);
  await page.setViewportSize({ width: 1366, height: 768 });
  await clickPost(page);
  await chooseFiles(page, {
    'a.csv': headed('宛先'),
    'b.csv': headed('宛先'),
    'c.csv': headed('だれ'),
    'd.csv': roster(2),
    'e.csv': headed('氏名,氏名').replace(/,(𠮷田\d),/g, ',,$1,'),
  });
  await expect(page.getByText('As they are, 4 files will not be written.')).toBeInViewport();
  await expect(button(page, 'Confirm and convert all')).toBeInViewport({ ratio: 1 });
  await button(page, 'See the details').click();
  await expect(nameOf('a.csv and 1 more')).toBeInViewport();
  await expectAccessible(page);
  await nameOf('a.csv and 1 more').selectOption('宛先');
  await nameOf('e.csv').selectOption('氏名 (3)');
  await expect(page.getByText('As it is, 1 file will not be written.')).toBeVisible();

  await page.getByRole('group', { name: 'c.csv' }).getByRole('button').click();
  await page
    .getByRole('complementary')
    .getByLabel(/^お届け先氏名/)
    .selectOption('だれ');
  await expect(page.getByRole('grid')).toContainText('吉田2');
  await goTo(page, 'Batch');
  await expect(page.getByText('The batch makes 5 files.')).toBeVisible();
  const files = await downloadZip(page);
  for (const name of 'abcde') expect(files[`${name}_converted.csv`]).toEqual(labels(1, 2));
  await expect(page.getByText('The batch is done')).toBeInViewport();
});

test('a column that is chosen for the whole batch holds for the next', async ({ page }) => {
  await clickPost(page);
  await chooseFiles(page, { 'a.csv': roster(1).replace('氏名', '宛先').replace('品名', 'メモ') });
  await page.getByLabel(/^お届け先氏名/).selectOption('宛先');
  await expect(page.getByText('1 file has columns that will not be written.')).toBeVisible();
  await page.getByLabel('内容品', { exact: true }).selectOption('A value…');
  await page.getByLabel('Value for 内容品').fill('本');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Every file is ready to convert')).toBeVisible();
  await chooseFiles(page, {
    'b.csv': roster(2).replace('氏名', '宛先'),
    'c.csv': roster(3).replace('氏名', '宛先').replace('品名', 'メモ'),
  });
  await expect(page.getByText('The batch makes 2 files.')).toBeVisible();
  expect((await downloadZip(page))['c_converted.csv']).toEqual(labels(1, 3));
});

test('a folder gets all the parts or none, and keeps no part of an earlier run', async ({ page }) => {
  await clickPost(page);
  await planBatch(page, { 'in/a.csv': roster(81) });
  await startBatch(page);
  await expect(page.getByText('The batch is done')).toBeVisible();
  const first = await readFiles(page, 'out');
  expect(first['a_converted_003.csv']).toEqual(labels(81, 81));

  await writeFiles(page, { 'in/a.csv': roster(42) });
  await button(page, 'Read the files again').click();
  await page.getByLabel('Skip those files').check();
  await startBatch(page);
  await expect(page.getByText('Converted: 0, skipped: 1')).toBeVisible();

  await page.getByLabel('Replace them').check();
  await setFaults(page, { locked: 'a_converted_002.csv' });
  await startBatch(page);
  await expect(page.getByText('Converted: 0, failed: 1')).toBeVisible();
  const outputs = async () =>
    Object.fromEntries(
      Object.entries(await readFiles(page, 'out')).filter(([name]) => !name.startsWith('batch_')),
    );
  expect(await outputs()).toEqual(first);

  await setFaults(page, { locked: '' });
  await startBatch(page);
  await expect(page.getByText('The batch is done')).toBeVisible();
  expect(await outputs()).toEqual({
    'a_converted_001.csv': labels(1, 40),
    'a_converted_001.csv.changes.csv': expect.anything(),
    'a_converted_002.csv': labels(41, 42),
    'a_converted_002.csv.changes.csv': expect.anything(),
  });
});

test('makes workbooks for Excel, and clears the result for another purpose', async ({ page }) => {
  await button(page, 'Open in Excel').click();
  await chooseFiles(page, { 'a.csv': '\ufeff番号,氏名\r\n007,𠮷田\r\n', 'b.csv': 'x\r\n' });
  const { Sheets } = XLSX.read((await downloadZip(page))['a_converted.xlsx']);
  expect(XLSX.utils.sheet_to_json(Object.values(Sheets)[0])).toEqual([{ 番号: '007', 氏名: '𠮷田' }]);
  await expect(page.getByText('The batch is done')).toBeVisible();

  await button(page, 'Make it UTF-8').click();
  await expect(page.getByText('The batch is done')).toBeHidden();
  expect(String((await downloadZip(page))['a_converted.csv'])).toBe('番号,氏名\r\n007,𠮷田\r\n');
});

test("Convert's file and a batch's files keep their settings to themselves", async ({ page }) => {
  await goTo(page, 'Convert');
  await dropFile(page, 'book.xlsx', BOOK);
  await page.getByLabel('Sheet', { exact: true }).selectOption({ index: 1 });
  await expect(page.getByRole('grid')).toContainText('5月');
  await goTo(page, 'Batch');
  await chooseFiles(page, { 'book.xlsx': BOOK });
  expect(await downloadZip(page)).toEqual({ 'book_converted.csv': iconv.encode('4月\r\n', 'cp932') });

  await page.getByLabel('Input encoding').selectOption('euc-jp');
  await goTo(page, 'Convert');
  await dropFile(page, 'a.txt', iconv.encode('山田さんと佐藤さんの名簿です', 'cp932'));
  await expect(page.getByRole('grid')).toContainText('山田さん');
  await page.getByLabel('Input encoding').selectOption('big5');
  await goTo(page, 'Batch');
  await expect(page.getByLabel('Input encoding')).toHaveValue('euc-jp');
  await planBatch(page, { 'in/a.txt': '\ufeffabc' });
  await expect(page.getByLabel('Input encoding')).toHaveValue('auto');
  await startBatch(page);
  await expect.poll(() => readTexts(page, 'out')).toEqual({ 'a_converted.txt': 'abc' });
});
