// The built app in Chromium, on files of 100 MB and 1 GB, beside the CLI. Memory is read from Linux's /proc.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Locator, type Page } from '@playwright/test';
import { preview } from 'vite';
import { button } from '../../e2e/support/app';
import { findChromium } from '../../tools/browsers.js';
import { check, ms, race, runCli, scratchFolder, writeRepeated } from '../measure';
import { rosterRows } from '../roster';

const folder = scratchFolder();
const [input, output] = ['in.csv', 'out.csv'].map((name) => path.join(folder, name));
const block = Buffer.from(rosterRows(50_000).join(''));
const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });

/** The ms from a click until the next frame that shows `text`, measured inside the page. */
function clickUntil(control: Locator, text: string): Promise<number> {
  return control.evaluate(async (element: HTMLElement, text) => {
    const start = performance.now();
    element.click();
    do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 10)));
    while (!document.querySelector('main')!.textContent.includes(text));
    return performance.now() - start;
  }, text);
}

/** Follows the anonymous memory of all the browser's processes, and gives its peak in MB when stopped. */
async function watchMemory(page: Page): Promise<() => number> {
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

type Figures = Record<'firstLines' | 'cancel' | 'run' | 'cli' | 'longestTask' | 'peakMb', number>;

async function measure(megabytes: number): Promise<Figures> {
  writeRepeated(input, block, megabytes);
  fs.rmSync(output, { force: true });
  const { cli } = await race(
    { cli: () => runCli(['convert', input, output, '--input-encoding', 'utf-8']) },
    1,
  );
  const expectedSize = fs.statSync(output).size;
  fs.rmSync(output);

  // A profile on disk, since a private window keeps OPFS in memory.
  const context = await chromium.launchPersistentContext(path.join(folder, `profile-${megabytes}`), {
    executablePath: findChromium(),
    locale: 'en-US',
    downloadsPath: path.join(folder, 'downloads'),
  });
  try {
    const page = context.pages()[0];
    page.setDefaultTimeout(120_000);
    await page.goto(server.resolvedUrls!.local[0]);
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    const tasks = await page.evaluateHandle(() => {
      const durations = [0];
      new PerformanceObserver((list) =>
        durations.push(...list.getEntries().map((task) => task.duration)),
      ).observe({
        type: 'longtask',
      });
      return durations;
    });
    await page.locator('input[type=file]').first().setInputFiles(input);
    const confirm = page.locator('.candidate.best').getByRole('button');
    await confirm.waitFor();
    const stopWatching = await watchMemory(page);
    const firstLines = await confirm.evaluate(async (element: HTMLElement) => {
      const start = performance.now();
      element.click();
      do await new Promise(requestAnimationFrame);
      while (!document.querySelector('.head-lines .line-number'));
      return performance.now() - start;
    });
    await page.getByText('Nothing changes').waitFor();

    const [download, run] = await Promise.all([
      page.waitForEvent('download'),
      clickUntil(button(page, 'Run'), 'Download the result again'),
    ]);
    assert.equal(fs.statSync(await download.path()).size, expectedSize);
    const peakMb = stopWatching();

    let cancel = NaN;
    if (megabytes >= 1000) {
      await button(page, 'Run').click();
      await page.waitForTimeout(500);
      cancel = await clickUntil(button(page, 'Cancel'), 'Cancelled.');
    }
    return { firstLines, cancel, run, cli, peakMb, longestTask: Math.max(...(await tasks.jsonValue())) };
  } finally {
    await context.close();
  }
}

try {
  const small = await measure(100);
  const large = await measure(1000);
  check(
    '1 GB, times the speed of the CLI',
    large.cli / large.run,
    '>=',
    0.5,
    `${ms(large.run)}; CLI ${ms(large.cli)}`,
  );
  const peaks = `${Math.round(large.peakMb)} MB; ${Math.round(small.peakMb)} MB`;
  check('memory for 1 GB, times that for 100 MB', large.peakMb / small.peakMb, '<=', 1.25, peaks);
  check(
    'longest main-thread task in ms, 0 if under 50',
    Math.max(small.longestTask, large.longestTask),
    '<=',
    100,
  );
  check('ms until cancel answers', large.cancel, '<=', 200);
  check('ms from confirming the encoding to the first lines', large.firstLines, '<=', 300);
} finally {
  await server.close();
}
