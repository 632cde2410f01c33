// The built app in Chromium, on files of 100 MB and 1 GB, beside the CLI.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { timeUntil, waitForVerdict, watchMemory, withApp } from '../app';
import { check, ms, race, runCli, scratchFolder, writeRepeated } from '../measure';
import { rosterRows } from '../roster';

const folder = scratchFolder();
const [input, output] = ['in.csv', 'out.csv'].map((name) => path.join(folder, name));
const block = Buffer.from(rosterRows(50_000).join(''));

type Figures = Record<'cancel' | 'run' | 'cli' | 'longestTask' | 'peakMb', number>;

async function measure(megabytes: number): Promise<Figures> {
  writeRepeated(input, block, megabytes);
  fs.rmSync(output, { force: true });
  const { cli } = await race(
    { cli: () => runCli(['convert', input, output, '--input-encoding', 'utf-8']) },
    1,
  );
  const expectedSize = fs.statSync(output).size;
  fs.rmSync(output);

  return withApp(async (page, longestTask) => {
    const stopWatching = await watchMemory(page);
    await page.locator('input[type=file]').first().setInputFiles(input);
    await waitForVerdict(page);
    const convert = (): Promise<void> => page.locator('#main-button').click();
    const [download, run] = await Promise.all([
      page.waitForEvent('download'),
      timeUntil(page, 'click', convert, 'button', 'Download again'),
    ]);
    assert.equal(fs.statSync(await download.path()).size, expectedSize);
    const peakMb = stopWatching();

    let cancel = NaN;
    if (megabytes >= 1000) {
      await convert();
      await page.waitForTimeout(500);
      const stop = (): Promise<void> => page.locator('.verdict-bar button:not(#main-button)').click();
      cancel = await timeUntil(page, 'click', stop, '.output-note');
    }
    return { cancel, run, cli, peakMb, longestTask: await longestTask() };
  });
}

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
