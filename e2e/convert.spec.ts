import { expect, test } from '@playwright/test';
import iconv from 'iconv-lite';
import { button, downloadFrom, openApp, openFile, pickFile } from './support/app';

const cp932 = (text: string): Buffer => iconv.encode(text, 'cp932');

test.beforeEach(({ page }) => openApp(page));

test('previews a dropped file, then gives the result and its log', async ({ page }) => {
  await openFile(page, '名簿 4月.CSV', 'id,時間\r\n1,9\u301C17\r\n2,"1\u301C2"\r\n');
  await expect(page.getByRole('group', { name: 'First lines' })).toContainText('id,時間');
  await expect(page.getByText('2 replaced')).toBeVisible();
  await expect(page.getByRole('row').nth(1)).toContainText(/U\+301C.*U\+FF5E2.*Line 2, column 4, field 2/);
  const summary = await downloadFrom(button(page, 'Export summary (CSV)'));
  expect(summary.bytes.toString()).toContain('U+301C');

  const output = await downloadFrom(button(page, 'Run'));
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
  await expect(page.getByText('1 needs your attention')).toBeVisible();
  expect((await downloadFrom(button(page, 'Run'))).bytes).toEqual(cp932('寿司[U+1F363]'));
  await expect(page.getByText('Converted, but 1 needs your attention')).toBeVisible();

  await page.getByLabel('Output encoding', { exact: true }).selectOption('utf-8');
  await expect(page.getByText('Nothing changes')).toBeVisible();
  await expect(page.getByText('Converted, but')).toBeHidden();
});

test('strict writes nothing', async ({ page }) => {
  await openFile(page, 'a.txt', '🍣');
  await page.getByText('How to replace').click();
  await page.getByLabel('Fail if any character needs the fallback').check();
  await button(page, 'Run').click();
  await expect(page.getByRole('alert')).toContainText('nothing was written');
  await expect(button(page, 'Download the result again')).toBeHidden();
});

test('pasted text stays text, and takes rules, a fallback and a name', async ({ page }) => {
  await page.getByLabel('Input encoding', { exact: true }).selectOption('euc-jp');
  await button(page, 'Paste text').click();
  await page.getByLabel('Text to convert').fill('<b>彅</b>🍣');
  await button(page, 'Use this text').click();
  await expect(page.getByRole('group', { name: 'First lines' })).toContainText('<b>彅</b>');

  await pickFile(page, 'Load a rule file', 'broken.json', '[{');
  await expect(page.getByRole('alert')).toContainText('broken.json');
  await pickFile(page, 'Load a rule file', 'rules.json', '[{"Source":"彅","Target":"なぎ"}]');
  await expect(page.getByLabel('Your rules').locator(':checked')).toHaveText('rules.json (1 rule)');
  await page.getByLabel('Fallback', { exact: true }).selectOption('?');
  await page.getByLabel('Output name').fill('../{name}');
  await expect(page.getByRole('alert')).toContainText('cannot be a file name');
  await expect(button(page, 'Run')).toBeDisabled();
  await page.getByLabel('Output name').fill('out.dat');
  expect(await downloadFrom(button(page, 'Run'))).toEqual({ name: 'out.dat', bytes: cp932('<b>なぎ</b>?') });
});

test('a wrong input encoding names the place and offers one that fits', async ({ page }) => {
  await page.getByLabel('Input encoding', { exact: true }).selectOption('utf-8');
  await pickFile(page, 'Choose a file', 'a.txt', cp932('abc\n髙橋さんの住所です\n'));
  await expect(page.getByRole('alert')).toContainText('line 2');
  await button(page, 'Read as Shift_JIS (Windows / Excel, cp932)').click();
  await expect(page.getByRole('group', { name: 'First lines' })).toContainText('髙橋さんの住所です');
});

test('an empty file converts to an empty file', async ({ page }) => {
  await openFile(page, 'empty.txt', '');
  await expect(page.getByText('Nothing changes')).toBeVisible();
  expect((await downloadFrom(button(page, 'Run'))).bytes).toHaveLength(0);
});

test('long views are virtual and say that they are capped, but the exported log is whole', async ({
  page,
}) => {
  await openFile(page, 'long.txt', 'あ\u301C\n'.repeat(6000));
  await page.getByRole('tab', { name: 'Before and after' }).click();
  await button(page, 'Next').click();
  await expect(page.getByText('2 of 5,000 · Line 2, column 2')).toBeVisible();
  await button(page, 'Previous').click();
  await button(page, 'Previous').click();
  await expect(page.locator('[role=row][aria-current]')).toContainText('5,000');

  await page.getByRole('tab', { name: 'Before and after' }).press('ArrowRight');
  await expect(page.getByRole('tab', { name: 'Log' })).toBeFocused();
  await expect(page.getByText('Showing 5,000 of 6,000 changes')).toBeVisible();
  expect(await page.getByRole('row').count()).toBeLessThan(40);
  const log = await downloadFrom(button(page, 'Export log (CSV)'));
  expect(log.bytes.toString().match(/,builtin,/g)).toHaveLength(6000);
});
