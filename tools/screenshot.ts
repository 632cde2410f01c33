// Takes the screenshots in docs/ from the built app. Run with `npx tsx tools/screenshot.ts`.
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from './browsers.js';

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  for (const [locale, sample, path] of [
    ['en-US', 'Try the sample', 'docs/screenshot.png'],
    ['ja-JP', 'サンプルで試す', 'docs/screenshot.ja.png'],
  ]) {
    const page = await browser.newPage({ locale, viewport: { width: 1366, height: 768 } });
    await page.goto(server.resolvedUrls!.local[0]);
    await page.getByRole('button', { name: /Shift_JIS/ }).click();
    await page.getByRole('button', { name: sample }).click();
    await page.getByRole('gridcell', { name: /田 見本/ }).click();
    await page.locator('.suggestions > *').first().waitFor();
    await page.locator('.notices .notice').waitFor();
    await page.mouse.move(0, 0);
    await page.screenshot({ path });
  }
} finally {
  await browser.close();
  await server.close();
}
