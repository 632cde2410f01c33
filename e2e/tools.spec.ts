import { createHash } from 'node:crypto';
import { expect, type Locator, type Page, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import {
  button,
  downloadFrom,
  dropFile,
  expectAccessible,
  openApp,
  openFile,
  pickFile,
  showChanges,
} from './support/app';

const FILLER = '1234,abcd\r\n'.repeat(5000);
const cp932 = (text: string): Buffer => iconv.encode(text, 'cp932');
const tab = (page: Page, name: string): Locator => page.getByRole('tab', { name });
const marked = (page: Page): Locator => page.getByRole('group', { name: 'Hex view' }).locator('mark');
const details = (page: Page): Locator => page.locator('.hex-details');
const fact = (page: Page, name: string): Locator =>
  page.locator('.tool-facts > div').filter({ has: page.getByRole('term').getByText(name, { exact: true }) });

/** A tool is loaded after its screen, and takes no drop until then. */
async function openTool(page: Page, name: string): Promise<void> {
  await openApp(page, { route: `tools/${name}` });
  await expect(page.locator('.tool-file').first()).toBeVisible();
}

async function search(page: Page, kind: string, query: string): Promise<void> {
  await page.getByLabel('Search by').selectOption({ label: kind });
  await page.getByLabel('Search for').fill(query);
  await page.getByLabel('Search for').press('Enter');
}

test('inspect sums a file up, and leads from a gaiji to its bytes', async ({ page }) => {
  const text = '氏名,住所\r\n髙橋\u3000一郎,東京都\n\ue000田 花子,大阪府\r\n';
  // iconv-lite writes no gaiji.
  const [before, after] = text.split('\ue000').map(cp932);
  const bytes = Buffer.concat([before, Buffer.of(0xf0, 0x40), after]);
  await openApp(page, { route: 'tools' });
  await expectAccessible(page);
  await page.getByRole('link', { name: /^Inspect/ }).click();
  await pickFile(page, 'Choose a file', '名簿.csv', bytes);
  await expect(fact(page, 'Encoding')).toContainText(/cp932.*detected/);
  await expect(fact(page, 'Size')).toContainText(`${bytes.length} bytes`);
  await expect(fact(page, 'Line ends')).toContainText('CRLF 2, LF 1, CR 0');
  await expect(fact(page, 'UTF-8')).toContainText(`holds it all ${Buffer.byteLength(text)} bytes`);
  await page.getByLabel('Also SHA-1').check();
  for (const hash of ['SHA-256', 'SHA-1', 'SHA-512', 'SHA3-256', 'MD5']) {
    const digest = createHash(hash.replace('SHA-', 'sha')).update(bytes).digest('hex');
    await expect(fact(page, hash)).toContainText(digest);
  }
  await expectAccessible(page);
  await button(page, 'Line 3, column 1').click();
  await expect(marked(page)).toHaveText(['F0', '40']);
  await expect(details(page)).toContainText('U+E000');
});

test('the hex view draws only what is in sight, and searches by text, code point and bytes', async ({
  page,
}) => {
  await openTool(page, 'inspect');
  await dropFile(page, 'a.csv', cp932(`予定表,山田\r\n${FILLER}髙橋,C:\\\r\n${FILLER}山田\r\n`));
  await tab(page, 'Hex view').click();
  await expect(page.locator('.hex-cell').first()).toHaveText('975C予');
  expect(await page.locator('.hex-row').count()).toBeLessThan(20);

  await search(page, 'Text', '山田');
  await expect(marked(page)).toHaveText(['8E', '52', '93', '63']);
  await button(page, 'Find next').click();
  await expect(details(page)).toContainText('Byte offset 110,023');
  await search(page, 'Code point', 'u+9ad9');
  await expect(details(page)).toContainText(/55,013.*U\+9AD9/);
  // 予 and 表 end in the byte of a backslash, which only a search for bytes may find.
  await search(page, 'Text', '\\');
  await expect(details(page)).toContainText('55,020');
  await search(page, 'Bytes', '5c');
  await expect(details(page)).toContainText(/Byte offset 1 .*U\+4E88/);
  await page.getByRole('group', { name: 'Hex view' }).press('ArrowRight');
  await expect(details(page)).toContainText('U+5B9A');
  await expectAccessible(page);

  await search(page, 'Bytes', '5');
  await expect(page.getByRole('alert')).toContainText('8E 52');
  await search(page, 'Text', '鈴木');
  await expect(page.getByText('Not found in this file.')).toBeVisible();
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
});

test('the Enter that confirms an IME composition starts no search', async ({ page }) => {
  await openTool(page, 'inspect');
  await dropFile(page, 'a.txt', '1,山田\n');
  await tab(page, 'Hex view').click();
  const field = page.getByLabel('Search for');
  await field.fill('山');
  const isCancelled = (init: object): Promise<boolean> =>
    field.evaluate((input, more) => {
      const event = new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true, ...more });
      return !input.dispatchEvent(event);
    }, init);
  expect([await isCancelled({ isComposing: true }), await isCancelled({ keyCode: 229 })]).toEqual([
    true,
    true,
  ]);
  await field.press('Enter');
  await expect(marked(page)).toHaveText(['E5', 'B1', 'B1']);
});

