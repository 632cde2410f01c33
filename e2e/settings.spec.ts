import { expect, type Page, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import { VERSION_1_FILES, zipOf } from '../src/settings/testing/version-1';
import {
  button,
  changeOptions,
  downloadFrom,
  dropFile,
  expectAccessible,
  field,
  mainButton,
  openApp,
  openFile,
  pickFile,
} from './support/app';

const goTo = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();

async function saveAs(page: Page, name: string): Promise<void> {
  await field(page, 'Name').fill(name);
  await field(page, 'Name').press('Enter');
}

async function importZip(page: Page, zip: Uint8Array): Promise<void> {
  await pickFile(page, 'Import settings…', 's.zip', zip);
  await button(page, 'Import').click();
  await expect(page.getByText('The settings were imported.')).toBeVisible();
}

const outputName = (page: Page) => page.locator('.output-note');

test('a profile is saved, shows its changes, and is back after a reload', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'a.txt', 'abc');
  await field(page, 'Output encoding').selectOption('euc-jp');
  await button(page, 'Save these settings…').first().click();
  await field(page, 'Name').fill('きかん');
  await field(page, 'Name').dispatchEvent('keydown', { key: 'Enter', isComposing: true });
  await saveAs(page, '基幹');
  await expect(field(page, 'Purpose').locator('option').first()).toHaveText('基幹');

  await field(page, 'Output encoding').selectOption('big5');
  await expect(page.getByText('Changed: Output encoding')).toBeVisible();
  await button(page, 'Revert').click();
  await expect(field(page, 'Output encoding')).toHaveValue('euc-jp');
  await changeOptions(page, [], () => field(page, 'Name preset').selectOption('With the date'));
  await button(page, 'Save changes').click();
  await expect(page.getByText('Changed:')).toBeHidden();

  await page.reload();
  await expect(button(page, '基幹')).toHaveAttribute('aria-pressed', 'true');
  await openFile(page, 'a.txt', 'abc');
  await expect(outputName(page)).toContainText(/a_\d{8}\.txt/);
  await expect(field(page, 'Output encoding')).toHaveValue('euc-jp');

  await goTo(page, 'Settings');
  await button(page, 'Duplicate: 基幹').click();
  await saveAs(page, '基幹');
  await expect(page.getByRole('alert')).toContainText('in use');
  await saveAs(page, '<b>控え</b>');
  await button(page, 'Rename: 基幹').click();
  await saveAs(page, '給与');
  await expect(page.getByRole('listitem').filter({ hasText: 'In use' })).toContainText('給与');
  await button(page, 'Delete: 給与').click();
  await button(page, 'Delete').click();
  await expect(page.getByRole('region', { name: 'Profiles' }).locator('strong')).toHaveText(['<b>控え</b>']);
});

test("a preset names the download, and one file's encoding is not remembered", async ({ page }) => {
  await page.clock.setFixedTime(new Date(2026, 3, 1, 12));
  await openApp(page);
  await openFile(page, '名簿.csv', '東京');
  await field(page, 'Input encoding').selectOption('utf-8');
  await page.locator('.more-options').click();
  await field(page, 'Output name').fill('../{name}');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('cannot be a file name');
  await expect(mainButton(page)).toBeDisabled();
  await field(page, 'Output name').fill('{preset}_{ext}');
  await page.getByText('Placeholders and presets').click();
  await button(page, '{yyyyMMdd} date').click();
  await button(page, 'Save as a preset…').click();
  await saveAs(page, '月次');
  await expect(outputName(page)).toHaveText('Will be saved as 月次_20260401.csv');
  await button(page, 'Close').click();
  expect((await downloadFrom(mainButton(page))).name).toBe('月次_20260401.csv');

  await page.reload();
  await openFile(page, 'next.txt', 'abc');
  await expect(outputName(page)).toContainText('月次_20260401.txt');
  await expect(field(page, 'Input encoding')).toHaveAccessibleDescription('Estimate');
});

