import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';
import axe from 'axe-core';
import iconv from 'iconv-lite';
import * as XLSX from 'xlsx';

interface OpenSettings {
  /** Else the browser's language decides, which is English in these tests. */
  language?: 'en' | 'ja';
  /** A screen's route, such as `tools/inspect`. */
  route?: string;
}

export async function openApp(page: Page, { language, route = '' }: OpenSettings = {}): Promise<void> {
  if (language) await page.addInitScript((code) => localStorage.setItem('mojimori.language', code), language);
  await page.goto(`./#/${route}`);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
}

/** Drops a file on the page, as from the desktop. Strings are UTF-8. Tells whether the page kept the drop. */
export function dropFile(page: Page, name: string, content: string | Uint8Array): Promise<boolean> {
  return page.evaluate(
    async ([name, base64]) => {
      const binary = atob(base64);
      const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([bytes], name));
      return !document.body.dispatchEvent(
        new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
      );
    },
    [name, Buffer.from(content).toString('base64')],
  );
}

/** The sentence in the top bar of the convert screen. */
export function verdict(page: Page): Locator {
  return page.locator('.verdict-bar').getByRole('status');
}

export function grid(page: Page): Locator {
  return page.getByRole('grid');
}

export function mainButton(page: Page): Locator {
  return page.locator('#main-button');
}

/** The first drawn cell that has this text. */
export function cell(page: Page, text: string): Locator {
  return page.getByRole('gridcell').filter({ hasText: text }).first();
}

export function field(page: Page, label: string): Locator {
  return page.getByLabel(label, { exact: true });
}

export async function choosePurpose(page: Page, label: string): Promise<void> {
  await field(page, 'Purpose').selectOption({ label });
}

/** Types another replacement for the chosen cell's character in the panel. */
export async function replaceWith(
  page: Page,
  text: string,
  { scope = 'This cell', remember = false } = {},
): Promise<void> {
  await field(page, scope).check();
  if (remember) await field(page, 'Next time too').check();
  await field(page, 'Replace with').fill(text);
  await field(page, 'Replace with').press('Enter');
}

export function showChanges(page: Page): Promise<void> {
  return page.locator('.panel-foot > button').click();
}

/** False if closing the tab would ask first. */
export function mayLeave(page: Page): Promise<boolean> {
  return page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
}

export function cp932(text: string): Buffer {
  return iconv.encode(text, 'cp932');
}

/** The first sheet's stored values, as another program reads them. */
export function rowsOfWorkbook(bytes: Buffer): unknown[][] {
  const { Sheets, SheetNames } = XLSX.read(bytes);
  return XLSX.utils.sheet_to_json(Sheets[SheetNames[0]], { header: 1 });
}

/** Accepts the best of the candidates that an uncertain estimate shows. */
export function confirmEncoding(page: Page): Promise<void> {
  return page.locator('.candidate.best').getByRole('button').click();
}

/** Drops a file on the convert screen and waits for its verdict, accepting the best candidate if it asks. */
export async function openFile(page: Page, name: string, content: string | Uint8Array): Promise<void> {
  await page.getByRole('heading', { level: 1 }).waitFor();
  expect(await dropFile(page, name, content)).toBe(true);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  await page.locator('.candidate.best, .verdict-bar:not(.info)').first().waitFor();
  if (await page.locator('.candidate.best').isVisible()) await confirmEncoding(page);
  await page.locator('.verdict-bar:not(.info)').waitFor();
}

/** Opens "More options" and the named folds in it, lets `change` set what it likes, and closes it. */
export async function changeOptions(
  page: Page,
  folds: string[],
  change: (dialog: Locator) => Promise<unknown>,
): Promise<void> {
  await page.locator('.more-options').click();
  const dialog = page.getByRole('dialog').first();
  for (const fold of folds) await dialog.locator('summary', { hasText: fold }).click();
  await change(dialog);
  await dialog.locator('.dialog-actions').first().getByRole('button').click();
}

/** Gives a file to the `FileButton` with this label. */
export function pickFile(
  page: Page,
  label: string,
  name: string,
  content: string | Uint8Array,
): Promise<void> {
  return page
    .locator('input[type=file]')
    .and(page.getByLabel(label))
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

export function button(page: Page, name: string): Locator {
  return page.getByRole('button', { name, exact: true });
}

/** Clicks, and gives the download that follows. */
export async function downloadFrom(control: Locator): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([control.page().waitForEvent('download'), control.click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

export async function waitForServiceWorker(page: Page): Promise<void> {
  // It first stores every file of the app, which takes a busy machine longer than any other step.
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 90_000 })
    .toBe('activated');
}

/** Cuts the network once the app is cached, and reloads it from the cache. */
export async function goOffline(page: Page): Promise<void> {
  await waitForServiceWorker(page);
  await page.context().setOffline(true);
  expect((await page.reload())?.fromServiceWorker()).toBe(true);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
}

/** No axe-core violation in either theme, and nothing that makes the page scroll sideways. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run());
    expect(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme} ${id}: ${html}`)),
    ).toEqual([]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
