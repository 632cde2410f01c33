import { expect, test } from '@playwright/test';
import {
  button,
  changeOptions,
  downloadFrom,
  dropFile,
  expectAccessible,
  mainButton,
  openApp,
  openFile,
} from './support/app';

test('restores a conversion from its log, and refuses the log of another file', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'names.csv', '𠮷田,😀?\r\n');
  await changeOptions(page, [], () => page.getByLabel('Fallback', { exact: true }).selectOption('Drop'));
  const output = await downloadFrom(mainButton(page));
  const log = await downloadFrom(page.getByRole('button', { name: /download the log/i }));

  await openApp(page, { route: 'tools/restore' });
  await expect(button(page, 'Restore the text')).toBeDisabled();
  for (const { name, bytes } of [output, log]) await dropFile(page, name, bytes);
  const restored = await downloadFrom(button(page, 'Restore the text'));
  expect([restored.name, String(restored.bytes)]).toEqual(['names_converted_restored.csv', '𠮷田,😀?\r\n']);
  await expectAccessible(page);

  await dropFile(page, 'other.csv', Buffer.concat([output.bytes, Buffer.from('x')]));
  await button(page, 'Restore the text').click();
  await expect(page.getByText('does not belong to other.csv')).toBeVisible();
});

test('restore keeps the BOM, unless another output encoding is chosen', async ({ page }) => {
  await openApp(page, { route: 'tools/restore' });
  await expect(button(page, 'Restore the text')).toBeDisabled();
  await dropFile(page, 'a.csv', '\ufeff[U+20BB7]田\r\n');
  const restored = async () => (await downloadFrom(button(page, 'Restore the text'))).bytes;
  expect(await restored()).toEqual(Buffer.from('\ufeff𠮷田\r\n'));
  await page.getByLabel('Output encoding').selectOption('utf-8');
  expect(await restored()).toEqual(Buffer.from('𠮷田\r\n'));
});

test('decodes typed escapes, names a malformed place, and encodes a file', async ({ page }) => {
  await openApp(page, { route: 'tools/escapes' });
  await page.getByLabel('Kind').selectOption('url');
  await page.getByLabel('Encoding inside').selectOption('cp932');
  await page.getByLabel('Text', { exact: true }).fill('%8ER%93c');
  await button(page, 'Decode').click();
  await expect(page.getByLabel('Result', { exact: true })).toHaveValue('山田');
  expect(String((await downloadFrom(button(page, 'Download the result'))).bytes)).toBe('山田');
  await expectAccessible(page);

  await page.getByLabel('Text', { exact: true }).fill('ab%zz');
  await button(page, 'Decode').click();
  await expect(page.getByText('line 1, column 3')).toBeVisible();

  await dropFile(page, 'a.bin', new Uint8Array([0xff, 0]));
  await page.getByLabel('Direction').selectOption('encode');
  await page.getByLabel('Kind').selectOption('base64');
  await page.getByLabel('Binary').check();
  expect(String((await downloadFrom(button(page, 'Encode'))).bytes)).toBe('/wA=');
});
