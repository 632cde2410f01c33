import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { button, expectAccessible, openApp } from './support/app';

test.describe('in a Japanese browser', () => {
  test.use({ locale: 'ja-JP', serviceWorkers: 'block' });

  test('starts in Japanese, and remembers another language and theme', async ({ page }) => {
    await openApp(page);
    await expect(page.locator('html')).toHaveAttribute('lang', 'ja');
    await page.getByLabel('配色').selectOption('dark');
    await page.getByLabel('言語').selectOption('en');
    await page.reload();
    await expect(button(page, 'Run')).toBeVisible();
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  });

  test('the first screen loads under 100 KB of gzipped script, in one language', async ({ page }) => {
    const scripts: Promise<Buffer>[] = [];
    page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
    await openApp(page);
    const bodies = await Promise.all(scripts);
    expect(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThan(100_000);
    expect(bodies.join('')).toContain('入力の文字コード');
    expect(bodies.join('')).not.toContain('Input encoding');
  });
});

for (const [language, width, sample, run] of [
  ['en', 1280, 'Try the sample', 'Run'],
  ['ja', 390, 'サンプルで試す', '実行'],
] as const) {
  test(`the convert screen is accessible in ${language} at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 900 });
    await openApp(page, { language });
    await expectAccessible(page);
    await button(page, sample).press('Enter');
    await expect(page.getByRole('table')).toContainText('ZWSP');
    await button(page, run).press('Enter');
    for (const fold of await page.locator('summary').all()) await fold.press('Enter');
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      await expectAccessible(page);
    }
  });
}
