import { expect, test } from '@playwright/test';
import {
  downloadFrom,
  dropFile,
  expectAccessible,
  field,
  goOffline,
  mainButton,
  openApp,
} from './support/app';

test.use({ serviceWorkers: 'allow' });

test('the main encodings come first, the others in groups, and no table loads with the page', async ({
  page,
}) => {
  const requested: string[] = [];
  page.on('request', (request) => requested.push(request.url()));
  await openApp(page);
  expect(requested.filter((url) => url.includes('.generated'))).toEqual([]);

  await dropFile(page, 'names.txt', 'A');
  const select = page.getByLabel('Output encoding', { exact: true });
  await expect(select.locator('> option')).toHaveCount(15);
  await expect(select.locator('optgroup[label^=EBCDIC] option').first()).toHaveText(
    'IBM930 (Japanese, katakana)',
  );
  await expect(select.locator('optgroup[label=Windows] option[value=windows-1251]')).toHaveText(
    'WINDOWS-1251',
  );
  await expect(select.locator('optgroup:not([label])')).toHaveCount(0);
  await expectAccessible(page);
});

test('the groups have Japanese names', async ({ page }) => {
  await openApp(page, { language: 'ja' });
  await dropFile(page, 'names.txt', 'A');
  await expect(field(page, '出力の文字コード').locator('optgroup').first()).toHaveAttribute(
    'label',
    '日本語（その他）',
  );
});

test('converts between two of the others, offline', async ({ page }) => {
  await openApp(page);
  await goOffline(page);
  // A, 山, か with a handakuten, LF
  await dropFile(page, 'names.txt', Buffer.from('418e5282f50a', 'hex'));
  await page.getByLabel('Input encoding', { exact: true }).selectOption('shift_jis-2004');
  await page.getByLabel('Output encoding', { exact: true }).selectOption('ibm1399');
  const { bytes } = await downloadFrom(mainButton(page));
  expect(bytes.toString('hex')).toBe('c10e4565ecb50f25');
});
