import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, type Page, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { canTestWith } from '../src/engine/testing/programs';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import { findFirefox } from '../tools/browsers.js';
import {
  button,
  downloadFrom,
  expectAccessible,
  grid,
  mainButton,
  openApp,
  openFile,
  verdict,
} from './support/app';
import { launchFirefox } from './support/firefox';

const ROSTER =
  '\ufeff番号,氏名,備考\r\n1,𠮷田 花子,\r\n2,山田 😀,"上\r\n下"\r\n3,鈴木 一郎,🎉\r\n合計,3,\r\n';
/** Taller than the grid lets an element be, so that its scrolling is scaled. Row n is on line n. */
const LONG = `\ufeff${Array.from({ length: 300_000 }, (_, row) => `${row + 1},${row === 249_999 ? '😀' : '山'}\r\n`).join('')}`;

test.use({ viewport: { width: 1366, height: 768 } });

const selected = (page: Page) => grid(page).locator('[aria-selected=true]');
const editor = (page: Page) => grid(page).getByRole('textbox');
const lines = (page: Page) => grid(page).getByRole('rowheader');
const written = async (page: Page) => iconv.decode((await downloadFrom(mainButton(page))).bytes, 'cp932');

async function press(page: Page, key: string, cell: string | RegExp): Promise<void> {
  await page.keyboard.press(key);
  await expect(selected(page)).toContainText(cell);
}

async function retype(page: Page, text: string): Promise<void> {
  await page.keyboard.press('Enter');
  await editor(page).fill(text);
  await page.keyboard.press('Enter');
}

test('the keyboard alone moves, mends, undoes and redoes, and the download has what the grid shows', async ({
  page,
}) => {
  await openApp(page);
  await openFile(page, 'a.csv', ROSTER);
  await button(page, 'Redo').focus();
  await press(page, 'Tab', '番号');
  const firstId = await grid(page).getAttribute('aria-activedescendant');
  await press(page, 'ArrowDown', '1');
  await expect(grid(page)).not.toHaveAttribute('aria-activedescendant', firstId!);
  await press(page, 'ArrowRight', '吉田 花子');
  await expect(selected(page).locator('mark')).toHaveText('吉');
  await press(page, 'Control+End', /^$/);
  await press(page, 'Home', '合計');

  await press(page, 'F8', '[U+1F600]');
  await press(page, 'F8', '[U+1F389]');
  await press(page, 'Shift+F8', '[U+1F600]');
  await page.keyboard.press('F2');
  await page.keyboard.type('dropped');
  await press(page, 'Escape', /^山田 \[U\+1F600\]\(to check\)$/);
  await retype(page, '山田 笑');
  await expect(verdict(page)).toContainText(
    '1 of 4 rows needs checking (header not counted). 2 rows have replacements.',
  );
  await expect(grid(page)).toBeFocused();

  await press(page, 'ArrowRight', '上');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Alt+Enter');
  await page.keyboard.type('x');
  await press(page, 'Enter', 'x');
  await press(page, 'Control+z', /下$/);
  await press(page, 'Control+z', '[U+1F600]');
  await expect(verdict(page)).toContainText('2 of 4 rows need checking');
  await press(page, 'Control+y', '山田 笑');
  await press(page, 'Control+Shift+z', 'x');
  expect(await written(page)).toBe(
    '番号,氏名,備考\r\n1,吉田 花子,\r\n2,山田 笑,"上\r\n下\r\nx"\r\n3,鈴木 一郎,[U+1F389]\r\n合計,3,\r\n',
  );
});

test('an input method’s Enter and Escape stay its own, and the bytes are counted as she types', async ({
  page,
}) => {
  await openApp(page);
  await openFile(page, 'a.csv', ROSTER);
  await grid(page).getByRole('gridcell', { name: '鈴木' }).dblclick();
  await page.keyboard.press('ControlOrMeta+a');
  const input = await page.context().newCDPSession(page);
  const compose = (text: string) =>
    input.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  const pressWhileComposing = (key: string) =>
    input.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, windowsVirtualKeyCode: 229 });

  await compose('す');
  await expect(editor(page)).toHaveAccessibleDescription('2 bytes');
  await compose('すずき');
  await expect(editor(page)).toHaveAccessibleDescription('6 bytes');
  await pressWhileComposing('Escape');
  await compose('𠮷木');
  await pressWhileComposing('Enter');
  await input.send('Input.insertText', { text: '𠮷木' });
  await expect(editor(page)).toHaveValue('𠮷木');
  await expect(editor(page)).toHaveAccessibleDescription(/^4 bytes\s*Written as: 吉木$/);
  // A click elsewhere keeps it too.
  await mainButton(page).focus();
  expect(await written(page)).toContain('\r\n3,吉木,');
});

test('filters, search and the original, and a mended row stays in view', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'a.csv', ROSTER);
  await button(page, 'Replaced 1').click();
  await expect(lines(page)).toHaveText(['2']);
  await page.getByLabel('Show the original').check();
  await expect(grid(page)).toContainText('Was: 𠮷田 花子');

  await button(page, 'To check 2').click();
  await expect(lines(page)).toHaveText(['3', '5']);
  await press(page, 'F8', '[U+1F600]');
  await retype(page, '山田');
  await expect(button(page, 'To check 1')).toBeVisible();
  await expect(lines(page)).toHaveText(['3', '5']);

  await button(page, 'All').click();
  await page.getByRole('searchbox').fill('鈴木一郎');
  await expect(page.getByText('1 row found')).toBeVisible();
  await expect(lines(page)).toHaveText(['5']);
});

