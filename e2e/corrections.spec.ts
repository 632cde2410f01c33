// The panel, the column menu, hand edits as a file, and what follows the download.
import { expect, type Page, test } from '@playwright/test';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import {
  button,
  cell,
  choosePurpose,
  cp932,
  downloadFrom,
  expectAccessible,
  field,
  mainButton,
  mayLeave,
  openApp,
  openFile,
  pickFile,
  replaceWith,
  rowsOfWorkbook,
  verdict,
} from './support/app';

const output = async (page: Page) => (await downloadFrom(mainButton(page))).bytes;
const ROSTER = '番号,氏名,旧姓\r\n001,𠮷田 花子,𠮷川\r\n002,𠮷田 太郎,なし\r\n';
test.beforeEach(({ page }) => openApp(page));

test('a decision holds for a column or everywhere, and undo takes each back', async ({ page }) => {
  await openFile(page, 'a.csv', ROSTER);
  await cell(page, '吉田 花子').click();
  await replaceWith(page, 'よし', { scope: 'This column' });
  await expect(cell(page, 'よし田 太郎')).toBeVisible();
  const byColumn = cp932('番号,氏名,旧姓\r\n001,よし田 花子,吉川\r\n002,よし田 太郎,なし\r\n');
  expect(await output(page)).toEqual(byColumn);
  await replaceWith(page, 'ヨシ', { scope: 'Everywhere' });
  await expect(cell(page, 'ヨシ川')).toBeVisible();
  expect(await output(page)).toEqual(cp932(ROSTER.replaceAll('𠮷', 'ヨシ')));
  await button(page, 'Undo').click();
  await expect(cell(page, '吉川')).toBeVisible();
  expect(await output(page)).toEqual(byColumn);
});

test('a cell that is remembered changes one person next month, wherever her row is', async ({ page }) => {
  await openFile(page, 'a.csv', ROSTER);
  await cell(page, '吉田 花子').click();
  await replaceWith(page, 'よし', { remember: true });
  await expect(cell(page, 'よし田 花子')).toBeVisible();
  await page.reload();
  await openFile(page, 'b.csv', '氏名,番号\r\n𠮷田 太郎,2\r\n𠮷田 花子,1\r\n');
  await expect(cell(page, 'よし田 花子')).toBeVisible();
  expect(await output(page)).toEqual(cp932('氏名,番号\r\n吉田 太郎,2\r\nよし田 花子,1\r\n'));
});

test('the second lost character of a corrected cell can be decided too', async ({ page }) => {
  await openFile(page, 'a.txt', '寿司🍣と100€です\n');
  await cell(page, '寿司').click();
  await button(page, 'Remove').click();
  await page
    .getByRole('group', { name: 'Replacement for €' })
    .getByRole('button', { name: 'ユーロ' })
    .click();
  await expect(verdict(page)).toContainText('Ready');
  expect(await output(page)).toEqual(cp932('寿司と100ユーロです\n'));
});

test('JIS levels 1 and 2 are offered for what only Windows has, and for nothing else', async ({ page }) => {
  await button(page, 'Import into a system (Shift_JIS)').click();
  await openFile(page, 'a.csv', '髙橋,9時～17時\r\n');
  await expect(page.locator('.notice strong')).toHaveText('髙');
  expect(await output(page)).toEqual(cp932('髙橋,9時～17時\r\n'));
  await button(page, 'Use JIS levels 1 and 2 only').click();
  await expect(cell(page, '高橋')).toBeVisible();
  expect(await output(page)).toEqual(cp932('高橋,9時～17時\r\n'));
  await expect(field(page, 'Purpose')).toHaveValue('system');
});

test('hand edits hold the page, and can be exported and imported', async ({ page }) => {
  const book = xlsx(['東', '西'].map((name) => ({ name, data: rowsXml([['氏名'], [`𠮷田${name}`]]) })));
  await openFile(page, 'a.xlsx', book);
  await field(page, 'Sheet').selectOption('西');
  await cell(page, '吉田西').click();
  expect(await mayLeave(page)).toBe(true);
  await replaceWith(page, 'よし');
  await expect.poll(() => mayLeave(page)).toBe(false);
  const edits = await downloadFrom(button(page, 'Export hand edits'));
  expect(String(edits.bytes)).toContain('2,1,𠮷田西,よし田西');
  expect(JSON.stringify(await page.context().storageState({ indexedDB: true }))).not.toContain('よし');

  await openFile(page, 'b.xlsx', book);
  await pickFile(page, 'Import hand edits', edits.name, edits.bytes);
  await expect(page.getByText('sheets that are not written now (西)')).toBeVisible();
  expect(await output(page)).toEqual(cp932('氏名\r\n吉田東\r\n'));
  await field(page, 'Sheet').selectOption('西');
  await expect(cell(page, 'よし田西')).toBeVisible();
  const again = await downloadFrom(mainButton(page));
  expect(again.bytes).toEqual(cp932('氏名\r\nよし田西\r\n'));

  await openFile(page, 'other.csv', '氏名\r\n山田さくら\r\n');
  await pickFile(page, 'Import hand edits', 'e.csv', 'line,field,before,after\n2,1,川田,海田\n');
  await expect(page.getByRole('alert')).toContainText('川田');
  await button(page, 'Take back all hand edits').click();
  await expect(verdict(page)).toContainText('Ready');
});

