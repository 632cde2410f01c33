import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { button, openApp } from './support/app';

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

    test('the first screen loads at most 100 KB of gzipped script, in one language', async ({
      page,
      context,
    }) => {
      const scripts: Promise<Buffer>[] = [];
      context.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
      await openApp(page);
      // What follows the first paint counts too, and the database is the last of it.
      await expect.poll(() => page.evaluate(async () => (await indexedDB.databases()).length)).toBe(1);
      await page.waitForLoadState('networkidle');
      const bodies = await Promise.all(scripts);
      const size = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
      console.log(`The first screen in ${locale}: ${size} bytes of gzipped script in ${bodies.length} files`);
      expect(size).toBeLessThanOrEqual(100_000);
      expect([label, otherLabel].map((text) => bodies.join('').includes(text))).toEqual([true, false]);
    });
  });
}