test('a row is left out and another made the header, and both are undone', async ({ page }) => {
  await openApp(page);
  await openFile(
    page,
    'a.csv',
    '\ufeff氏名,住所,郵便番号,版\r\n住所,氏名,郵便番号\r\n港区,山田,1000001\r\n合計,1,x\r\n',
  );
  await page
    .getByLabel('Purpose')
    .selectOption({ label: await page.getByRole('option', { name: /Click Post/ }).innerText() });
  await expect(verdict(page)).toContainText('2 of 3 rows need checking');
  await lines(page).nth(1).click();
  await button(page, 'Make it the header').click();
  await expect(verdict(page)).toContainText('1 of 2 rows needs checking');
  await press(page, 'F8', 'x');
  await page.locator('.data-grid').getByRole('button', { name: 'Leave out row 4' }).click();
  await expect(selected(page)).toContainText('Left out');
  expect((await written(page)).split('\r\n').slice(1)).toEqual(['1000001,山田,様,港区,,,,', '']);
  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  await expect(verdict(page)).toContainText('2 of 3 rows need checking');
});

test('with all sheets on, the next finding and its correction are in the second', async ({ page }) => {
  await openApp(page);
  await openFile(
    page,
    'a.xlsx',
    xlsx(['山', '😀'].map((text, index) => ({ name: `S${index}`, data: rowsXml([[text, 1]]) }))),
  );
  await page.getByLabel(/all sheets/i).check();
  await expect(verdict(page)).toContainText('1 of 2 rows needs checking');
  await press(page, 'F8', '[U+1F600]');
  await retype(page, '川');
  await expect(verdict(page)).toContainText('Ready');
  const files = unzipSync((await downloadFrom(mainButton(page))).bytes);
  expect(
    ['S0', 'S1'].map((name) => iconv.decode(Buffer.from(files[`a_converted_${name}.csv`]), 'cp932')),
  ).toEqual(['山,1\r\n', '川,1\r\n']);
});

test('every row of a long file can be reached, by key, number, wheel and scroll bar', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'long.csv', LONG);
  await expect(grid(page)).toHaveAttribute('aria-rowcount', '300001');
  await press(page, 'F8', '[U+1F600]');
  await expect(selected(page)).toBeInViewport({ ratio: 0.9 });
  await press(page, 'Home', '250000');
  await press(page, 'Control+ArrowDown', '300000');
  await expect(selected(page)).toBeInViewport({ ratio: 0.9 });

  await page.getByLabel('Go to row').fill('１２３,４５６');
  await press(page, 'Enter', '123456');
  const top = async () => Math.round((await selected(page).boundingBox())!.y);
  const before = await top();
  await selected(page).hover();
  await page.mouse.wheel(0, 60);
  await expect.poll(top).toBe(before - 60);

  // What she is typing outlasts a look at the end of the file.
  await page.keyboard.press('Enter');
  await page.keyboard.type('x');
  await grid(page).evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(lines(page).last()).toHaveText('300000');
  await expect(lines(page).last()).toBeInViewport();
  await expect(editor(page)).toHaveValue('123456x');
  expect(await lines(page).count()).toBeLessThan(50);
});

for (const [language, width] of [
  ['en', 1366],
  ['ja', 390],
] as const)
  test(`passes axe-core in ${language} at ${width} px, with findings, the editor and no rows`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height: 768 });
    await openApp(page, { language });
    await openFile(page, 'a.csv', ROSTER);
    await page.locator('.data-grid').getByRole('checkbox').check();
    await press(page, 'F8', '[U+1F600]');
    await page.keyboard.press('Enter');
    await expect(editor(page)).toBeFocused();
    await expectAccessible(page);
    await page.getByRole('searchbox').fill('nobody');
    await expect(lines(page)).toHaveCount(0);
    await expectAccessible(page);
  });

test('a cell is mended from file://', async ({ page }) => {
  await page.goto(pathToFileURL('dist/mojimori.html').href);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await openFile(page, 'a.csv', ROSTER);
  await press(page, 'F8', '[U+1F600]');
  await retype(page, '山田 笑');
  expect(await written(page)).toContain('\r\n2,山田 笑,');
});

test('Firefox reaches the end of a long file, and mends a cell in it', async ({ baseURL }, info) => {
  test.skip(!canTestWith('firefox', findFirefox() !== undefined), 'No Firefox was found.');
  test.setTimeout(180_000);
  const [input, output] = [info.outputPath('long.csv'), info.outputPath('downloads', 'long_converted.csv')];
  fs.writeFileSync(input, LONG);
  const browser = await launchFirefox(info.outputPath('downloads'));
  try {
    const page = await browser.newPage();
    const textOf = (selector: string) =>
      expect.poll(() => page.evaluate((own) => document.querySelector(own)?.textContent ?? '', selector), {
        timeout: 60_000,
      });
    await page.goto(baseURL!);
    await (await page.waitForSelector('input[type=file]'))!.uploadFile(input);
    await textOf('.verdict-text').toContain('1 of 300,000 rows');
    await page.$eval('[role=grid]', (element) => element.scrollTo(0, element.scrollHeight));
    await textOf('[role=rowgroup] > :last-child').toBe('300000300000山');
    await page.keyboard.press('F8');
    await textOf('[role=gridcell][aria-selected=true]').toContain('[U+1F600]');
    await page.keyboard.press('Enter');
    await page.waitForSelector('[role=grid] textarea');
    await page.keyboard.press('Backspace');
    await page.keyboard.type('川');
    await page.keyboard.press('Enter');
    await textOf('.verdict-text').toContain('Ready');
    await page.click('#main-button');
    const expected = iconv.encode(LONG.slice(1).replace('😀', '川'), 'cp932');
    await expect
      .poll(() => fs.existsSync(output) && fs.readFileSync(output).equals(expected), { timeout: 60_000 })
      .toBe(true);
  } finally {
    await browser.close();
  }
});
