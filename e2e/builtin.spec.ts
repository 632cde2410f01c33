import { expect, type Page, test } from '@playwright/test';
import {
  button,
  downloadFrom,
  dropFile,
  expectAccessible,
  mainButton,
  openApp,
  openFile,
  verdict,
} from './support/app';

const table = (page: Page) => page.getByRole('table', { name: 'Standard replacements' });
const search = (page: Page) => page.getByLabel('Search by text or code point');

async function goTo(page: Page, route: string): Promise<void> {
  await page.evaluate((hash) => (location.hash = hash), `#/${route}`);
}

async function openBrowser(page: Page): Promise<void> {
  await goTo(page, 'rules');
  await page.getByRole('tab', { name: /Standard replacements|標準の置き換え/ }).click();
}

test('lists what it would do for the output, with sources and credits', async ({ page }) => {
  await openApp(page);
  await openBrowser(page);
  await search(page).fill('U+20BB7');
  await expect(table(page).getByRole('row')).toHaveCount(2);
  await expect(table(page).getByRole('row').nth(1)).toContainText(/𠮷.*吉.*Variant kanji.*MJ縮退マップ/);
  await search(page).fill('U+9AD9');
  await expect(page.getByText('Nothing matches.')).toBeVisible();
  await search(page).fill('');
  await page.getByLabel('Category to show').selectOption('twins');
  await expect(page.getByLabel('Twin symbols (9)')).toBeChecked();
  await expect(table(page).getByRole('row')).toHaveCount(10);
  await expect(page.getByText('CC BY-SA 2.1 JP')).toBeVisible();
  await expectAccessible(page);

  await goTo(page, '');
  await openFile(page, 'a.txt', 'abc');
  await page.getByLabel('Output encoding').selectOption('shift_jis');
  await openBrowser(page);
  await search(page).fill('髙');
  await expect(table(page).getByRole('row').nth(1)).toContainText(/髙.*高/);

  await goTo(page, '');
  await page.getByLabel('Output encoding').selectOption('utf-8');
  await openBrowser(page);
  await expect(page.getByText('This output needs no standard replacement')).toBeVisible();
});

test('a category that is switched off goes to the fallback', async ({ page }) => {
  await openApp(page);
  await openBrowser(page);
  await search(page).fill('𠮷');
  await page.getByRole('checkbox', { name: /^Variant kanji/ }).uncheck();
  await expect(table(page).getByRole('row').nth(1)).toContainText('Off');

  await goTo(page, '');
  await expect(button(page, 'Try the sample')).toBeVisible();
  await dropFile(page, 'a.txt', '𠮷 José');
  await page.getByLabel('Input encoding').selectOption('utf-8');
  await expect(verdict(page)).toContainText('needs checking');
  expect((await downloadFrom(mainButton(page))).bytes.toString()).toBe('[U+20BB7] Jose');
});

test('fits a phone in Japanese', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openApp(page, { language: 'ja' });
  await openBrowser(page);
  await expect(page.getByRole('table', { name: '標準の置き換えの一覧' })).toBeVisible();
  await expectAccessible(page);
});
