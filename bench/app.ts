// The built app in Chromium, for the suites that time it. Memory is read from Linux's /proc.
import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from '../tools/browsers.js';
import { scratchFolder } from './measure';

/** Gives `work` the first screen, installed and at rest, and a way to ask for the longest task since. */
export async function withApp<Result>(
  work: (page: Page, longestTask: () => Promise<number>) => Promise<Result>,
): Promise<Result> {
  const folder = scratchFolder();
  const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
  // A profile on disk, since a private window keeps OPFS in memory.
  const context = await chromium.launchPersistentContext(path.join(folder, 'profile'), {
    executablePath: findChromium(),
    locale: 'en-US',
    viewport: { width: 1366, height: 768 },
    downloadsPath: path.join(folder, 'downloads'),
  });
  try {
    const page = context.pages()[0];
    page.setDefaultTimeout(180_000);
    await page.goto(server.resolvedUrls!.local[0]);
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    await page.waitForTimeout(2000);
    const tasks = await page.evaluateHandle(() => {
      const durations = [0];
      const observer = new PerformanceObserver((list) =>
        durations.push(...list.getEntries().map((task) => task.duration)),
      );
      observer.observe({ type: 'longtask' });
      return durations;
    });
    return await work(page, async () => Math.max(...(await tasks.jsonValue())));
  } finally {
    await context.close();
    await server.close();
  }
}

/** The ms from the `event` that `act` causes until the frame in which `selector` has `text`, measured inside the page. */
export async function timeUntil(
  page: Page,
  event: string,
  act: () => Promise<unknown>,
  selector: string,
  text = '',
): Promise<number> {
  const timing = await page.evaluateHandle(
    ([event, selector, text]) => ({
      ms: new Promise<Event>((resolve) =>
        addEventListener(event, resolve, { capture: true, once: true }),
      ).then(async ({ timeStamp }) => {
        do await new Promise(requestAnimationFrame);
        while (![...document.querySelectorAll(selector)].some((found) => found.textContent.includes(text)));
        // The frame has been laid out and painted by the next task.
        await new Promise((resolve) => setTimeout(resolve));
        return performance.now() - timeStamp;
      }),
    }),
    [event, selector, text],
  );
  await act();
  return timing.evaluate(({ ms }) => ms);
}

/** The ms from choosing the file until the grid shows rows. Nothing has told the page that a file is coming. */
export function timeFirstRows(page: Page, file: string): Promise<number> {
  const choose = (): Promise<void> => page.locator('input[type=file]').first().setInputFiles(file);
  return timeUntil(page, 'change', choose, '[role=gridcell]');
}

/** The same, but as a person does it: a click on the button, and a second in the picker. */
export async function timeFirstRowsAfterPicker(page: Page, file: string): Promise<number> {
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.locator('.drop-zone .primary').click(),
  ]);
  await page.waitForTimeout(1000);
  return timeUntil(page, 'change', () => picker.setFiles(file), '[role=gridcell]');
}

export function waitForVerdict(page: Page): Promise<void> {
  return page.locator('.verdict-bar:not(.info)').waitFor();
}

/** Follows the anonymous memory of all the browser's processes, and gives its peak in MB when stopped. */
export async function watchMemory(page: Page): Promise<() => number> {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const kilobytes = (id: number): number => {
    const file = `/proc/${id}/status`;
    const status = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
    return Number(/RssAnon:\s*(\d+)/.exec(status)?.[1] ?? 0);
  };
  let peak = 0;
  const timer = setInterval(() => {
    peak = Math.max(
      peak,
      processInfo.reduce((sum, { id }) => sum + kilobytes(id), 0),
    );
  }, 100);
  return () => {
    clearInterval(timer);
    return (peak * 1024) / 1e6;
  };
}
