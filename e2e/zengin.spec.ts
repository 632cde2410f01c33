import { expect, type Page, test } from '@playwright/test';
import ExcelJS from 'exceljs';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import {
  button,
  downloadFrom,
  expectAccessible,
  goOffline,
  grid,
  mainButton,
  openApp,
  openFile,
  pickFile,
  verdict,
} from './support/app';

test.use({ serviceWorkers: 'allow' });

const gap = (count: number) => ' '.repeat(count);
const bankFile = (...records: string[]) =>
  iconv.encode(records.map((record) => `${record.padEnd(120)}\r\n`).join(''), 'cp932');

async function sheetOf(rows: unknown[][]) {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('支払').addRows(rows);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

const PAYMENTS = [
  ['4月分 支払一覧'],
  ['金融機関コード', '支店番号', '口座種別', '口座番号', '口座名義', '振込金額'],
  [5, 103, '普通', 12345, '株式会社ヤマダ', 12000],
  [9, 101, '当座預金', 1234567, '庄司 京子', 500],
];

async function fillOffice(page: Page) {
  const form = page.locator('#bank-form');
  await form.getByLabel('委託者コード').fill('1234567890');
  await form.getByLabel('委託者名').fill('株式会社モジモリ');
  await form.getByLabel('銀行コード').fill('1');
  await form.getByLabel('支店コード').fill('100');
  await form.getByLabel('預金種目').selectOption('普通');
  await form.getByLabel('口座番号').fill('7654321');
}

test.beforeEach(({ page }) => openApp(page, { language: 'ja' }));

test('a sheet becomes a bank file offline, and a profile keeps all but the date', async ({ page }) => {
  test.slow();
  await goOffline(page);
  await button(page, '総合振込（全銀）').click();
  await expect(page.locator('.destination-note')).toContainText(/試していません.*テスト送信.*2026-12/);
  await openFile(page, '支払.xlsx', await sheetOf(PAYMENTS));
  await expect(grid(page)).toContainText(/0005 三菱ＵＦＪ.*103 千代田/);

  await expect(verdict(page)).toContainText('1 行は確認が必要です');
  await mainButton(page).click();
  await expect(page.locator('[role=gridcell][aria-selected=true]')).toContainText('庄司');
  await page.keyboard.press('Enter');
  await grid(page).getByRole('textbox').fill('しょうじ　きょうこ');
  await page.keyboard.press('Enter');
  await expect(verdict(page)).toContainText('2 件、合計 12,500 円');

  await button(page, '必要な情報を入力').click();
  await expect(page.getByLabel('振込指定日')).toBeFocused();
  await page.getByLabel('振込指定日').fill('2026-05-05');
  await fillOffice(page);
  await expect(page.locator('#bank-form')).toContainText(/ｶ\)ﾓｼﾞﾓﾘ.*0001 みずほ.*本店/);
  const totals = '総合振込: 2 件、合計 12,500 円、振込指定日 2026年5月5日（火）';
  await expect(verdict(page)).toContainText(totals);
  await expect(page.getByLabel('全銀ファイルの注意')).toContainText('2026-05-05 は銀行の休業日です');
  await expectAccessible(page);

  const { name, bytes } = await downloadFrom(button(page, '変換してダウンロード'));
  expect(name).toBe('支払_converted.txt');
  expect(bytes).toEqual(
    bankFile(
      `12101234567890${'ｶ)ﾓｼﾞﾓﾘ'.padEnd(40)}05050001${gap(15)}100${gap(15)}17654321`,
      `20005${gap(15)}103${gap(15)}000010012345${'ｶ)ﾔﾏﾀﾞ'.padEnd(30)}00000120000${gap(20)}7`,
      `20009${gap(15)}101${gap(15)}000021234567${'ｼﾖｳｼﾞ ｷﾖｳｺ'.padEnd(30)}00000005000${gap(20)}7`,
      '8000002000000012500',
      '9',
    ),
  );
  const result = page.locator('.notice.success');
  await expect(result).toContainText(totals);

  await result.getByRole('button', { name: 'この設定を保存' }).click();
  await page.getByRole('dialog').getByRole('textbox').fill('月末の支払');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  await openFile(page, '5月.xlsx', await sheetOf(PAYMENTS.slice(0, 3)));
  await expect(page.getByLabel('振込指定日')).toHaveValue('');

  await page.reload();
  await button(page, '月末の支払').click();
  await openFile(page, '6月.xlsx', await sheetOf(PAYMENTS.slice(0, 3)));
  await expect(page.locator('#bank-form')).toContainText('自社の情報と口座: ｶ)ﾓｼﾞﾓﾘ');
  await expect(mainButton(page)).toHaveText('必要な情報を入力');
  const stored = await page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(
      indexedDB.open((await indexedDB.databases()).find((one) => /mojimori/i.test(one.name!))!.name!),
    );
    const stores = [...database.objectStoreNames].map((store) =>
      done(database.transaction(store).objectStore(store).getAll()),
    );
    return JSON.stringify([await Promise.all(stores), { ...localStorage }]);
  });
  expect(stored).toContain('1234567890');
  expect(stored).not.toContain('振込指定日');
});

