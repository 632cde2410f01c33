import { writeFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';
import iconv from 'iconv-lite';
import { button, downloadFrom, mainButton, mayLeave, openApp, openFile } from './support/app';
import { spooledFiles, stallTask } from './support/jobs';
import { goTo, openWithRules } from './support/rules';

/** Its output is past the size that stays in memory. */
const LARGE_TEXT = '見本 太郎,架空県見本市 1-2-3,0123456789012345678901234567890123456789\n'.repeat(270_000);

test.beforeEach(({ page }) => openApp(page));

test('cancel ends a job whose worker does not answer, and the next job works', async ({ page }) => {
  await openFile(page, 'a.txt', 'abc');
  await expect(page.getByText('No character changes')).toBeVisible();
  await stallTask(page, 'convert');
  await mainButton(page).click();
  await expect.poll(() => mayLeave(page)).toBe(false);
  await button(page, 'Cancel').click();
  await expect(page.getByText('Cancelled.')).toBeVisible();
  await expect.poll(() => mayLeave(page)).toBe(true);
  expect((await downloadFrom(mainButton(page))).bytes.toString()).toBe('abc');
});

test('a crashed worker gives a message, and the next job gets a new one', async ({ page }) => {
  await openFile(page, 'a.txt', 'abc');
  await expect(page.getByText('No character changes')).toBeVisible();
  const stalled = await stallTask(page, 'convert');
  await mainButton(page).click();
  await stalled.crash();
  await expect(page.getByRole('alert')).toContainText('stopped unexpectedly');
  await button(page, 'Check the file again').click();
  await expect(page.getByText('No character changes')).toBeVisible();
  expect(String((await downloadFrom(mainButton(page))).bytes)).toBe('abc');
});

test('a file that changes on disk is named as the cause', async ({ page }, info) => {
  const path = info.outputPath('a.txt');
  await writeFile(path, 'abc');
  await page.locator('input[type=file]').first().setInputFiles(path);
  await expect(page.getByText('No character changes')).toBeVisible();
  await writeFile(path, 'longer now');
  await mainButton(page).click();
  await expect(page.getByRole('alert')).toContainText('a.txt was changed or removed');
});

for (const opfs of [true, false]) {
  test(`a large output is whole ${opfs ? 'through OPFS, and swept only once its tab is gone' : 'without OPFS'}`, async ({
    page,
    context,
  }, info) => {
    const path = info.outputPath('large.csv');
    await writeFile(path, LARGE_TEXT);
    await page.locator('input[type=file]').first().setInputFiles(path);
    await expect(page.getByText('No character changes')).toBeVisible({ timeout: 60_000 });
    for (const worker of opfs ? [] : page.workers())
      await worker.evaluate(
        () => void (navigator.storage.getDirectory = () => Promise.reject(new Error('refused'))),
      );
    const { bytes } = await downloadFrom(mainButton(page));
    expect(bytes.equals(iconv.encode(LARGE_TEXT, 'cp932'))).toBe(true);
    expect(await spooledFiles(page)).toHaveLength(opfs ? 1 : 0);
    if (!opfs) return;

    const other = await context.newPage();
    await openApp(other);
    expect((await downloadFrom(button(page, 'Download again'))).bytes.equals(bytes)).toBe(true);
    await page.close();
    await expect(async () => {
      await other.reload();
      await expect.poll(() => spooledFiles(other), { timeout: 2000 }).toEqual([]);
    }).toPass();
  });
}

test('a run that starts before the chosen dictionary has loaded still applies it', async ({ page }) => {
  await openWithRules(page, '山,川,');
  await goTo(page, 'Convert');
  await button(page, 'Make it UTF-8').click();
  await openFile(page, 'a.txt', '\ufeff山');
  await page.locator('.more-options').click();
  await page.getByLabel('Your rules').selectOption('');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByLabel('Your rules').evaluate((select: HTMLSelectElement) => {
      select.value = 'replacement_rules';
      select.dispatchEvent(new Event('change'));
      document.querySelector<HTMLElement>('[aria-keyshortcuts*="Enter"]')!.click();
    }),
  ]);
  expect(await text(await download.createReadStream())).toBe('川');
});
