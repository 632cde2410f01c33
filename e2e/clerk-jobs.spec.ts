// Whole jobs on the Convert screen, as a clerk does them, judged by the bytes that she downloads.
import { writeFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import {
  button,
  cell,
  choosePurpose,
  cp932,
  downloadFrom,
  dropFile,
  field,
  grid,
  mainButton,
  openApp,
  openFile,
  pickFile,
  replaceWith,
  rowsOfWorkbook,
  verdict,
} from './support/app';
test.beforeEach(({ page }) => openApp(page));

for (const purpose of ['Open in Excel', 'Repair garbled text'])
  test(`a garbled-looking CSV is a workbook in two clicks after the drop, by "${purpose}"`, async ({
    page,
  }) => {
    await dropFile(page, '名簿.csv', '社員番号,氏名,カード\r\n007,𠮷田 さくら,4901234567894000\r\n');
    await button(page, purpose).click();
    await expect(verdict(page)).toContainText(purpose === 'Open in Excel' ? 'Ready' : 'Excel misreads');
    const { name, bytes } = await downloadFrom(mainButton(page));
    expect(name).toBe('名簿_converted.xlsx');
    expect(rowsOfWorkbook(bytes)).toEqual([
      ['社員番号', '氏名', 'カード'],
      ['007', '𠮷田 さくら', '4901234567894000'],
    ]);
    await page.reload();
    await expect(button(page, 'Open in Excel')).toHaveAttribute('aria-pressed', 'true');
  });

test('text that really is garbled leads to its repair', async ({ page }) => {
  await button(page, 'Repair garbled text').click();
  await openFile(page, 'a.txt', Buffer.from('café naïve résumé\n').toString('latin1'));
  await button(page, 'Repair the garbled text').first().click();
  await expect(page).toHaveURL(/#\/tools\/repair$/);
  await expect(page.getByRole('main')).toContainText('café naïve résumé');
});

test('one of two people named 𠮷田 is corrected in row 200,000', async ({ page }, info) => {
  const roster = (early: string, late: string) =>
    Array.from({ length: 200_100 }, (_, index) => {
      const name = { 0: '氏名', 9: `${early}田 一郎`, 199_999: `${late}田 花子` }[index] ?? '見本 太郎';
      return `${index === 0 ? '番号' : index},${name}\r\n`;
    }).join('');
  const path = info.outputPath('roster.csv');
  await writeFile(path, roster('𠮷', '𠮷'));
  await button(page, 'Import into a system (Shift_JIS)').click();
  await page.locator('input[type=file]').first().setInputFiles(path);
  await expect(verdict(page)).toContainText('2 of 200,099 rows have replacements (header not counted)');
  await field(page, 'Go to row').fill('200000');
  await page.keyboard.press('Enter');
  await cell(page, '吉田 花子').click();
  await expect(page.getByRole('heading', { name: 'Row 200,000 · 氏名' })).toBeVisible();
  await replaceWith(page, 'よし');
  await expect(cell(page, 'よし田 花子')).toBeVisible();
  const { bytes } = await downloadFrom(mainButton(page));
  expect(bytes.equals(cp932(roster('吉', 'よし')))).toBe(true);
});

const LABEL_HEADER =
  'お届け先郵便番号,お届け先氏名,お届け先敬称,お届け先住所1行目,お届け先住所2行目,お届け先住所3行目,お届け先住所4行目,内容品\r\n';

test('a roster goes through Click Post, with a finding fixed in the grid', async ({ page }) => {
  await button(page, 'Click Post').click();
  await expect(page.getByText(/Source: .*clickpost/)).toBeVisible();
  await openFile(
    page,
    '発送.csv',
    '宛先,〒,住所,品名\r\n𠮷田 花子,100-0001,東京都千代田区1-1,本\r\n山田 太郎,60-0042,札幌市中央区2-2,本\r\n',
  );
  await page.getByLabel(/^お届け先氏名/).selectOption('宛先');
  await expect(cell(page, '吉田 花子')).toBeVisible();
  await expect(verdict(page)).toContainText('1 of 2 rows needs checking');

  await mainButton(page).click();
  await expect(verdict(page)).toContainText('Not downloaded yet');
  await expect(page.getByRole('complementary')).toContainText(/Row 3 · お届け先郵便番号/);
  await expect(grid(page)).toBeFocused();
  await page.keyboard.press('Enter');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('060-0042');
  await page.keyboard.press('Enter');
  await expect(verdict(page)).toContainText('Ready');
  expect(await downloadFrom(mainButton(page))).toEqual({
    name: '発送_converted.csv',
    bytes: cp932(
      `${LABEL_HEADER}1000001,吉田 花子,様,東京都千代田区1-1,,,,本\r\n0600042,山田 太郎,様,札幌市中央区2-2,,,,本\r\n`,
    ),
  });
});

test('more rows than Click Post takes come as parts, under the name shown', async ({ page }) => {
  await button(page, 'Click Post').click();
  await openFile(page, 'a.csv', `氏名,郵便番号,住所,品名\r\n${'山田,1000001,東京都,本\r\n'.repeat(41)}`);
  await expect(page.getByText('2 files will be saved in a_converted.zip')).toBeVisible();
  const { name, bytes } = await downloadFrom(mainButton(page));
  const files = Object.entries(unzipSync(bytes)).filter(([path]) => !path.startsWith('logs/'));
  const part = (rows: number) => cp932(LABEL_HEADER + '1000001,山田,様,東京都,,,,本\r\n'.repeat(rows));
  expect([name, ...files.map(([path, content]) => [path, Buffer.from(content)])]).toEqual([
    'a_converted.zip',
    ['a_converted_001.csv', part(40)],
    ['a_converted_002.csv', part(1)],
  ]);
});

test('a destination is made from a template, and reused after a reload', async ({ page }) => {
  await button(page, 'Make a destination from a sample file…').click();
  const accepted = '"コード"\t"氏名"\t"部署"\n"000001"\t"見本 太郎"\t"東京の総務部です"\n';
  await pickFile(page, 'Choose the sample file', 'accepted.txt', cp932(accepted));
  await expect(page.getByRole('list', { name: 'Columns' })).toHaveText('コード氏名部署');
  await button(page, 'Use this draft').click();

  await openFile(page, '4月.csv', '部署,氏名,社員番号,備考\r\n営業,𠮷田 花子,107,x\r\n');
  await expect(page.getByText("the destination's コード will be empty")).toBeVisible();
  await field(page, 'コード').selectOption('社員番号');
  await expect(cell(page, '107')).toBeVisible();
  await button(page, 'Settings of コード').click();
  await field(page, 'Type').selectOption('digits');
  await field(page, 'Digits (zero-filled)').fill('6');
  await button(page, 'Apply').click();
  await expect(cell(page, '000107')).toBeVisible();
  await button(page, 'Save as a destination…').click();
  await field(page, 'Name').fill('基幹');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Destination: 基幹', exact: true })).toBeVisible();
  const header = '"コード"\t"氏名"\t"部署"\n';
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(
    cp932(`${header}"000107"\t"吉田 花子"\t"営業"\n`),
  );

  await choosePurpose(page, 'Make it UTF-8');
  await expect(cell(page, '𠮷田 花子')).toBeVisible();
  await page.reload();
  await button(page, '基幹').click();
  await openFile(page, '5月.csv', '社員番号,氏名,部署\r\n9,山田 太郎,経理\r\n');
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(
    cp932(`${header}"000009"\t"山田 太郎"\t"経理"\n`),
  );
});

test('a second file inherits nothing from the first', async ({ page }) => {
  const sheets = [
    { name: '表紙', data: rowsXml([['表紙']]) },
    { name: '名簿', data: rowsXml([['氏名'], ['𠮷田'], ['山田']]) },
  ];
  await openFile(page, 'a.xlsx', xlsx(sheets));
  await field(page, 'Sheet').selectOption('名簿');
  await field(page, 'Convert all sheets').check();
  await expect(verdict(page)).toContainText('All 2 sheets');
  await openFile(page, 'b.xlsx', xlsx(sheets));
  expect(await downloadFrom(mainButton(page))).toEqual({ name: 'b_converted.csv', bytes: cp932('表紙\r\n') });

  const text = '氏名,備考\r\n𠮷田,100€です\r\n山田,あいうえお\r\n合計,ふたり\r\n';
  await openFile(page, 'c.csv', text);
  await field(page, 'Input encoding').selectOption('utf-8');
  await cell(page, '吉田').click();
  await replaceWith(page, 'よし', { scope: 'Everywhere' });
  await expect(cell(page, 'よし田')).toBeVisible();
  await cell(page, '100').click();
  await replaceWith(page, 'ユーロ', { scope: 'This column', remember: true });
  await expect(page.getByText('Saved "€" → "ユーロ"')).toBeVisible();
  await cell(page, '山田').dblclick();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText('川田');
  await page.keyboard.press('Enter');
  await cell(page, '合計').click();
  await button(page, 'Leave out row 4').click();

  const second = Buffer.from(`\ufeff${text}`, 'utf16le');
  await dropFile(page, 'd.csv', second);
  await button(page, 'Cancel').click();
  await expect(cell(page, '川田')).toBeVisible();
  await dropFile(page, 'd.csv', second);
  await button(page, 'Discard them').click();
  await expect(field(page, 'Input encoding')).toHaveValue('utf-16le');
  await expect(button(page, 'Undo')).toHaveAttribute('aria-disabled', 'true');
  await expect(page.getByText('Saved "€"')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+z');
  // Only what she asked to keep for next time is still there.
  expect((await downloadFrom(mainButton(page))).bytes).toEqual(
    cp932('氏名,備考\r\n吉田,100ユーロです\r\n山田,あいうえお\r\n合計,ふたり\r\n'),
  );
});

test('several files go to Batch, with the purpose', async ({ page }) => {
  await button(page, 'Make it UTF-8').click();
  const file = (name: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from('abc') });
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles([file('a.txt'), file('b.txt')]);
  await expect(page).toHaveURL(/#\/batch$/);
  await expect(page.getByRole('table', { name: 'Plan' })).toContainText(/a_converted\.txt.*b_converted\.txt/);
  await expect(field(page, 'Output encoding')).toHaveValue('utf-8');
});