test("a column's menu joins, limits, moves, drops and adds columns, and keeps the file's dialect", async ({
  page,
}) => {
  await openFile(page, 'a.csv', '姓;名;備考\n山田;さくら;x\n');
  const apply = async (name: string) => {
    await button(page, name).click();
    await expect(page.getByRole('dialog')).toBeHidden();
  };
  await button(page, 'Settings of 姓').click();
  await field(page, 'Name').fill('氏名');
  await field(page, 'Joined with').selectOption('名');
  await field(page, 'Between them').fill(' ');
  await field(page, 'Limit in bytes').fill('10');
  await expectAccessible(page);
  await apply('Apply');
  await expect(verdict(page)).toContainText('The only row needs checking');
  await button(page, 'Settings of 氏名').click();
  await field(page, 'Limit in bytes').fill('11');
  await apply('Move right →');
  await expect(page.getByRole('columnheader').nth(2)).toContainText('氏名');
  await button(page, 'Settings of 名').click();
  await apply('Do not write this column');
  await expect(button(page, 'Settings of 名')).toBeHidden();
  await button(page, 'Add a column…').click();
  await field(page, 'Name').fill('区分');
  await field(page, 'Fixed value').fill('1');
  await apply('Apply');
  await expect(button(page, 'Settings of 区分')).toBeVisible();
  expect(await output(page)).toEqual(cp932('氏名;備考;区分\n山田 さくら;x;1\n'));

  await choosePurpose(page, 'Make it UTF-8');
  await button(page, 'Cancel').click();
  await expect(field(page, 'Purpose')).toHaveValue('draft');
});

test('with a destination, hidden rows wait for her word', async ({ page }) => {
  const rows = rowsXml([
    ['氏名', '郵便番号', '住所', '品名'],
    ['山田', '1000001', '東京都', '本'],
    ['退会', '1000002', '東京都', '本'],
  ]).replace('<row r="3"', '$& hidden="1"');
  await button(page, 'Click Post').click();
  await openFile(page, 'a.xlsx', xlsx([{ data: rows }]));
  await button(page, 'Leave out what is hidden').click();
  await expect(verdict(page)).toContainText('Ready');
  expect((await output(page)).subarray(-100).includes(cp932('退会'))).toBe(false);
  await openFile(page, 'b.xlsx', xlsx([{ data: rows }]));
  await button(page, 'Write the hidden rows too').click();
  await expect(verdict(page)).toContainText('in 2 rows');
  expect((await output(page)).includes(cp932('退会'))).toBe(true);
});

test('after the download come the changed rows with her key, and one note on leading zeros', async ({
  page,
}) => {
  await openFile(page, 'a.csv', ROSTER);
  await output(page);
  await expect(page.getByText('values such as 001')).toBeVisible();
  const copy = await downloadFrom(button(page, 'Download a workbook to look at'));
  expect(rowsOfWorkbook(copy.bytes)[1].slice(0, 1)).toEqual(['001']);
  await output(page);
  await expect(page.getByText('values such as 001')).toBeHidden();

  await button(page, 'List the changed rows…').click();
  await field(page, '旧姓').check();
  await expect(page.getByRole('dialog').getByRole('columnheader')).toContainText(['番号', '旧姓']);
  await expectAccessible(page);
  const list = await downloadFrom(button(page, 'Download as a workbook'));
  expect(
    rowsOfWorkbook(list.bytes)
      .slice(1)
      .map((row) => row.slice(0, 6)),
  ).toEqual([
    ['2', '001', '𠮷川', '氏名', '𠮷田 花子', '吉田 花子'],
    ['2', '001', '𠮷川', '旧姓', '𠮷川', '吉川'],
    ['3', '002', 'なし', '氏名', '𠮷田 太郎', '吉田 太郎'],
  ]);
  await page.evaluate(() => void (window.print = () => {}));
  await button(page, 'Print').click();
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.print-page tr')).toHaveCount(4);
  await expect(page.locator('.print-page')).toBeVisible();
  await expect(page.locator('#app')).toBeHidden();
});

test("saved settings take the file's own only when she ticks them", async ({ page }) => {
  await openFile(page, 'a.csv', ROSTER);
  await field(page, 'Output encoding').selectOption('euc-jp');
  await output(page);
  for (const [name, ticks] of [
    ['甲', false],
    ['乙', true],
  ] as const) {
    await button(page, 'Save these settings…').first().click();
    await field(page, 'Input encoding: UTF-8').setChecked(ticks);
    await field(page, 'Name').fill(name);
    await field(page, 'Name').press('Enter');
    await expect(field(page, 'Purpose')).toHaveValue(`profile:${name}`);
  }
  await openFile(page, 'b.csv', cp932('番号,氏名,住所\r\n1,佐藤 さくら,大阪府大阪市北区\r\n'));
  await expect(page.getByRole('alert')).toBeVisible();
  await expect(page.getByRole('main')).not.toContainText(/empty|no rows/i);
  await choosePurpose(page, '甲');
  await expect(cell(page, '佐藤 さくら')).toBeVisible();
  await expect(field(page, 'Output encoding')).toHaveValue('euc-jp');
});
