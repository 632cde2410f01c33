import { expect, test } from '@playwright/test';
import { button, downloadFrom, dropFile, expectAccessible, openApp, pickFile } from './support/app';

async function open(page, name: string, content: string, fold: string) {
  await openApp(page);
  await dropFile(page, name, content);
  await page.getByLabel('Input encoding').selectOption('utf-8');
  await page.getByText(fold, { exact: true }).click();
}

test('lists the fields that overflow, and writes records once they fit', async ({ page }) => {
  await open(page, 'roster.csv', '東西,12\r\n北海道,3\r\n', 'Limits of the receiving system');
  await page.getByLabel('Write fixed-width records').fill('4,2');
  await expect(page.getByRole('table', { name: '1 field is too long' }).getByRole('row').last()).toHaveText(
    /2\s*1\s*6 \/ 4\s*北海道/,
  );
  await button(page, 'Run').click();
  await expect(page.getByRole('alert').filter({ hasText: 'nothing is written' })).toBeVisible();
  await expectAccessible(page);

  await page.getByLabel('Write fixed-width records').fill('6,2');
  const { bytes } = await downloadFrom(button(page, 'Run'));
  expect(bytes.toString('hex')).toBe('938c90bc202031320d0a966b8a4393b933200d0a');
  await expect(page.getByRole('region', { name: 'Get the result' })).toContainText('6, 2 bytes');
});

test('limits the output to the characters in a file', async ({ page }) => {
  await open(page, 'names.txt', 'ab山', 'Limits of the receiving system');
  await page.getByLabel('Fallback', { exact: true }).selectOption('?');
  await pickFile(page, 'Load a list of characters', 'allowed.txt', 'a?');
  await expect(page.getByText('Only the 2 characters in allowed.txt')).toBeVisible();
  expect(String((await downloadFrom(button(page, 'Run'))).bytes)).toBe('a??');
});

test('cleans up and verifies HTML, and declares its new encoding', async ({ page }) => {
  await open(page, 'page.html', '<meta charset="utf-8"><p>Ａ𩸽</p>', 'Clean-up');
  await page.getByLabel('Letters and digits to half width').check();
  await page.getByText('How to replace').click();
  await page.getByLabel('Verify the result').check();
  expect(String((await downloadFrom(button(page, 'Run'))).bytes)).toBe(
    '<meta charset="Shift_JIS"><p>A&#x29E3D;</p>',
  );
  await expect(page.getByText('Verified: undoing the log')).toBeVisible();
});
