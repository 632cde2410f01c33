import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, type Page, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { encryptedXls, encryptedZip, sheetJsBook } from '../src/engine/workbook/testing/binary-workbooks';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import {
  button,
  changeOptions,
  downloadFrom,
  dropFile,
  expectAccessible,
  goOffline,
  grid,
  mainButton,
  openApp,
  verdict,
} from './support/app';
import { fakeFolders, pickFolder, readTexts, startBatch, writeFiles } from './support/folders';

test.use({ serviceWorkers: 'allow' });

const roster = rowsXml([
  ['氏名', 'JANコード', '入社日'],
  ['髙橋😀', 4901234567894, 45000],
]).replace('<c r="C2"', '$& s="1"');
const book = xlsx(
  [
    { name: '下書き', hidden: true, data: rowsXml([['秘']]) },
    { name: '表紙', data: rowsXml([['社員名簿']]) },
    { name: '名簿', data: roster },
  ],
  { formats: [58] },
);
const ROSTER_CSV = iconv.encode(
  '氏名,JANコード,入社日\r\n髙橋[U+1F600],4901234567894,令和5年3月15日\r\n',
  'cp932',
);

test('converts a chosen sheet offline', async ({ page }) => {
  await openApp(page);
  await goOffline(page);
  await dropFile(page, 'book.xlsx', book);
  await expect(grid(page)).toContainText('社員名簿');
  await expect(page.getByLabel('Input encoding')).toHaveCount(0);
  await page.getByLabel('Sheet', { exact: true }).selectOption('名簿');
  await expect(grid(page)).toContainText('令和5年3月15日');
  expect(await downloadFrom(mainButton(page))).toEqual({
    name: 'book_converted_名簿.csv',
    bytes: ROSTER_CSV,
  });
  await changeOptions(page, ['Excel'], () => page.getByLabel('Cell values').selectOption('raw'));
  await expect(grid(page)).toContainText('2023-03-15');
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
});

test('downloads all sheets as one ZIP, with a verdict on those not on screen', async ({ page }) => {
  await openApp(page);
  await dropFile(page, 'book.xlsx', book);
  await page.getByLabel('Convert all sheets').check();
  await expect(verdict(page)).toContainText('All 3 sheets: The only row needs checking (header not counted)');
  await expect(page.getByText('3 files will be saved in book_converted.zip')).toBeVisible();
  await expect(page.getByText('Sheet "下書き" is hidden')).toBeVisible();
  const { name, bytes } = await downloadFrom(mainButton(page));
  const files = unzipSync(bytes);
  expect([name, ...Object.keys(files)]).toEqual([
    'book_converted.zip',
    'book_converted_下書き.csv',
    'book_converted_表紙.csv',
    'book_converted_名簿.csv',
    'logs/book_converted_名簿.csv.changes.csv',
  ]);
  expect(Buffer.from(files['book_converted_名簿.csv'])).toEqual(ROSTER_CSV);
  await button(page, 'List the changed rows…').click();
  await expect(page.getByRole('dialog').getByRole('table')).toContainText('髙橋[U+1F600]');
});

test('drops a sheet name left from an earlier file, and names the cause of a refusal', async ({ page }) => {
  await openApp(page, { language: 'ja' });
  await dropFile(page, 'book.xlsx', book);
  await page.getByLabel('シート', { exact: true }).selectOption('名簿');
  await dropFile(page, 'next.xlsx', xlsx([{ data: rowsXml([['次']]) }]));
  await expect(grid(page)).toContainText('次');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await dropFile(page, 'export.xls', '<html><table></table></html>');
  await expect(page.getByRole('alert')).toContainText('中身は HTML');
});

const PASSWORD = 'さくら-2024';

async function givePassword(page: Page, password: string) {
  const field = page.getByRole('dialog').getByLabel('Password', { exact: true });
  await field.fill(password);
  await field.press('Enter');
}

test('opens a workbook with its password offline, and keeps it for that file only', async ({ page }) => {
  test.slow();
  const locked = encryptedZip(xlsx([{ data: roster }], { formats: [58] }), PASSWORD);
  await openApp(page);
  await goOffline(page);
  await dropFile(page, 'locked.xlsx', locked);
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('alert')).toContainText('opens only with its password');
  await button(page, 'Enter the password…').click();
  await givePassword(page, 'other');
  await page.getByRole('dialog').getByRole('alert').waitFor();
  await expectAccessible(page);
  await givePassword(page, PASSWORD);
  await grid(page).waitFor();
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(ROSTER_CSV);
  expect(JSON.stringify(await page.context().storageState({ indexedDB: true }))).not.toContain('さくら');
  await dropFile(page, 'locked.xlsx', locked);
  await page.getByRole('dialog').waitFor();
});

test('opens one from file://, whatever its name', async ({ page, context }) => {
  test.slow();
  await context.setOffline(true);
  await page.goto(pathToFileURL(path.resolve('dist/mojimori.html')).href);
  await page.getByRole('heading', { level: 1 }).waitFor();
  await dropFile(page, 'locked.csv', encryptedZip(xlsx([{ data: roster }], { formats: [58] }), PASSWORD));
  await givePassword(page, PASSWORD);
  await grid(page).waitFor();
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(ROSTER_CSV);
});

test('a batch asks once for workbooks that share a password', async ({ page }) => {
  const locked = (text: string) => encryptedXls(sheetJsBook([[text]], 'biff8'), PASSWORD, 128);
  await fakeFolders(page);
  await openApp(page, { route: 'batch' });
  await writeFiles(page, {
    'in/a.xls': locked('a'),
    'in/b.xls': locked('b'),
    'in/c.csv': sheetJsBook([['c']], 'xlsb'),
  });
  await pickFolder(page, 'Choose the output folder', 'out');
  await page.getByText('The outputs and their logs are saved in').waitFor();
  await pickFolder(page, 'Choose a folder', 'in');
  await givePassword(page, PASSWORD);
  await page.getByRole('table', { name: 'Plan' }).waitFor();
  await startBatch(page);
  await expect
    .poll(() => readTexts(page, 'out').catch(() => ({})))
    .toEqual({ 'a_converted.csv': 'a\r\n', 'b_converted.csv': 'b\r\n', 'c_converted.csv': 'c\r\n' });
});

test('says that an .xls is a web page, and lets her choose its encoding', async ({ page }) => {
  await openApp(page);
  await dropFile(page, 'export.xls', iconv.encode('<table><tr><td>0012<td>ｱ</table>', 'cp932'));
  await page.getByLabel('Input encoding').selectOption('cp932');
  await expect(grid(page)).toContainText('ｱ');
  await expect(page.getByText('export.xls is really a web page (HTML) in Shift_JIS')).toBeVisible();
});

test('streams a large sheet, whose width shows only in its last row', async ({ page }) => {
  const rows = Array.from({ length: 25_000 }, (_, index) => [`髙${index}`, index]);
  await openApp(page);
  await dropFile(page, 'book.xlsx', xlsx([{ data: rowsXml([...rows, [1, 2, 3]]) }]));
  await expect(grid(page)).toContainText('髙0');
  const { bytes } = await downloadFrom(mainButton(page));
  const expected = `${rows.map((row) => `${row.join()},\r\n`).join('')}1,2,3\r\n`;
  expect(iconv.decode(bytes, 'cp932')).toBe(expected);
});
