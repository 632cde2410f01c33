import { mkdir, writeFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import { openApp } from './support/app';
import { fakeFolders, planBatch, startBatch } from './support/folders';

const HIDES = 'The browser does not list files';

test('a dropped folder gives the names that its handle hides', async ({ page }, info) => {
  await openApp(page, { route: 'batch' });
  const folder = info.outputPath('monthly');
  await mkdir(folder, { recursive: true });
  for (const name of ['a.csv', ' b.csv', '　名簿.csv', '~c.csv', '~ d.csv'])
    await writeFile(`${folder}/${name}`, 'a');
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  await expect(page.getByText('5 files', { exact: true })).toBeVisible();
  await expect(page.getByText(HIDES)).toBeHidden();
});

test.describe('a picked folder', () => {
  test.beforeEach(async ({ page }) => {
    await fakeFolders(page);
    await openApp(page, { route: 'batch' });
  });

  test('says that it may hide files, and names the sheets left out', async ({ page }) => {
    const sheets = ['4月', '5月', '6月'].map((name) => ({ name, data: rowsXml([[name]]) }));
    await planBatch(page, { 'in/book.xlsx': xlsx(sheets), 'in/one.xlsx': xlsx(sheets.slice(0, 1)) });
    await expect(page.getByText(HIDES)).toBeVisible();
    await expect(page.getByText('1 workbook has sheets that will not be converted')).toBeVisible();
    await expect(page.getByRole('table', { name: 'Plan' })).toContainText('5月, 6月');
    await startBatch(page);
    await expect(page.getByText('1 workbook has sheets that were not converted.')).toBeVisible();
    await expect(page.getByRole('list', { name: 'Warnings' })).toContainText(/book\.xlsx.*5月, 6月/);
  });

  test('counts fallbacks in the headline although a file failed', async ({ page }) => {
    await planBatch(page, { 'in/a.txt': '\ufeff😀😀', 'in/broken.xlsx': 'PK', 'in/ b.txt': 'b' });
    await startBatch(page);
    await expect(
      page.getByText('2 files could not be converted. 2 places in the outputs need your attention.'),
    ).toBeVisible();
    await expect(page.getByRole('list', { name: 'Files that failed' })).toContainText(
      'a name starts or ends with a space',
    );
  });
});
