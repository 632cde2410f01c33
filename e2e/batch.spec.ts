import { mkdir, writeFile } from 'node:fs/promises';
import { expect, type Page, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import * as XLSX from 'xlsx';
import { button, changeOptions, downloadFrom, dropFile, expectAccessible, openApp } from './support/app';
import {
  fakeFolders,
  pickFolder,
  planBatch,
  readFiles,
  readTexts,
  setFaults,
  startBatch,
  writeFiles,
} from './support/folders';

const ROSTER = '番号,氏名,住所\r\n1,佐藤 さくら,大阪府大阪市北区\r\n2,鈴木 一郎,北海道札幌市中央区\r\n';
const ERROR_LIST = /batch_errors_\d{8}_\d{6}\.csv/;

const planRow = (page: Page, name: string) =>
  page.getByRole('table', { name: 'Plan' }).getByRole('row').filter({ hasText: name });

test.describe('with pickers', () => {
  test.beforeEach(async ({ page }) => {
    await fakeFolders(page);
    await openApp(page, { route: 'batch' });
  });

  test('plans, converts, lists the failures, and converts again with a rule from the summary', async ({
    page,
  }) => {
    await planBatch(page, {
      'in/a.csv': `${ROSTER}3,😀,😀\r\n`,
      'in/B.TXT': iconv.encode(ROSTER, 'euc-jp'),
      'in/broken.xlsx': 'PK',
      'in/c.png': 'x',
      'in/old.csv.changes.csv': 'x',
      'in/short.txt': iconv.encode('ｱｲ', 'cp932'),
      'in/支店/d.tsv': '😀',
    });
    await expect(page.getByText('4 files', { exact: true })).toBeVisible();
    await page.getByLabel('Include subfolders').check();
    await expect(planRow(page, '支店/d.tsv')).toContainText('支店/d_converted.tsv');
    await expect(page.getByLabel('Encoding of B.TXT')).toHaveValue('euc-jp');
    await expect(planRow(page, 'short.txt')).toContainText('Doubtful');
    await startBatch(page);
    await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
    expect(await readFiles(page, 'out')).toEqual({});

    await page.getByLabel('Encoding of short.txt').selectOption('euc-jp');
    await expect(planRow(page, 'short.txt')).toContainText('渦');
    await startBatch(page);
    await expect(page.getByText('Converted: 4, failed: 1')).toBeVisible();
    const list = ERROR_LIST.exec(await page.getByText('The failures are listed').innerText())![0];
    const outputs = await readFiles(page, 'out');
    expect(Object.keys(outputs)).toEqual([
      ...['B_converted.TXT', 'a_converted.csv', 'a_converted.csv.changes.csv', list, 'short_converted.txt'],
      ...['支店/d_converted.tsv', '支店/d_converted.tsv.changes.csv'],
    ]);
    expect(outputs['B_converted.TXT']).toEqual(iconv.encode(ROSTER, 'cp932'));
    expect(outputs['short_converted.txt']).toEqual(iconv.encode('渦', 'cp932'));
    expect(String(outputs[list])).toContain('\r\nbroken.xlsx,');
    const summary = page.getByRole('table', { name: 'Changes across all files' });
    await expect(summary.getByRole('row').nth(1)).toContainText(/U\+1F600.*3.*2 files.*a\.csv/);
    await expectAccessible(page);
    await page.setViewportSize({ width: 390, height: 800 });
    await expectAccessible(page);

    await summary.getByRole('button').last().click();
    await page.getByRole('dialog').getByRole('textbox').fill('(^^)');
    await page.getByRole('dialog').getByRole('textbox').press('Enter');
    await expect(summary).toContainText('Your rule');
    await expect(page.getByText('Converted: 4')).toBeHidden();
    await page.getByLabel('Replace them').check();
    await startBatch(page);
    await expect(page.getByText('Converted: 4')).toBeVisible();
    expect((await readTexts(page, 'out'))['支店/d_converted.tsv']).toBe('(^^)');
  });

  test('existing outputs need a decision', async ({ page }) => {
    const old = { 'a_converted.txt': 'old', 'a_converted.txt.changes.csv': 'old' };
    await writeFiles(page, Object.fromEntries(Object.keys(old).map((name) => [`out/${name}`, 'old'])));
    await planBatch(page, { 'in/a.txt': 'a', 'in/b.txt': 'b' });
    await startBatch(page);
    await expect(page.getByRole('alert')).toContainText('Decide whether to replace or skip');
    expect(await readTexts(page, 'out')).toEqual(old);
    await page.getByLabel('Skip those files').check();
    await startBatch(page);
    await expect(page.getByText('Converted: 1, skipped: 1')).toBeVisible();
    await button(page, 'Convert again').click();
    await expect(page.getByText('Converted: 1, skipped: 1')).toBeVisible();
    expect(await readTexts(page, 'out')).toEqual({ ...old, 'b_converted.txt': 'b' });
    await page.getByLabel('Replace them').check();
    await setFaults(page, { cannotMove: true });
    await startBatch(page);
    await expect(page.getByText('Converted: 2')).toBeVisible();
    expect(await readTexts(page, 'out')).toEqual({ 'a_converted.txt': 'a', 'b_converted.txt': 'b' });
  });

  for (const output of ['in', 'in/out']) {
    test(`a rerun into ${output} does not convert its own results`, async ({ page }) => {
      await page.getByLabel('Include subfolders').check();
      await planBatch(page, { 'in/a.txt': 'a' }, output);
      await startBatch(page);
      await expect(page.getByText('The batch is done')).toBeVisible();
      await writeFiles(page, { 'in/a.txt': 'corrected' });
      await button(page, 'Convert again').click();
      await expect(page.getByText(/Left out.*a_converted\.txt/)).toBeVisible();
      await expect(page.getByText('Converted: 1')).toBeVisible();
      expect(Object.values(await readTexts(page, 'in'))).toEqual(['corrected', 'corrected']);
    });
  }

  test('every sheet of a workbook gets its own output', async ({ page }) => {
    const book = XLSX.utils.book_new();
    for (const name of ['E', 'W'])
      XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([[name]]), name);
    await page.getByText('Excel workbooks').click();
    await page.getByLabel('Convert all sheets').check();
    await planBatch(page, { 'in/b.XLSX': XLSX.write(book, { type: 'buffer' }) });
    await startBatch(page);
    await expect(page.getByText('Converted: 2')).toBeVisible();
    expect(await readTexts(page, 'out')).toEqual({
      'b_converted_E.csv': 'E\r\n',
      'b_converted_W.csv': 'W\r\n',
    });
  });

  test('remembers the folders, and asks for permission again', async ({ page }) => {
    await planBatch(page, { 'in/a.txt': 'a' });
    await page.reload();
    await setFaults(page, { agrees: false });
    await button(page, 'Use “in” again').click();
    await expect(page.getByRole('alert')).toContainText('no permission for the folder in');
    await setFaults(page, { agrees: true });
    await button(page, 'Use “in” again').click();
    await button(page, 'Use “out” again').click();
    await page.getByText('are saved in “out”').waitFor();
    await startBatch(page);
    await expect(page.getByText('The batch is done')).toBeVisible();
    expect(await readTexts(page, 'out')).toEqual({ 'a_converted.txt': 'a' });
  });
});

