import fs from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { button, cell, changeOptions, field, openApp, openFile, verdict } from './support/app';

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
  await expect(page.getByText('No character changes')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+p');
  await expect(page.getByRole('dialog', { name: 'All changes' })).toBeVisible();
  await page.keyboard.press('Escape');
  await changeOptions(page, [], () => page.getByLabel('Output name').fill('b.txt'));
  expect(await downloadBy(page, 'Enter')).toBe('b.txt');
  await expect(page.getByText('b.txt was sent')).toBeVisible();
  expect(await downloadBy(page, 's')).toBe('b.txt');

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

test('a decision is made by keyboard, and keeps the place in the table and the focus', async ({ page }) => {
  await openApp(page);
  const lines = Array.from({ length: 40 }, (_, at) => `絵文字 ${String.fromCodePoint(0x1f600 + at)}\n`);
  await openFile(page, 'a.txt', 'なし\n'.repeat(100) + lines.join(''));
  await page.keyboard.press('F8');
  await expect(page.getByRole('heading', { name: 'Row 101' })).toBeVisible();
  const place = async () => (await cell(page, '絵文字').boundingBox())!.y;
  const before = await place();
  await field(page, 'This cell').press('ArrowRight');
  await expect(field(page, 'Everywhere')).toBeChecked();
  await field(page, 'Replace with').fill('笑');
  await page.keyboard.press('Enter');
  await expect(verdict(page)).toContainText('39 of 140 rows need checking');
  await expect.poll(place).toBe(before);
  await expect(page.getByRole('heading', { name: 'Row 101' })).toBeFocused();
  await page.keyboard.press('F8');
  await expect(page.getByRole('heading', { name: 'Row 102' })).toBeVisible();
});
