import { expect, test } from '@playwright/test';
import { changeOptions, downloadFrom, mainButton, openApp, openFile } from './support/app';

test('a quote that swallows rows is named, and quoting can be turned off', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'a.csv', 'id,item,kana\r\n1,"big,x\r\n2, desk ,y\r\n3,27",z\r\n');
  await changeOptions(page, ['Clean'], () => page.getByLabel(/^Trim/).check());
  await expect(page.getByText(/The quote that opens at line 2 takes/)).toBeVisible();

  await changeOptions(page, ['Format'], () => page.getByLabel('CSV quoting').uncheck());
  await expect(page.getByText(/The quote that opens/)).toBeHidden();
  const { bytes } = await downloadFrom(mainButton(page));
  expect(bytes.toString()).toBe('id,item,kana\r\n1,"big,x\r\n2,desk,y\r\n3,27",z\r\n');
});