test('mapping a column keeps the header values, and a slip is shown with its line', async ({ page }) => {
  await button(page, '給与振込（全銀）').click();
  const row = '5,999,普通,1,ヤマダ,300000\n';
  await openFile(
    page,
    'pay.csv',
    `銀行コード,支店コード,預金種目,口座番号,受取人名,差引支給額\n${row}${row}`,
  );
  await fillOffice(page);
  await page.getByLabel('金額（必須）').selectOption({ index: 6 });
  await expect(verdict(page)).toContainText('給与振込: 2 件、合計 600,000 円');
  await expect(page.getByLabel('委託者コード')).toHaveValue('1234567890');
  await expect(grid(page)).toContainText('999 （一覧になし）');
  await expect(page.getByLabel('全銀ファイルの注意')).toContainText(
    /支店コード 999.*2 行目と 3 行目は、口座も金額も同じです/,
  );
});

test("a bank's answer opens as a table, unless its totals are wrong", async ({ page }) => {
  const answer = (total: string) =>
    bankFile(
      `19101234567890${'ｶ)ﾓｼﾞﾓﾘ'.padEnd(40)}04270001${gap(15)}100${gap(15)}17654321`,
      `20005${gap(15)}103${gap(19)}10012345${'ﾔﾏﾀﾞ'.padEnd(30)}00000020000${gap(20)}0`,
      `20009${gap(15)}101${gap(19)}11234567${'ｽｽﾞｷ'.padEnd(30)}00000005000${gap(20)}1`,
      `8000002${total}000001000000002000000001000000000500`,
      '9',
    );
  await openFile(page, 'kekka.txt', answer('000000002500'));
  await button(page, '表として開く').click();
  await expect(page.getByLabel('全銀ファイル')).toContainText(
    /口座振替: 2 件、合計 2,500 円、引落日 4月27日.*資金不足）: 1 件 500 円/,
  );
  await expect(grid(page)).toContainText(/0009 三井住友.*ｽｽﾞｷ/);
  await expectAccessible(page);
  const book = new ExcelJS.Workbook();
  await book.xlsx.load((await downloadFrom(mainButton(page))).bytes as never);
  const rows = book.worksheets[0].getSheetValues() as string[][];
  expect(rows.slice(1).map((cells) => [cells[1], cells[6], cells.at(-1)])).toEqual([
    ['銀行コード', '金額', '振替結果'],
    ['0005', '2000', '0'],
    ['0009', '500', '1'],
  ]);

  await openFile(page, 'wrong.txt', answer('000000002501'));
  await button(page, '表として開く').click();
  await expect(page.getByRole('alert')).toContainText('合計金額は 2,501 ですが、明細を集計すると 2,500 です');
});

test('a batch asks for the same values, and shows the totals before and after', async ({ page }) => {
  await openApp(page, { route: 'batch' });
  await button(page, '総合振込（全銀）').click();
  await pickFile(page, 'ファイルを選ぶ', 'a.xlsx', await sheetOf(PAYMENTS.slice(0, 3)));
  await fillOffice(page);
  await expect(page.getByText('未入力です: 振込指定日。')).toBeVisible();
  await page.getByLabel('振込指定日').fill('2026-04-24');
  const totals = page.getByLabel('全銀ファイル', { exact: true });
  await expect(totals).toContainText('1 件、合計 12,000 円、振込指定日 2026年4月24日（金）');
  const files = unzipSync((await downloadFrom(page.locator('.batch-bar .primary'))).bytes);
  const [, written] = Object.entries(files).find(([name]) => name.endsWith('.txt'))!;
  expect(iconv.decode(Buffer.from(written), 'cp932')).toMatch(/^121.{51}0424[^]*\n8000001000000012000 /);
  await expect(totals).toContainText('合計 12,000 円');
});
