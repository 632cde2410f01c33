import { expect, type Page, test } from '@playwright/test';
import iconv from 'iconv-lite';
import { rowsXml, xlsx } from '../src/engine/workbook/testing/workbooks';
import { downloadFrom, mainButton } from './support/app';

/** Starts the app as the desktop does, at the manifest's address for files. A null file has gone missing. */
async function launch(page: Page, files: Record<string, string | Uint8Array | null>): Promise<void> {
  const manifest = await (await page.request.get('manifest.webmanifest')).json();
  const [{ action, accept }] = manifest.file_handlers;
  for (const name of Object.keys(files))
    expect(Object.values(accept).flat()).toContain(name.replace(/.*\./, '.'));
  await page.addInitScript(
    (entries) => {
      const files = entries.map(([name, bytes]) => ({
        name,
        getFile: async () =>
          bytes
            ? new File([new Uint8Array(bytes)], name)
            : Promise.reject(new DOMException('', 'NotFoundError')),
      }));
      Object.defineProperty(window, 'launchQueue', {
        value: { setConsumer: (consume) => consume({ files }) },
      });
    },
    Object.entries(files).map(([name, content]) => [name, content && [...Buffer.from(content)]] as const),
  );
  await page.goto(action);
}

test('a CSV from the desktop is converted', async ({ page }) => {
  await launch(page, { '名簿.csv': '氏名,住所\r\n' });
  expect(await downloadFrom(mainButton(page))).toEqual({
    name: '名簿_converted.csv',
    bytes: iconv.encode('氏名,住所\r\n', 'cp932'),
  });
});

test('several files from the desktop make a batch', async ({ page }) => {
  await launch(page, { 'a.txt': 'a', 'b.xlsx': xlsx([{ data: rowsXml([['表']]) }]) });
  await expect(page.getByRole('table', { name: 'Plan' })).toContainText(/a_converted\.txt.*b_converted\.csv/);
});

test('a file that has gone is named', async ({ page }) => {
  await launch(page, { 'gone.txt': null });
  await expect(page.getByRole('alert')).toContainText('gone.txt could not be opened');
});
