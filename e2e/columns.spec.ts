// The column menu as the destination editor.
import { expect, type Page, test } from '@playwright/test';
import {
  button,
  cell,
  cp932,
  downloadFrom,
  expectAccessible,
  field,
  mainButton,
  mayLeave,
  openApp,
  openFile,
  pickFile,
  verdict,
} from './support/app';
import { answer, goTo } from './support/rules';

test.use({ viewport: { width: 1366, height: 768 } });
test.beforeEach(({ page }) => openApp(page));

async function openRules(page: Page, column: string) {
  await button(page, `Settings of ${column}`).click();
  await page.locator('summary', { hasText: 'More rules' }).click();
}

test('the rare rules are set one step further in, and bad values are refused in place', async ({ page }) => {
  await openFile(
    page,
    'a.csv',
    '\ufeff番号,氏名,カナ,区分\r\na1,😀田,エミタ,パート\r\nb2,髙橋,タカハシ,正社員\r\n',
  );
  await button(page, 'Settings of 区分').click();
  await expect(field(page, 'Allowed values')).toBeHidden();
  await page.locator('summary', { hasText: 'More rules' }).click();
  await field(page, 'Allowed values').fill('正社員、パート');
  await field(page, 'Smallest number').fill('５');
  await field(page, 'Largest number').fill('1');
  await page.locator('summary', { hasText: 'More rules' }).click();
  await button(page, 'Apply').click();
  await expect(field(page, 'Allowed values')).toBeFocused();
  await expect(field(page, 'Allowed values')).toHaveAccessibleDescription(/line of its own/);
  await expect(field(page, 'Largest number')).toHaveAccessibleDescription('Enter 5 or above.');
  await expect(button(page, 'Apply')).toBeInViewport();
  await expectAccessible(page);
  await field(page, 'Allowed values').fill('正社員=1\nパート＝2');
  await field(page, 'Smallest number').fill('1');
  await field(page, 'Largest number').fill('2');
  await answer(page, 'Apply');
  await expect(verdict(page)).toContainText('1 of 2 rows needs checking.');

  await openRules(page, '氏名');
  await field(page, 'Column with the kana').selectOption('カナ');
  await field(page, 'Allowed characters').selectOption('shift_jis');
  await answer(page, 'Apply');
  await expect(cell(page, '髙橋')).toContainText('to check');
  await cell(page, '髙橋').click();
  await page.getByRole('complementary').getByRole('button', { name: 'Edit this cell' }).click();
  await page.getByRole('grid').getByRole('textbox').fill('高橋');
  await page.keyboard.press('Enter');
  await expect(verdict(page)).toContainText('written as the table shows');

  await openRules(page, '番号');
  await field(page, 'Pattern (regular expression)').fill('[A-Z][0-9]');
  await answer(page, 'Apply');
  await expect(verdict(page)).toContainText('2 of 2 rows need checking');
  await openRules(page, '番号');
  await page.getByLabel(/upper/i).check();
  await answer(page, 'Apply');
  await expect(cell(page, 'B2')).toBeVisible();
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(
    cp932('番号,氏名,カナ,区分\r\nA1,エミタ,エミタ,2\r\nB2,高橋,タカハシ,1\r\n'),
  );
});

test('an edited column keeps the keys that have no field, and is found by its other headers', async ({
  page,
}) => {
  const Columns = [
    { Name: '印', Required: true },
    { Name: '番号', Type: 'integer', Min: 1, AlsoAllows: ['-'], RequiredIf: { 印: ['1'] } },
  ];
  await goTo(page, 'Settings');
  await pickFile(
    page,
    'Import a destination…',
    '基幹.destination.json',
    JSON.stringify({ FormatVersion: 1, Columns }),
  );
  await expect(page.getByRole('main')).toContainText('印, 番号');
  await goTo(page, 'Convert');
  await button(page, '基幹').click();
  await openFile(page, 'a.csv', '\ufeff番号,フラグ\r\n7,1\r\n');
  await openRules(page, '印');
  await field(page, 'Name').fill('区分');
  await field(page, "From the file's column").selectOption('フラグ');
  await field(page, 'Other headers for this column').fill('種別');
  await answer(page, 'Apply');
  await expect(verdict(page)).toContainText('Ready');
  await button(page, 'Settings of 番号').click();
  await field(page, 'Type').selectOption('digits');
  await answer(page, 'Apply');
  await button(page, 'Save as a destination…').click();
  await answer(page, 'Save');
  await openFile(page, 'b.csv', '\ufeff種別,番号\r\n2,8\r\n');
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(cp932('区分,番号\r\n2,8\r\n'));

  await goTo(page, 'Settings');
  const { bytes } = await downloadFrom(page.getByRole('button', { name: /^Export.*基幹/ }));
  expect(JSON.parse(bytes.toString().replace('\ufeff', '')).Columns).toEqual([
    { Name: '区分', Required: true, Aliases: ['種別', 'フラグ'] },
    { ...Columns[1], Type: 'digits', RequiredIf: { 区分: ['1'] } },
  ]);
});

