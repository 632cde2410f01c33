import fs from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { button, confirmEncoding, openApp, openFile } from './support/app';
import { stallTask } from './support/jobs';

test.use({ serviceWorkers: 'block' });

async function open(page: Page, files: Parameters<Page['setInputFiles']>[1]): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  // This round trip also lets the browser hear that choosers are awaited before the key opens one.
  await expect(page.locator('[aria-keyshortcuts$="+O"]').first()).toBeVisible();
  await page.keyboard.press('ControlOrMeta+o');
  await (await chooser).setFiles(files);
}

async function downloadBy(page: Page, key: string): Promise<string> {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.keyboard.press(`ControlOrMeta+${key}`),
  ]);
  return download.suggestedFilename();
}

test('shortcuts open, preview, run and save a file, and are listed', async ({ page }) => {
  await openApp(page);
  await open(page, { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('abc') });
  await confirmEncoding(page);
  await expect(page.getByText('Nothing changes')).toBeVisible();
  const preview = await stallTask(page, 'preview');
  await page.keyboard.press('ControlOrMeta+p');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.getByLabel('Output name').fill('b.txt');
  expect(await downloadBy(page, 'Enter')).toBe('b.txt');
  await expect(page.getByText('b.txt was sent')).toBeVisible();
  expect(await downloadBy(page, 's')).toBe('b.txt');
  await preview.resume();

  await button(page, 'Keyboard shortcuts').press('Enter');
  await expect(page.getByRole('dialog').getByRole('term')).toContainText([
    /\+O$/,
    /\+P$/,
    /\+Enter$/,
    /\+S$/,
  ]);
  await page.keyboard.press('Escape');
  await expect(button(page, 'Keyboard shortcuts')).toBeFocused();
});

test('shortcuts open, plan, run and save a batch', async ({ page }, info) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, 'showDirectoryPicker'));
  await openApp(page, { route: 'batch' });
  const folder = info.outputPath('monthly');
  fs.mkdirSync(folder);
  fs.writeFileSync(`${folder}/a.txt`, 'abc');
  await open(page, folder);
  await expect(page.getByText('1 file', { exact: true })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+p');
  await expect(button(page, 'Read the files again')).toBeFocused();
  await expect(button(page, 'Confirm and convert all')).toBeEnabled();
  const name = await downloadBy(page, 'Enter');
  expect(name).toMatch(/^monthly_.*\.zip$/);
  await expect(page.getByText('The batch is done')).toBeVisible();
  expect(await downloadBy(page, 's')).toBe(name);
});

test('the keys of an input method submit and close nothing', async ({ page, context }) => {
  await openApp(page, { route: 'rules' });
  await button(page, 'Add a rule').click();
  await page.getByLabel('Source', { exact: true }).fill('たかはし');
  // Safari sends the key that ended a composition like this: a plain key but for its code.
  const session = await context.newCDPSession(page);
  const press = async (key: string, windowsVirtualKeyCode: number) => {
    const text = key === 'Enter' ? '\r' : undefined;
    await session.send('Input.dispatchKeyEvent', { type: 'keyDown', key, text, windowsVirtualKeyCode });
    await session.send('Input.dispatchKeyEvent', { type: 'keyUp', key, windowsVirtualKeyCode });
  };
  await press('Enter', 229);
  await session.send('Input.imeSetComposition', { text: 'さん', selectionStart: 2, selectionEnd: 2 });
  await press('Enter', 13);
  await press('Escape', 27);
  await session.send('Input.insertText', { text: '様' });
  await expect(page.getByLabel('Source', { exact: true })).toHaveValue('たかはし様');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('table')).toContainText('たかはし様');
});

test('a decision keeps the place in the page and in the summary, and the focus', async ({ page }) => {
  await openApp(page);
  await openFile(
    page,
    'a.txt',
    Array.from({ length: 40 }, (_, at) => `絵文字 ${String.fromCodePoint(0x1f600 + at)}\n`).join(''),
  );
  const table = page.getByRole('table', { name: 'Summary' });
  await table.evaluate((element) => {
    element.scrollIntoView({ block: 'end' });
    element.scrollTop = 1000;
  });
  await table.locator('[aria-rowindex="16"]').getByRole('button').last().press('Enter');
  const place = () => table.evaluate((element) => [element.scrollTop, element.getBoundingClientRect().top]);
  const before = await place();
  const preview = await stallTask(page, 'preview');
  await page.getByRole('dialog').getByRole('textbox').fill('笑');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('progressbar')).toBeAttached();
  expect(await page.locator('.table').evaluate((element) => element.scrollTop)).toBe(before[0]);
  await preview.resume();
  await expect(page.getByText('39 need your attention')).toBeVisible();
  await expect.poll(place).toEqual([before[0], expect.closeTo(before[1], -1)]);
  await expect(table.locator(':focus')).toHaveCount(1);
});