test('one file is saved to a folder with its log, and never over its original', async ({ page }) => {
  await fakeFolders(page);
  await openApp(page);
  await dropFile(page, 'a.txt', 'a😀');
  await page.getByLabel('Input encoding').selectOption('utf-8');
  await pickFolder(page, 'Save to a folder…', 'out');
  await expect(page.getByText('Saved a_converted.txt in “out”')).toBeVisible();
  expect(await readTexts(page, 'out')).toEqual({
    'a_converted.txt': 'a[U+1F600]',
    'a_converted.txt.changes.csv': expect.stringContaining('U+1F600'),
  });

  await writeFiles(page, { 'out/A.TXT': 'original' });
  await page.evaluate(async () => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(await (await (await window.folderAt('out')).getFileHandle('A.TXT')).getFile());
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  });
  await page.getByText('A.TXT', { exact: true }).waitFor();
  await page.getByLabel('Input encoding').selectOption('cp932');
  await changeOptions(page, [], () => page.getByLabel('Output name', { exact: true }).fill('a.txt'));
  await button(page, 'Save to “out”').click();
  await expect(page.getByRole('alert')).toContainText('an original is never written to');
  await changeOptions(page, [], () =>
    page.getByLabel('Output name', { exact: true }).fill('a_converted.txt'),
  );
  await button(page, 'Save to “out”').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Replace' }).click();
  await expect(page.getByText('Saved a_converted.txt in “out”')).toBeVisible();
  expect(await readTexts(page, 'out')).toEqual({ 'A.TXT': 'original', 'a_converted.txt': 'original' });
});

test.describe('without pickers', () => {
  test.beforeEach(async ({ page }) => {
    await page.addInitScript(() => Reflect.deleteProperty(window, 'showDirectoryPicker'));
    await openApp(page, { route: 'batch' });
  });

  for (const way of ['chosen', 'dropped']) {
    test(`a ${way} folder gives one ZIP with Japanese names`, async ({ page }, info) => {
      const folder = info.outputPath('monthly');
      await mkdir(`${folder}/支店`, { recursive: true });
      await writeFile(`${folder}/名簿.csv`, ROSTER);
      await writeFile(`${folder}/支店/𠮷田.txt`, '😀');
      await writeFile(`${folder}/壊れた.xlsx`, 'PK');
      await page.getByLabel('Include subfolders').check();
      if (way === 'chosen') await page.locator('input[webkitdirectory]').setInputFiles(folder);
      else {
        const session = await page.context().newCDPSession(page);
        const data = { items: [], files: [folder], dragOperationsMask: 1 };
        for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
          await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
      }
      await expect(page.getByText('3 files', { exact: true })).toBeVisible();
      const zip = await downloadFrom(button(page, 'Confirm and convert all'));
      expect(zip.name).toMatch(/^monthly_\d{8}_\d{6}\.zip$/);
      const files = unzipSync(zip.bytes);
      expect(Object.keys(files)).toEqual([
        ...['名簿_converted.csv', '支店/𠮷田_converted.txt', 'logs/支店/𠮷田_converted.txt.changes.csv'],
        expect.stringMatching(`^logs/${ERROR_LIST.source}`),
      ]);
      expect(Buffer.from(files['名簿_converted.csv'])).toEqual(iconv.encode(ROSTER, 'cp932'));
    });
  }

  test('several files give one ZIP', async ({ page }) => {
    const files = ['a.txt', 'b.csv'].map((name) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(name),
    }));
    await page.locator('input[type=file]').and(page.getByLabel('Choose files')).setInputFiles(files);
    const { bytes } = await downloadFrom(button(page, 'Confirm and convert all'));
    expect(Object.keys(unzipSync(bytes))).toEqual(['a_converted.txt', 'b_converted.csv']);
  });
});
