import { expect, test } from '@playwright/test';
import { button, downloadFrom, openApp, openFile } from './support/app';

test('a quote that swallows rows is named, and quoting can be turned off', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'a.csv', 'id,item,kana\r\n1,"big,x\r\n2, desk ,y\r\n3,27",z\r\n');
  await page.locator('summary', { hasText: 'Clean' }).click();
  await page.getByLabel(/^Trim/).check();
  await expect(page.getByText(/The quote that opens at line 2 takes/)).toBeVisible();

  await page
    .locator('details', { has: page.getByLabel('CSV quoting') })
    .last()
    .locator('summary')
    .click();
  await page.getByLabel('CSV quoting').uncheck();
  await expect(page.getByText(/The quote that opens/)).toBeHidden();
  const { bytes } = await downloadFrom(button(page, 'Run'));
  expect(bytes.toString()).toBe('id,item,kana\r\n1,"big,x\r\n2,desk,y\r\n3,27",z\r\n');
});