test('what is changed while the database opens stays', async ({ browser }) => {
  const page = await (await browser.newContext({ serviceWorkers: 'block' })).newPage();
  await openApp(page, { route: 'settings' });
  await importZip(page, zipOf(VERSION_1_FILES));
  await goTo(page, 'Convert');
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/restore-settings-*.js', (route) => released.then(() => route.continue()));
  await page.reload({ waitUntil: 'commit' });
  await button(page, 'Try the sample').click();
  await expect(field(page, 'Output encoding')).toHaveValue('cp932');
  await field(page, 'Output encoding').selectOption('big5');
  release();
  await expect(outputName(page)).toContainText('月次_sample.csv');
  await expect(field(page, 'Output encoding')).toHaveValue('big5');
});

test('a version 1 ZIP imports, converts, exports and is undone', async ({ page }) => {
  await openApp(page, { route: 'settings' });
  await expect(page.getByText('Never exported')).toBeVisible();
  await pickFile(page, 'Import settings…', 's.zip', zipOf({ 'app_settings.json': { FormatVersion: 2 } }));
  await expect(page.getByRole('alert')).toContainText('newer Mojimori');
  await importZip(page, zipOf(VERSION_1_FILES));
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  const { bytes } = await downloadFrom(button(page, 'Export settings'));
  const files = Object.entries(unzipSync(bytes)).map(([name, json]) => [
    name,
    JSON.parse(String(Buffer.from(json))),
  ]);
  expect(Object.fromEntries(files)).toMatchObject(VERSION_1_FILES);
  await expect(page.getByText('Last exported:')).toBeVisible();
  await pickFile(page, 'Import settings…', 's.zip', bytes);
  await expect(page.getByRole('row', { name: 'Rule sets 1 人名表' })).toBeVisible();
  await button(page, 'Cancel').click();

  await goTo(page, 'Convert');
  await openFile(page, 'a.txt', '東京😀\n');
  const output = await downloadFrom(mainButton(page));
  expect([output.name, output.bytes.toString('hex')]).toEqual(['月次_a.txt', '54594fa2ae0d0a']);

  await goTo(page, 'Settings');
  await page.getByRole('button', { name: /^Restore: / }).click();
  await button(page, 'Restore').click();
  await expect(page.getByText('The settings were restored.')).toBeVisible();
  await expect(button(page, 'Use: 基幹')).toBeHidden();
  await expect(page.getByRole('button', { name: /^Restore: / })).toHaveCount(2);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'system');
});

test('a language file is loaded, remembered and removed, and its text stays text', async ({ page }) => {
  await openApp(page, { route: 'settings' });
  const template = await downloadFrom(button(page, 'Download the template'));
  expect(JSON.parse(String(template.bytes))).toMatchObject({ 'screen.settings': 'Settings' });
  await pickFile(page, 'Load a language file…', template.name, template.bytes);
  await expect(page.getByRole('alert')).toContainText('language.name');
  const french = { 'language.name': 'Français', 'screen.settings': '<i>Réglages</i>' };
  await pickFile(page, 'Load a language file…', 'fr.json', JSON.stringify(french));
  const heading = page.getByRole('heading', { level: 1 });
  await expect(heading).toHaveText('<i>Réglages</i>');
  await page.reload();
  await expect(heading).toHaveText('<i>Réglages</i>');
  await expect(field(page, 'Language')).toHaveValue('fr');
  await button(page, 'Delete: Français').click();
  await button(page, 'Delete').click();
  await expect(heading).toHaveText('Settings');
  await expect(field(page, 'Language')).not.toContainText('Français');
});

test('without a database, files still convert and saving says why it cannot', async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('denied', 'SecurityError');
    };
  });
  await openApp(page);
  await openFile(page, 'a.txt', 'あ');
  expect((await downloadFrom(mainButton(page))).bytes.toString('hex')).toBe('82a0');
  await button(page, 'Save these settings…').first().click();
  await saveAs(page, 'A');
  await expect(page.getByRole('alert')).toContainText('storage is unavailable');
});

test('the screen and its dialog are accessible on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openApp(page, { route: 'settings' });
  await importZip(page, zipOf({ ...VERSION_1_FILES, 'app_settings.json': { Profile: '基幹' } }));
  await expectAccessible(page);
  await dropFile(page, 's.zip', zipOf(VERSION_1_FILES));
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Cancel').click();
  await goTo(page, 'Convert');
  await button(page, 'Try the sample').click();
  await expect(button(page, 'Revert')).toBeVisible();
  await page.locator('.more-options').click();
  await page.getByText('Placeholders and presets').click();
  await expectAccessible(page);
});
