import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import type { Page } from 'puppeteer-core';
import { canTestWith } from '../src/engine/testing/programs';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import { findFirefox } from '../tools/browsers.js';
import { launchFirefox } from './support/firefox';

const test = base.extend<{ firefox: Page }>({
  async firefox({ baseURL }, use, info) {
    const browser = await launchFirefox(info.outputPath('downloads'));
    try {
      const page = await browser.newPage();
      const errors: unknown[] = [];
      page.on('pageerror', (error) => errors.push(error));
      await page.goto(baseURL!);
      await use(page);
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
    }
  },
});

test.describe.configure({ timeout: 180_000 });
const NO_FIREFOX = 'No Firefox was found. Install one, or set FIREFOX_PATH.';
test.skip(() => {
  // The list reporter shows that a test was skipped, but not why.
  if (!findFirefox()) console.warn(NO_FIREFOX);
  return !canTestWith('firefox', findFirefox() !== undefined);
}, NO_FIREFOX);

const control = (label: string) => `::-p-xpath(//*[@id=//label[.="${label}"]/@for])`;
const click = (page: Page, name: string) =>
  page.locator(`::-p-xpath(//*[self::button or self::a][normalize-space()="${name}"])`).click();
const shows = (page: Page, text: string) =>
  expect.poll(() => page.evaluate(() => document.body.innerText)).toContain(text);

async function choose(page: Page, label: string, files: Record<string, string | Uint8Array>) {
  const paths = Object.entries(files).map(([name, content]) => {
    const path = test.info().outputPath('inputs', name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, content);
    return path;
  });
  const input = await page.waitForSelector(`input[type=file][aria-label="${label}"]`);
  await input!.uploadFile(...paths);
}

/** Firefox keeps an empty file under the final name until the download is whole. */
async function downloaded(pattern: RegExp): Promise<Buffer> {
  const folder = test.info().outputPath('downloads');
  const find = () =>
    fs.readdirSync(folder).find((name) => pattern.test(name) && fs.statSync(join(folder, name)).size > 0);
  await expect.poll(find).toBeDefined();
  return fs.readFileSync(join(folder, find()!));
}

async function pressWithControl(page: Page, key: 'Enter' | 's') {
  const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

test('Firefox converts a file, one too large to keep in memory, and a workbook', async ({ firefox }) => {
  await choose(firefox, 'Choose a file', { '名簿.csv': '氏名,備考\r\n𠮷田,😀\r\n' });
  await shows(firefox, 'The only row needs checking');
  await click(firefox, 'Convert and download');
  expect(await downloaded(/^名簿_converted\.csv$/)).toEqual(
    iconv.encode('氏名,備考\r\n吉田,[U+1F600]\r\n', 'cp932'),
  );
  await click(firefox, 'Download the log');
  expect(String(await downloaded(/\.changes\.csv$/))).toContain('2,1,1,builtin,𠮷,吉,U+20BB7,U+5409');

  const line = '東京都千代田区,髙橋\r\n';
  await choose(firefox, 'Choose a file', { 'large.txt': line.repeat(900_000) });
  await shows(firefox, 'No character changes');
  await pressWithControl(firefox, 'Enter');
  const large = await downloaded(/^large_converted\.txt$/);
  expect(large.equals(iconv.encode(line.repeat(900_000), 'cp932'))).toBe(true);

  const sheets = [
    { name: '表紙', data: rowsXml([['社員名簿']]) },
    { name: '名簿', data: rowsXml([['髙橋', 4901234567894]]) },
  ];
  await choose(firefox, 'Choose a file', { 'book.xlsx': xlsx(sheets) });
  await shows(firefox, '社員名簿');
  await firefox.waitForSelector(control('Sheet'));
  await firefox.select(control('Sheet'), '名簿');
  await shows(firefox, '4901234567894');
  await click(firefox, 'Convert and download');
  expect(await downloaded(/^book_converted_名簿\.csv$/)).toEqual(
    iconv.encode('髙橋,4901234567894\r\n', 'cp932'),
  );
});

test('Firefox keeps a rule from the editor, and applies it to a batch that gives a ZIP', async ({
  firefox,
}) => {
  await click(firefox, 'Rules');
  await click(firefox, 'Add a rule');
  await firefox.locator(control('Source')).fill('U+29E3D');
  await firefox.locator(control('Target')).fill('ほっけ');
  await click(firefox, 'Add');
  await shows(firefox, 'Unsaved edits');
  await pressWithControl(firefox, 's');
  await shows(firefox, 'Saved');
  await firefox.reload();
  await shows(firefox, 'ほっけ');

  await click(firefox, 'Batch');
  await shows(firefox, 'This browser cannot write to folders');
  await choose(firefox, 'Choose files', {
    '魚.txt': '\ufeff𩸽の開き',
    'b.xlsx': xlsx([{ data: rowsXml([['表']]) }]),
  });
  await shows(firefox, 'The batch makes 2 files');
  await click(firefox, 'Confirm and convert all');
  const files = unzipSync(await downloaded(/\.zip$/));
  expect(Object.keys(files)).toEqual([
    'b_converted.csv',
    '魚_converted.txt',
    'logs/魚_converted.txt.changes.csv',
  ]);
  expect(Buffer.from(files['魚_converted.txt'])).toEqual(iconv.encode('ほっけの開き', 'cp932'));
  expect(await firefox.evaluate(() => document.body.innerText)).not.toContain('Update');
});

test('Firefox does not convert the start of a file that has grown since it was chosen', async ({
  firefox,
}) => {
  await choose(firefox, 'Choose a file', { 'grows.txt': '\ufeff山田\n' });
  await shows(firefox, '山田');
  fs.appendFileSync(test.info().outputPath('inputs', 'grows.txt'), '佐藤\n');
  await click(firefox, 'Convert and download');
  await shows(firefox, 'grows.txt was changed');
});
