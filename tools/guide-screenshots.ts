// Takes the guide's pictures by following its steps in the built app. After `npm run build:app`, run
// `npx tsx tools/guide-screenshots.ts`, with the names of pages to take only theirs, and build again.
import fs from 'node:fs';
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from './browsers.js';
import { followGuide, GUIDE_FOLDER, TASKS } from './guide-walks.ts';

/** A small window, so that its words can still be read at half the page's width. */
const viewport = { width: 1200, height: 700 };
const named = process.argv.slice(2);

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  for (const task of TASKS.filter((one) => named.length === 0 || named.includes(one)))
    for (const locale of ['ja', 'en']) {
      const page = await browser.newPage({ locale, viewport, serviceWorkers: 'block' });
      await page.goto(`${server.resolvedUrls!.local[0]}#/guide/${task}`);
      await followGuide(page, locale, task, async () => {
        await page.mouse.move(0, 0);
        // Suggestions and notices come from the worker a moment after the table.
        await page.waitForTimeout(1000);
        // Playwright offers only PNG and JPEG, and every picture goes into the single file.
        const devTools = await page.context().newCDPSession(page);
        const { data } = await devTools.send('Page.captureScreenshot', { format: 'webp', quality: 35 });
        fs.writeFileSync(new URL(`${locale}/${task}.webp`, GUIDE_FOLDER), data, 'base64');
      });
      await page.close();
    }
} finally {
  await browser.close();
  await server.close();
}
