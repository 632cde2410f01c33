import { expect, test } from '@playwright/test';
import {
  button,
  cell,
  changeOptions,
  cp932,
  downloadFrom,
  grid,
  mainButton,
  openApp,
  openFile,
  pickFile,
  showChanges,
  verdict,
} from './support/app';

test.beforeEach(({ page }) => openApp(page));

test('previews a dropped file, then gives the result and its log', async ({ page }) => {
  await openFile(page, '名簿 4月.CSV', 'id,時間\r\n1,9\u301C17\r\n2,"1\u301C2"\r\n');
  await expect(cell(page, '時間')).toBeVisible();
  await expect(verdict(page)).toContainText('2 of 2 rows have replacements');
  await showChanges(page);
  await expect(page.getByRole('dialog').getByRole('row').nth(1)).toContainText(
    /U\+301C.*U\+FF5E2.*Line 2, column 4, field 2/,
  );
  const summary = await downloadFrom(button(page, 'Export summary (CSV)'));
  expect(summary.bytes.toString()).toContain('U+301C');
  await page.getByRole('button', { name: /^Show: / }).click();
  await expect(page.getByRole('heading', { name: 'Row 2 · 時間' })).toBeVisible();

  const output = await downloadFrom(mainButton(page));
  expect(output).toEqual({
    name: '名簿 4月_converted.CSV',
    bytes: cp932('id,時間\r\n1,9\uFF5E17\r\n2,"1\uFF5E2"\r\n'),
  });
  const log = await downloadFrom(button(page, 'Download the log'));
  expect(log.name).toBe('名簿 4月_converted.CSV.changes.csv');
  expect(log.bytes.toString()).toMatch(/^\uFEFFline,column,field,kind.*\r?\n2,4,2,builtin,\u301C,\uFF5E,/);
});

test('a run that needed the fallback is no clean success, and a new setting clears it', async ({ page }) => {
  await openFile(page, 'a.txt', '寿司🍣');
  await expect(verdict(page)).toContainText('needs checking');
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(cp932('寿司[U+1F363]'));
  await expect(page.getByText('1 character had no substitute')).toBeVisible();

  await page.getByLabel('Output encoding', { exact: true }).selectOption('utf-8');
  await expect(page.getByText('No character changes')).toBeVisible();
  await expect(page.getByText('had no substitute')).toBeHidden();
});

test('strict writes nothing, and leads to the character', async ({ page }) => {
  await openFile(page, 'a.txt', '寿司🍣');
  await changeOptions(page, ['How to replace'], () =>
    page.getByLabel('Fail if any character needs the fallback').check(),
  );
  await expect(page.locator('.more-options')).toContainText('1 changed');
  await expect(verdict(page)).toContainText('Nothing is written');
  await mainButton(page).click();
  await expect(page.getByRole('group', { name: 'Replacement for 🍣' })).toBeVisible();
  await expect(button(page, 'Download again')).toBeHidden();
});

test('pasted text stays text, and takes rules, a fallback and a name', async ({ page }) => {
  await button(page, 'Paste text').click();
  await page.getByLabel('Text to convert').fill('<b>彅</b>🍣');
  await button(page, 'Use this text').click();
  await expect(grid(page)).toContainText('<b>彅</b>');

  await page.locator('.more-options').click();
  await pickFile(page, 'Load a rule file', 'broken.json', '[{');
  await expect(page.getByRole('alert')).toContainText('broken.json');
  await pickFile(page, 'Load a rule file', 'rules.json', '[{"Source":"彅","Target":"なぎ"}]');
  await expect(page.getByLabel('Your rules').locator(':checked')).toHaveText('rules.json (1 rule)');
  await page.getByLabel('Fallback', { exact: true }).selectOption('?');
  await page.getByLabel('Output name').fill('../{name}');
  await expect(page.getByRole('dialog').getByRole('alert').last()).toContainText('cannot be a file name');
  await expect(mainButton(page)).toBeDisabled();
  await page.getByLabel('Output name').fill('out.dat');
  await button(page, 'Close').click();
  expect(await downloadFrom(mainButton(page))).toEqual({ name: 'out.dat', bytes: cp932('<b>なぎ</b>?') });
});

test('a wrong input encoding names the place and offers one that fits', async ({ page }) => {
  await pickFile(page, 'Choose a file', 'a.txt', cp932('abc\n髙橋さんの住所です\n'));
  await page.getByLabel('Input encoding', { exact: true }).selectOption('utf-8');
  await expect(page.getByRole('alert')).toContainText('line 2');
  await button(page, 'Read as Shift_JIS (Windows / Excel, cp932)').click();
  await expect(grid(page)).toContainText('髙橋さんの住所です');
});

test('an empty file converts to an empty file', async ({ page }) => {
  await openFile(page, 'empty.txt', '');
  await expect(verdict(page)).toContainText('no rows');
  expect((await downloadFrom(mainButton(page))).bytes).toHaveLength(0);
});

test('long views are virtual and say that they are capped, but the exported log is whole', async ({
  page,
}) => {
  await openFile(page, 'long.txt', 'あ\u301C\n'.repeat(6000));
  await showChanges(page);
  await page.getByRole('tab', { name: 'Before and after' }).click();
  await button(page, 'Next').click();
  await expect(page.getByText('2 of 5,000 · Line 2, column 2')).toBeVisible();
  await button(page, 'Previous').click();
  await button(page, 'Previous').click();
  await expect(page.locator('dialog [role=row][aria-current]')).toContainText('5,000');

  await page.getByRole('tab', { name: 'Before and after' }).press('ArrowRight');
  await expect(page.getByRole('tab', { name: 'Log' })).toBeFocused();
  await expect(page.getByText('Showing 5,000 of 6,000 changes')).toBeVisible();
  expect(await page.getByRole('dialog').getByRole('row').count()).toBeLessThan(40);
  const log = await downloadFrom(button(page, 'Export log (CSV)'));
  expect(log.bytes.toString().match(/,builtin,/g)).toHaveLength(6000);
});

test('the verdict counts her people, and the header only where it changes or is none', async ({ page }) => {
  await openFile(page, 'a.csv', '\ufeff,4月の名簿\r\n番号,氏名\r\n1,𠮷田\r\n2,山田\r\n3,鈴木\r\n');
  await expect(verdict(page)).toHaveText('Ready. 1 of 3 rows has replacements (header not counted).');
  await cell(page, '4月の名簿').click();
  await button(page, 'Leave out row 1').click();
  await cell(page, '鈴木').click();
  await button(page, 'Leave out row 5').click();
  await expect(verdict(page)).toHaveText('Ready. 1 of 2 rows has replacements (header not counted).');

  await openFile(page, 'b.csv', '\ufeff𠮷田,東京\r\n𠮷川,大阪\r\n');
  await expect(verdict(page)).toHaveText('Ready. 2 of 2 rows have replacements (header included).');
  await openFile(page, 'c.csv', '\ufeff1,山田\r\n2,鈴木\r\n');
  await expect(verdict(page)).toHaveText('Ready. No character changes in 2 rows.');
});
