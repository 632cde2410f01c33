import { writeFile } from 'node:fs/promises';
import { expect, type Locator, type Page, test } from '@playwright/test';
import iconv from 'iconv-lite';
import {
  button,
  confirmEncoding,
  downloadFrom,
  dropFile,
  expectAccessible,
  grid,
  mainButton,
  openApp,
  openFile,
} from './support/app';
import { stallTask } from './support/jobs';

const ROSTER = '番号,氏名,住所\r\n1,佐藤 さくら,大阪府大阪市北区\r\n';
const question = (page: Page): Locator => page.getByRole('group', { name: 'Does the text read correctly?' });
const list = (page: Page): Locator => page.getByLabel('Input encoding', { exact: true });

test.beforeEach(({ page }) => openApp(page));

test('an estimate is marked and shown, the main button confirms it, and it ends with its file', async ({
  page,
}) => {
  await dropFile(page, 'a.csv', iconv.encode(ROSTER, 'euc-jp'));
  await expect(grid(page)).toContainText('佐藤 さくら');
  await expect(list(page)).toHaveValue('euc-jp');
  await expect(list(page)).toHaveAccessibleDescription('Estimate');
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(iconv.encode(ROSTER, 'cp932'));
  await expect(list(page)).toHaveAccessibleDescription('');

  await dropFile(page, 'b.csv', iconv.encode(ROSTER, 'cp932'));
  await expect(list(page)).toHaveValue('cp932');
  await expect(list(page)).toHaveAccessibleDescription('Estimate');
  await list(page).selectOption('shift_jis');
  await expect(grid(page)).toContainText('佐藤 さくら');
  await dropFile(page, 'c.csv', ROSTER);
  await expect(list(page)).toHaveValue('utf-8');
  await button(page, 'Text looks garbled?').click();
  await expect(question(page)).toContainText('rules of UTF-8');
});

test('an ambiguous file shows its line under each candidate, and Detect asks again', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  // B0 A1 is the first ideograph of both JIS X 0208 and GB 2312, and the first syllable of KS X 1001.
  await dropFile(page, 'a.txt', Uint8Array.of(0xb0, 0xa1, 0x0a));
  await expect(question(page)).toContainText('Uncertain estimate');
  const candidates = question(page).getByRole('listitem');
  await expect(candidates.filter({ hasText: 'EUC-KR' })).toContainText('가');
  await mainButton(page).click();
  await expect(question(page)).toBeFocused();
  await expect(question(page)).toContainText('First confirm');
  await expectAccessible(page);
  await candidates.filter({ hasText: '亜' }).getByRole('button').click();
  await expect(grid(page)).toContainText('亜');
  await button(page, 'Text looks garbled?').click();
  await candidates.filter({ hasText: '가' }).getByRole('button').click();
  await expect(grid(page)).toContainText('[U+AC00]');
});

test('an encoding that she chose is kept, with a warning if detection disagrees', async ({ page }) => {
  await openFile(page, 'a.txt', iconv.encode(ROSTER, 'euc-jp'));
  await list(page).selectOption('windows-1252');
  await expect(page.getByText('but it looks like EUC-JP')).toBeVisible();
  await button(page, 'See the candidates').click();
  await confirmEncoding(page);
  await expect(grid(page)).toContainText('佐藤');
  await expect(page.getByText('but it looks like')).toBeHidden();
});

test('a large file has a provisional estimate, which the whole check may overturn', async ({
  page,
}, info) => {
  const path = info.outputPath('large.csv');
  await writeFile(path, iconv.encode('1234,abcd\n'.repeat(200_000) + ROSTER, 'cp932'));
  const check = await stallTask(page, 'detect');
  await page.locator('input[type=file]').first().setInputFiles(path);
  await expect(grid(page)).toContainText('abcd');
  await expect(list(page)).toHaveValue('utf-8');
  // What she confirms here is not what the file turns out to be, so she is asked.
  await mainButton(page).click();
  await check.resume();
  await expect(question(page)).toContainText(/cp932.*佐藤 さくら/);
  await expect(button(page, 'Download again')).toBeHidden();
});

test('joined exports are offered a reading line by line', async ({ page }) => {
  const appended = '2,髙橋 花子,東京都港区\r\n';
  await dropFile(
    page,
    'a.csv',
    Buffer.concat([iconv.encode(ROSTER, 'cp932'), Buffer.from(`\ufeff${appended}`)]),
  );
  const offer = question(page).getByRole('listitem').first();
  await expect(offer).toContainText(/mixed.*髙橋 花子/);
  await offer.getByRole('button').click();
  await expect(list(page)).toHaveValue('mixed');
  await expect(page.getByText('Lines read as UTF-8: 1 (line 3)')).toBeVisible();
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(iconv.encode(ROSTER + appended, 'cp932'));
});

test('a binary file is named, and damage leads to the bytes', async ({ page }) => {
  await dropFile(page, 'a.txt', Buffer.from('89504e470d0a1a0a0000000d', 'hex'));
  await expect(page.getByRole('alert')).toContainText('binary file');
  await openFile(page, 'b.txt', Buffer.concat([Buffer.from(ROSTER), Buffer.of(0xff)]));
  await expect(page.getByRole('alert')).toContainText('UTF-8 with some damaged bytes');
  await button(page, 'Show the bytes').click();
  await expect(page).toHaveURL(/#\/tools\/inspect$/);
});
