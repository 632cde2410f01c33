import { expect, test } from '@playwright/test';
import { button, downloadFrom, dropFile, expectAccessible, openApp, pickFile } from './support/app';

const GARBLED = 'id,name\r\n1,譚ｱ隘ｿ\r\n2,"<b>GarÃ§on</b>"\r\n3,譚ｱ隘ｿ邱\ufffd\r\n4,縺れた糸\r\n';

test('a conversion points to repair, which shows each repair before it applies them', async ({ page }) => {
  await openApp(page);
  await dropFile(page, 'names.csv', GARBLED);
  await page.getByLabel('Input encoding').selectOption('utf-8');
  await expect(page.getByText('on line 2, “譚ｱ隘ｿ” was probably “東西”')).toBeVisible();
  await button(page, 'Repair the garbled text').click();

  const rows = page.getByRole('list', { name: 'Repairs' }).getByRole('listitem');
  await expect(rows).toHaveText([
    /Line 2.*utf-8 was read as cp932.*譚ｱ隘ｿ.*東西/,
    /Line 3.*read as windows-1252.*<b>Garçon<\/b>/,
    /Line 4.*In part.*東西〓/,
  ]);
  await page.getByLabel('Show only those with 〓').check();
  await expect(rows).toHaveCount(1);

  const output = await downloadFrom(button(page, 'Repair and download'));
  expect([output.name, String(output.bytes)]).toEqual([
    'names_repaired.csv',
    'id,name\r\n1,東西\r\n2,"<b>Garçon</b>"\r\n3,東西〓\r\n4,縺れた糸\r\n',
  ]);
  const log = await downloadFrom(button(page, 'Download the log'));
  expect(String(log.bytes)).toContain('2,3,2,repair,譚ｱ隘ｿ,東西,');
  await expectAccessible(page);

  await dropFile(page, 'good.csv', output.bytes);
  await expect(page.getByText('This file is not garbled.')).toBeVisible();
  await expect(button(page, 'Repair and download')).toBeDisabled();
});

test('keeps the BOM of each file, and forgets the input encoding with its file', async ({ page }) => {
  await openApp(page, { route: 'tools/repair' });
  await page.locator('.tool-file, textarea').first().waitFor();
  const repaired = async () => (await downloadFrom(button(page, 'Repair and download'))).bytes;
  await dropFile(page, 'bom.csv', '\ufeffid\r\nGarÃ§on\r\n');
  expect(await repaired()).toEqual(Buffer.from('\ufeffid\r\nGarçon\r\n'));

  await page.getByLabel('Input encoding').selectOption('utf-8');
  await pickFile(page, 'Choose a file', 'wide.csv', Buffer.from('\ufeffMÃ¼ller\r\n', 'utf16le'));
  await expect(page.getByLabel('Input encoding')).toHaveValue('auto');
  await expect(page.getByText('Müller')).toBeVisible();
  expect(await repaired()).toEqual(Buffer.from('\ufeffMüller\r\n', 'utf16le'));

  await dropFile(page, 'plain.csv', 'id\r\nGarÃ§on\r\n');
  await expect(page.getByText('To open the result in Excel')).toBeVisible();
  expect(await repaired()).toEqual(Buffer.from('id\r\nGarçon\r\n'));
});

test('sends sound UTF-8 without a BOM on to the Convert screen', async ({ page }) => {
  await openApp(page, { route: 'tools/repair' });
  await page.locator('.tool-file, textarea').first().waitFor();
  await dropFile(page, 'sound.csv', '氏名\r\n山田太郎\r\n');
  await expect(page.getByText('This file is not garbled.')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Open this file on the Convert screen' }).click();
  await expect(page).toHaveURL(/#\/convert$/);
  await expect(page.getByText('This file is not garbled.')).toBeHidden();
  await expect(page.getByText('sound.csv').first()).toBeVisible();
});

for (const tool of ['restore', 'inspect', 'split', 'escapes']) {
  test(`the input encoding does not reach the next file of ${tool}`, async ({ page }) => {
    await openApp(page, { route: `tools/${tool}` });
    await page.locator('.tool-file, textarea').first().waitFor();
    await dropFile(page, 'first.csv', 'a,b\r\n');
    await page.getByLabel('Input encoding').selectOption('euc-jp');
    await dropFile(page, 'second.csv', 'c,d\r\n');
    await expect(page.getByLabel('Input encoding')).toHaveValue('auto');
  });
}