test('the menu of a column that is shown out of its place edits that column', async ({ page }) => {
  await button(page, 'Yamato B2 Cloud').click();
  await openFile(page, 'a.csv', '\ufeff宛先,お届け先郵便番号\r\n山田,1000001\r\n');
  await button(page, 'Settings of お届け先郵便番号').click();
  await expect(field(page, 'Name')).toHaveValue('お届け先郵便番号');
});

test('a template asks before it replaces a draft', async ({ page }) => {
  await openFile(page, 'a.csv', '\ufeff番号,氏名\r\n7,山田\r\n');
  await button(page, 'Settings of 番号').click();
  await field(page, 'Name').fill('コード');
  await answer(page, 'Apply');
  await button(page, 'Make a destination from a sample file…').click();
  await pickFile(page, 'Choose the sample file', 'accepted.csv', '\ufeff氏名,番号\r\n');
  await button(page, 'Use this draft').click();
  const question = page.getByRole('dialog', { name: 'Discard the column settings?' });
  await question.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('columnheader', { includeHidden: true }).nth(1)).toContainText('コード');
  await button(page, 'Use this draft').click();
  await answer(page, 'Discard them');
  await expect(page.getByRole('columnheader').nth(1)).toContainText('氏名');
  expect((await downloadFrom(mainButton(page))).bytes.toString()).toBe('\ufeff氏名,番号\r\n山田,7\r\n');
});

test("a template's header row can be chosen, and what differs from the sample is said", async ({ page }) => {
  const columns = page.getByRole('list', { name: 'Columns' }).getByRole('listitem');
  await button(page, 'Make a destination from a sample file…').click();
  await pickFile(page, 'Choose the sample file', 'empty.csv', '');
  await expect(page.getByRole('alert')).toContainText('This file is empty');
  await expect(button(page, 'Use this draft')).toBeDisabled();
  await pickFile(page, 'Choose the sample file', 'a.csv', '\ufeff番号,姓,名,\r\nCODE,NAME,NAME,\r\n');
  await expect(columns).toHaveText(['番号', '姓', '名']);
  await field(page, 'Header row').selectOption({ index: 1 });
  await expect(columns).toHaveText(['CODE', 'NAME', 'NAME (2)']);
  await expect(page.getByRole('dialog')).toContainText(
    /empty column at the end.*differ from the sample's: NAME \(2\)/,
  );
  await expectAccessible(page);
});

test('the main button leads to a missing column, which takes a value for every row', async ({ page }) => {
  const Columns = [
    { Name: '氏名' },
    { Name: '区分', Required: true, Values: { 正社員: '1' } },
    { Name: '部署' },
  ];
  await goTo(page, 'Settings');
  await pickFile(page, 'Import a destination…', '基幹.destination.json', JSON.stringify({ Columns }));
  await expect(page.getByRole('main')).toContainText('氏名, 区分');
  await goTo(page, 'Convert');
  await button(page, '基幹').click();
  await openFile(page, 'a.csv', '\ufeff氏名,所属\r\n山田,総務\r\n');
  await expect(field(page, '区分 (required)')).toBeVisible();
  await button(page, 'Choose the columns').click();
  await expect(field(page, '区分 (required)')).toBeFocused();
  await field(page, '区分 (required)').selectOption('A value…');
  await field(page, 'Value for 区分').fill('正社員');
  await page.keyboard.press('Enter');
  await expect(verdict(page)).toContainText('Read the warning below');
  await expect(field(page, 'Value for 区分')).toHaveValue('正社員');
  await expectAccessible(page);
  await field(page, '部署').selectOption('所属');
  await expect(page.locator('.verdict-bar.success')).toBeVisible();
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(cp932('氏名,区分,部署\r\n山田,1,総務\r\n'));
});

test('leaving asks while there is a draft, and its map does not outlive it', async ({ page }) => {
  await openFile(page, 'a.csv', '\ufeff番号,氏名\r\n7,山田\r\n');
  await button(page, 'Settings of 番号').click();
  await field(page, 'Name').fill('コード');
  await answer(page, 'Apply');
  await field(page, 'Output encoding').selectOption('euc-jp');
  await expect(button(page, 'Settings of コード')).toBeVisible();
  expect(await mayLeave(page)).toBe(false);
  // Another tab starts from what is stored.
  const next = await page.context().newPage();
  await expect(async () => {
    await next.goto('about:blank');
    await openApp(next);
    await expect(button(next, 'Choose an encoding')).toHaveAttribute('aria-pressed', 'true', {
      timeout: 3000,
    });
  }).toPass();
  await openFile(next, 'a.csv', '\ufeff番号,氏名\r\n7,山田\r\n');
  await expect(verdict(next)).toContainText('Ready');
});

test('a part of the address that would be lost leads to joining it', async ({ page }) => {
  await button(page, 'Click Post').click();
  await openFile(
    page,
    'a.csv',
    '\ufeff郵便番号,氏名,都道府県,住所,品名\r\n1000001,山田,東京都,港区1-1,本\r\n',
  );
  await button(page, 'Choose the source of お届け先住所1行目…').click();
  await field(page, "From the file's column").selectOption('都道府県');
  await field(page, 'Joined with').selectOption('住所');
  await answer(page, 'Apply');
  await expect(cell(page, '東京都港区1-1')).toBeVisible();
  await expect(page.locator('.verdict-bar.success')).toBeVisible();
});
