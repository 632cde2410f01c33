import { pathToFileURL } from 'node:url';
import { expect, type Locator, type Page, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { gaijiFont } from '../src/settings/testing/gaiji-font';
import {
  button,
  changeOptions,
  downloadFrom,
  expectAccessible,
  grid,
  mainButton,
  openApp,
  openFile,
  pickFile,
  verdict,
} from './support/app';

const ROSTER = '番号,氏名\r\n1,\ue000田 花子\r\n2,\ue000川 太郎\r\n3,山田 \ue001子\r\n';
const FONT = gaijiFont([0xe000]);

const row = (page: Page, code: string) => page.getByRole('listitem', { name: `Gaiji ${code}` });
const identify = (page: Page) => button(page, 'Identify the gaiji…').first().click();
const loadFont = (page: Page, bytes: Uint8Array) => pickFile(page, 'Load a gaiji font…', 'EUDC.TTE', bytes);

/** Only the test's font has shapes that are two ems wide. */
async function expectDrawnByTheFont(within: Locator) {
  const shape = within.getByRole('img', { name: 'Gaiji U+E000' }).first();
  const ems = () =>
    shape.evaluate(
      (span) => span.getBoundingClientRect().width / parseFloat(getComputedStyle(span).fontSize),
    );
  await expect.poll(ems).toBeCloseTo(2, 0);
}

test('she sees a gaiji, identifies it, converts, and has the table and the font after a reload', async ({
  page,
}) => {
  test.slow();
  await openApp(page);
  await openFile(page, '名簿.csv', ROSTER);
  await page.locator('.notices').getByRole('button', { name: 'Identify the gaiji…' }).click();
  await expect(row(page, 'F040')).toContainText(/2 times.*田 花子.*川 太郎/);

  // What the browser sends when she closes the file picker.
  await page.getByLabel('Load a gaiji font…').dispatchEvent('cancel', { bubbles: true });
  await loadFont(page, FONT.subarray(0, 20_000));
  await expect(page.getByRole('alert')).toContainText('damaged or cut short');
  await loadFont(page, FONT);
  await expectDrawnByTheFont(row(page, 'F040'));
  await expect(row(page, 'F041')).toContainText('Not in the font');
  await button(page, 'Close').last().click();
  await expectDrawnByTheFont(grid(page));

  await identify(page);
  await row(page, 'F040').getByRole('textbox').fill('吉');
  await expectAccessible(page);
  await row(page, 'F040').getByRole('button', { name: '𠮷' }).click();
  await expect(page.getByRole('dialog').getByRole('status')).toHaveText('Gaiji not identified yet: 1 of 2');
  await button(page, 'Close').last().click();
  await expect(verdict(page)).toContainText(/1 .*check/);

  await identify(page);
  await row(page, 'F041').getByRole('textbox').fill('髙橋');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('Enter one character');
  await row(page, 'F041').getByRole('textbox').fill('U+9AD9');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('Every gaiji is identified');
  await button(page, 'Close').last().click();
  await expect(grid(page)).toContainText('山田 髙子');
  const { bytes } = await downloadFrom(mainButton(page));
  expect(iconv.decode(bytes, 'cp932')).toBe('番号,氏名\r\n1,吉田 花子\r\n2,吉川 太郎\r\n3,山田 髙子\r\n');

  await page.reload();
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await openFile(page, '名簿.csv', ROSTER);
  await expect(grid(page)).toContainText('吉田 花子');
  await identify(page);
  await expectDrawnByTheFont(row(page, 'F040'));
  const table = await downloadFrom(button(page, 'Export as CSV'));
  expect(String(table.bytes)).toBe('\ufeff外字,文字,gaiji_version\r\nF040,𠮷,1\r\nF041,髙,1\r\n');

  await button(page, 'Close').last().click();
  await page.goto('./#/settings');
  const zip = unzipSync((await downloadFrom(button(page, 'Export settings'))).bytes);
  expect(Object.keys(zip).filter((name) => !name.endsWith('.json'))).toEqual(['Gaiji table.gaiji.csv']);
  expect(Buffer.from(zip['Gaiji table.gaiji.csv'])).toEqual(table.bytes);
});

test("imported tables carry gaiji to another site, in a batch too, and the sender's font never draws the receiver's", async ({
  page,
}) => {
  await openApp(page);
  await openFile(page, '名簿.csv', '番号,氏名\r\n1,\ue001田 花子\r\n');
  await changeOptions(page, ['Gaiji'], async (dialog) => {
    const pick = (side: number, name: string, text: string) =>
      dialog
        .getByLabel('Import a gaiji table…')
        .nth(side)
        .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
    await pick(0, '市.csv', '外字,文字\nF040,𠮷\nE000,髙\n');
    await expect(dialog.getByRole('alert')).toContainText('line 3');
    await pick(0, 'gtsto8.txt', '0xf041 0xf0a0aeb7\n');
    await pick(1, '県.csv', 'code,character\nF040,U+20BB7\n');
    await expect(dialog.getByLabel('Sender’s gaiji table')).toHaveValue('gtsto8');
    await expect(dialog.getByLabel('Receiver’s gaiji table')).toHaveValue('県');
  });
  await identify(page);
  await loadFont(page, FONT);
  await expect(row(page, 'F041')).toContainText('Not in the font');
  await button(page, 'Close').last().click();
  await expect(grid(page).locator('mark .chip')).toHaveText('U+E000');
  const { bytes } = await downloadFrom(mainButton(page));
  expect(bytes.toString('hex')).toContain('2cf0409363');

  await page.goto('./#/batch');
  await pickFile(page, 'Choose files', 'a.txt', '\ufeff\ue001田\ue000');
  const zip = unzipSync((await downloadFrom(button(page, 'Confirm and convert all'))).bytes);
  expect(Buffer.from(zip['a_converted.txt']).toString('latin1')).toBe('\xf0\x40\x93\x63[U+E000]');
});

test('the font loads from file://, with no request', async ({ page, context }) => {
  const requests: string[] = [];
  await page.goto(pathToFileURL('dist/mojimori.html').href);
  context.on('request', (request) => requests.push(request.url()));
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await openFile(page, '名簿.csv', ROSTER);
  await identify(page);
  await loadFont(page, FONT);
  await expectDrawnByTheFont(row(page, 'F040'));
  expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([]);
});
