import { expect, test } from '@playwright/test';
import {
  changeOptions,
  downloadFrom,
  expectAccessible,
  mainButton,
  openApp,
  openFile,
  pickFile,
  verdict,
} from './support/app';

const LIMITS = ['Limits of the destination'];

test.beforeEach(({ page }) => openApp(page));

test('leads to the fields that overflow, and writes records once they fit', async ({ page }) => {
  await openFile(page, 'roster.csv', '東西,12\r\n北海道,3\r\n');
  await changeOptions(page, LIMITS, () => page.getByLabel('Write fixed-width records').fill('4,2'));
  await expect(verdict(page)).toContainText('1 of 2 rows needs checking');
  await mainButton(page).click();
  await expect(verdict(page)).toContainText('Not downloaded yet');
  await expect(page.getByRole('complementary')).toContainText(/Row 2.*6 bytes.*4.*北海道/);
  await expectAccessible(page);

  await changeOptions(page, LIMITS, () => page.getByLabel('Write fixed-width records').fill('6,2'));
  const { bytes } = await downloadFrom(mainButton(page));
  expect(bytes.toString('hex')).toBe('938c90bc202031320d0a966b8a4393b933200d0a');
  await expect(page.getByText('6, 2 bytes')).toBeVisible();
});

test('limits the output to the characters in a file', async ({ page }) => {
  await openFile(page, 'names.txt', 'ab山');
  await changeOptions(page, LIMITS, async () => {
    await page.getByLabel('Fallback', { exact: true }).selectOption('?');
    await pickFile(page, 'Load a list of characters', 'allowed.txt', 'a?');
    await expect(page.getByText('Only the 2 characters in allowed.txt')).toBeVisible();
  });
  expect(String((await downloadFrom(mainButton(page))).bytes)).toBe('a??');
});

test('cleans up and verifies HTML, and declares its new encoding', async ({ page }) => {
  await openFile(page, 'page.html', '<meta charset="utf-8"><p>Ａ𩸽</p>');
  await changeOptions(page, ['Clean-up', 'How to replace'], async () => {
    await page.getByLabel('Letters and digits to half width').check();
    await page.getByLabel('Verify the result').check();
  });
  expect(String((await downloadFrom(mainButton(page))).bytes)).toBe(
    '<meta charset="Shift_JIS"><p>A&#x29E3D;</p>',
  );
  await expect(page.getByText('Verified: undoing the log')).toBeVisible();
});