test('a log row and an invalid byte open the hex view at their place', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'a.csv', `\ufeff${FILLER}1,𠮷田\r\n`);
  await showChanges(page);
  await tab(page, 'Log').click();
  await page.getByRole('button', { name: /^Show the bytes: / }).click();
  await expect(marked(page)).toHaveText(['F0', 'A0', 'AE', 'B7']);

  await page.goBack();
  await openFile(
    page,
    'b.csv',
    Buffer.concat([Buffer.from(`東京都千代田区の山田\n${FILLER}`), Buffer.of(0xff, 0x0a)]),
  );
  await button(page, 'Show the bytes').click();
  await expect(marked(page)).toHaveText(['FF']);
  await expect(details(page)).toContainText(/55,031.*Not valid/);

  await dropFile(page, 'c.csv', cp932('番号,氏名,住所\r\n'));
  await expect(page.getByLabel('Input encoding')).toHaveValue('auto');
});

test('a pasted character shows its bytes in each encoding', async ({ page }) => {
  await openTool(page, 'inspect');
  await tab(page, 'One character').click();
  await page.getByRole('textbox', { name: 'Character' }).fill('髙');
  const row = (label: string): Locator => page.locator('.tool-facts > div').filter({ hasText: label });
  await expect(row('cp932')).toContainText('FB FC');
  await expect(fact(page, 'UTF-8')).toContainText('E9 AB 99');
  await expect(row('ISO-2022-JP')).toContainText('not in this encoding');
  await expectAccessible(page);
});

test('compare tells the same bytes, the same text and a difference apart', async ({ page }) => {
  const text = '番号,氏名\r\n1,髙橋 さくら\r\n';
  await openTool(page, 'compare');
  await pickFile(page, 'Choose file A', 'a.csv', text);
  await dropFile(page, 'b.csv', text);
  await expect(page.getByText('the same, byte for byte')).toBeVisible();
  await dropFile(page, 'b.csv', cp932(text.replaceAll('\r', '')));
  await expect(page.getByText('The text is the same')).toBeVisible();
  await dropFile(page, 'b.csv', cp932(text.replace('髙', '高')));
  await expect(page.getByRole('list', { name: 'Differences' })).toContainText(
    /A: Line 2, column 3.*U\+9AD9.*B: Line 2, column 3.*U\+9AD8/,
  );
  await dropFile(page, 'b.csv', text.replace('髙', '高').replace('ら', 'や'));
  await expect(page.locator('.compared-text')).toHaveText([/1,髙橋.さくら/, /1,高橋.さくや/]);
  await expect(page.locator('.compared-text > mark')).toHaveText(['髙', 'ら', '高', 'や']);
  await expectAccessible(page);
});

test('split keeps records whole, and join gives the file back', async ({ page }) => {
  const [header, ...records] = [
    '\ufeff番号,備考\r\n',
    '1,"一行目\r\n二行目"\r\n',
    '2,山田\r\n',
    '3,佐藤\r\n',
  ];
  const whole = header + records.join('');
  await openTool(page, 'split');
  await dropFile(page, '名簿.csv', whole);
  await page.getByLabel('Size per part').fill('20');
  await button(page, 'Split and download').click();
  await expect(page.getByRole('alert')).toContainText('The record at line 2');
  await page.getByLabel('Size per part').fill('');
  await page.getByLabel('Rows per part').fill('２');
  await page.getByLabel('Repeat the first row').check();
  const parts = Object.entries(unzipSync((await downloadFrom(button(page, 'Split and download'))).bytes));
  expect(parts.map(([name, bytes]) => [name, String(Buffer.from(bytes))])).toEqual([
    ['名簿_001.csv', header + records[0] + records[1]],
    ['名簿_002.csv', header + records[2]],
  ]);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Join' }).click();
  await page.getByLabel('Every part starts').check();
  for (const [name, bytes] of parts.toReversed()) await dropFile(page, name, bytes);
  expect(String((await downloadFrom(button(page, 'Join and download'))).bytes)).toBe(whole);
  await expectAccessible(page);

  await button(page, 'Move 名簿_002.csv up').click();
  const swapped = await downloadFrom(button(page, 'Join and download'));
  expect(String(swapped.bytes)).toBe(header + records[2] + records[0] + records[1]);
});
