import { expect, type Locator, type Page, test } from '@playwright/test';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import { VERSION_1_FILES, zipOf } from '../src/settings/testing/version-1';
import {
  button,
  cell,
  changeOptions,
  confirmEncoding,
  downloadFrom,
  dropFile,
  expectAccessible,
  grid,
  mainButton,
  openApp,
  openFile,
  pickFile,
  showChanges,
} from './support/app';
import { fakeFolders, planBatch, startBatch } from './support/folders';
import { addRule, goTo } from './support/rules';

const ROSTER = '番号,氏名,住所\r\n1,𠮷田 さくら,大阪府大阪市北区\r\n2,草彅 😀,北海道札幌市中央区\r\n';
test.describe.configure({ timeout: 240_000 });

async function checkDialog(page: Page, opener: string): Promise<void> {
  await button(page, opener).press('Enter');
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(button(page, opener)).toBeFocused();
}

async function openFolds(page: Page | Locator): Promise<void> {
  for (const fold of await page.locator('summary').all()) await fold.press('Enter');
}

for (const [language, width, sample] of [
  ['en', 1280, 'Try the sample'],
  ['ja', 390, 'サンプルで試す'],
] as const) {
  test(`converting, in ${language} at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 900 });
    await openApp(page, { language });
    await expectAccessible(page);
    await button(page, sample).press('Enter');
    await expect(grid(page)).toContainText('ZWSP');
    await Promise.all([page.waitForEvent('download'), mainButton(page).press('Enter')]);
    await page.keyboard.press('F8');
    await page.getByRole('radiogroup').waitFor();
    await openFolds(page);
    await expectAccessible(page);
    await changeOptions(page, [], async (dialog) => {
      await dialog.locator('.folds').waitFor();
      await openFolds(dialog);
      await expectAccessible(page);
    });
    await showChanges(page);
    await page.getByRole('tablist').waitFor();
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      await expectAccessible(page);
    }
  });
}

test('the encoding question, an error, a workbook and the dialogs', async ({ page }) => {
  await openApp(page);
  for (const opener of ['Paste text', 'Keyboard shortcuts', 'Make a destination from a sample file…'])
    await checkDialog(page, opener);
  await openFile(page, 'roster.csv', ROSTER);
  await checkDialog(page, 'Save these settings…');
  await button(page, 'Text looks garbled?').click();
  await expect(page.locator('.candidate.best')).toBeVisible();
  await expectAccessible(page);
  await confirmEncoding(page);
  await page.getByLabel('Input encoding').selectOption('iso-2022-jp');
  await expect(page.getByRole('alert')).toBeVisible();
  await expectAccessible(page);
  await dropFile(page, 'book.xlsx', xlsx([{ data: rowsXml([['氏名'], ['😀']]) }]));
  await expect(cell(page, '氏名')).toBeVisible();
  await expectAccessible(page);
});

test('a batch', async ({ page }) => {
  await fakeFolders(page);
  await openApp(page, { route: 'batch' });
  await planBatch(page, { 'in/a.csv': ROSTER, 'in/broken.xlsx': 'PK' });
  await startBatch(page);
  await expect(page.getByRole('table', { name: 'Changes across all files' })).toBeVisible();
  await expect(page.getByLabel('Replace them')).toBeVisible();
  await openFolds(page);
  await expectAccessible(page);
});

test('the settings and the rules', async ({ page }) => {
  await openApp(page, { route: 'settings' });
  await pickFile(page, 'Import settings…', 's.zip', zipOf(VERSION_1_FILES));
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Import').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page
    .getByLabel(/Language/)
    .first()
    .selectOption('en');
  await page.getByLabel('Theme').first().selectOption('system');
  await expect(page.getByText('The settings were imported.')).toBeVisible();
  await openFolds(page);
  await expectAccessible(page);

  await goTo(page, 'Rules');
  await checkDialog(page, 'Add a rule');
  await addRule(page, '髙', '高');
  await addRule(page, '髙', 'たか');
  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    const name = await tab.innerText();
    if (name.startsWith('Simulator')) await page.getByLabel('Text to try').fill('髙橋 𠮷田 😀');
    if (name.startsWith('Tests')) await button(page, 'Run all enabled').click();
    const filled = {
      Simulator: 'Stage by stage',
      Tests: /Passed|Failed/,
      'Standard replacements': 'U+',
      Conflicts: '髙',
    }[name];
    if (filled) await expect(page.getByRole('tabpanel')).toContainText(filled);
    await expectAccessible(page);
  }
});

test('the tools', async ({ page }) => {
  await openApp(page);
  await openFile(page, 'roster.csv', ROSTER);
  const output = await downloadFrom(mainButton(page));
  const log = await downloadFrom(button(page, 'Download the log'));
  const original = { name: 'roster.csv', bytes: Buffer.from(ROSTER) };
  const garbled = {
    name: 'garbled.txt',
    bytes: Buffer.from(Buffer.from('café naïve résumé\n').toString('latin1')),
  };
  await goTo(page, 'Tools');
  await expect(page.getByRole('heading', { name: 'Tools' })).toBeVisible();
  await expectAccessible(page);

  const inputs = {
    inspect: [original],
    compare: [original, output],
    repair: [garbled],
    restore: [output, log],
    split: [original],
    join: [original, { ...original, name: 'second.csv' }],
    escapes: [original],
  };
  for (const [tool, files] of Object.entries(inputs)) {
    await page.locator(`a[href="#/tools/${tool}"]`).click();
    await expect(page.locator(`a[href="#/tools/${tool}"]`)).toHaveAttribute('aria-current', 'page');
    await expect(page.locator('input[type=file]').first()).toBeAttached();
    for (const { name, bytes } of files) await dropFile(page, name, bytes);
    await expect(page.getByText(files.at(-1)!.name).first()).toBeVisible();
    await expect(page.getByRole('progressbar')).toHaveCount(0);
    for (const start of await page.locator('button.primary:enabled').all()) await start.click();
    await expect(page.getByRole('progressbar')).toHaveCount(0);
    await expectAccessible(page);
  }
});
