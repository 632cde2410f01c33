import { gzipSync } from 'node:zlib';
import { expect, type Page, test } from '@playwright/test';
import { button, cell, dropFile, openApp, verdict } from './support/app';

/** The scripts that arrive from now on, once the network is idle. */
function watchScripts(page: Page): () => Promise<{ bodies: Buffer[]; size: number }> {
  const scripts: Promise<Buffer>[] = [];
  page
    .context()
    .on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  return async () => {
    await page.waitForLoadState('networkidle');
    const bodies = await Promise.all(scripts);
    return { bodies, size: bodies.reduce((sum, body) => sum + gzipSync(body).length, 0) };
  };
}

test.describe('in a Japanese browser', () => {
  test.use({ locale: 'ja-JP' });

  test('starts in Japanese, and remembers another language and theme', async ({ page }) => {
    await openApp(page);
    await expect(page.locator('html')).toHaveAttribute('lang', 'ja');
    await page.getByLabel('配色').selectOption('dark');
    await page.getByLabel('言語').selectOption('en');
    await page.reload();
    await expect(button(page, 'Open in Excel')).toBeVisible();
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  });
});

for (const [locale, label, otherLabel] of [
  ['ja-JP', '何に使いますか', 'What is it for?'],
  ['en-US', 'What is it for?', '何に使いますか'],
]) {
  test.describe(`in ${locale}`, () => {
    test.use({ locale });

    test('the first screen loads at most 100 KB of gzipped script, in one language', async ({ page }) => {
      const loaded = watchScripts(page);
      await openApp(page);
      // What follows the first paint counts too, and the database is the last of it.
      await expect.poll(() => page.evaluate(async () => (await indexedDB.databases()).length)).toBe(1);
      const { bodies, size } = await loaded();
      console.log(`The first screen in ${locale}: ${size} bytes of gzipped script in ${bodies.length} files`);
      expect(size).toBeLessThanOrEqual(100_000);
      expect([label, otherLabel].map((text) => bodies.join('').includes(text))).toEqual([true, false]);
    });
  });
}

test('a remembered destination with a pattern keeps the first screen within 100 KB', async ({
  page,
  context,
}) => {
  await openApp(page);
  await button(page, 'Yamato B2 Cloud').click();
  const storedSettings = (): Promise<string> =>
    context.storageState({ indexedDB: true }).then(JSON.stringify);
  await expect.poll(storedSettings).toContain('yamato-b2');
  // Its workers may still be loading.
  await page.close();

  const next = await context.newPage();
  const loaded = watchScripts(next);
  await openApp(next);
  await expect(next.locator('.destination-note')).toBeVisible();
  expect((await loaded()).size).toBeLessThanOrEqual(100_000);
});

test('a drag starts the worker and the screen before the file comes', async ({ page }) => {
  await openApp(page);
  expect(page.workers()).toEqual([]);
  await Promise.all([
    page.waitForEvent('worker'),
    page.waitForResponse('**/workspace-*.js'),
    page.locator('body').dispatchEvent('dragenter'),
  ]);
  await dropFile(page, 'a.csv', '氏名,住所\r\n𠮷田 花子,東京都港区\r\n');
  await expect(cell(page, '吉田 花子')).toBeVisible();
  await expect(verdict(page)).toContainText('Ready');
});
