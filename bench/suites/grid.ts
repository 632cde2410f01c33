// The grid of the built app in Chromium, on a million rows, and on a tenth of them for the memory.
import fs from 'node:fs';
import path from 'node:path';
import {
  timeFirstRows,
  timeFirstRowsAfterPicker,
  timeUntil,
  waitForVerdict,
  watchMemory,
  withApp,
} from '../app';
import { check, ms, scratchFolder } from '../measure';
import { rosterRows } from '../roster';

const SELECTED = '[role=gridcell][aria-selected=true]';
const TRIES = 9;

const input = path.join(scratchFolder(), 'in.csv');
const block = rosterRows(10_000);

/** A row's number is its line. One in 100 has a replacement, and the 5,000th of each 10,000 is to be checked. */
function writeRoster(count: number): void {
  fs.writeFileSync(input, '');
  for (let first = 1; first <= count; first += block.length) {
    const mark = (index: number): string => (index === 4999 ? '😀' : index % 100 === 3 ? '𠮷' : '');
    fs.appendFileSync(
      input,
      block.map((row, index) => row.replace(/^\d+,/, `${first + index},${mark(index)}`)).join(''),
    );
  }
}

function measure(count: number) {
  writeRoster(count);
  return withApp(async (page, longestTask) => {
    const stopWatching = await watchMemory(page);
    const start = performance.now();
    const firstRows = await timeFirstRows(page, input);
    await waitForVerdict(page);
    const verdict = performance.now() - start;
    const pressUntil = (key: string, selector: string, text: string): Promise<number> =>
      timeUntil(page, 'keydown', () => page.keyboard.press(key), selector, text);

    const times = { jump: [] as number[], next: [] as number[], edit: [] as number[] };
    for (let turn = 1; turn <= TRIES; turn++) {
      const line = (((turn * 7) % 10) * count) / 10 + 1234;
      await page.locator('.grid-go').fill(String(line));
      times.jump.push(await pressUntil('Enter', `[role=row]:has(${SELECTED})`, String(line)));
      times.next.push(await pressUntil('F8', SELECTED, '[U+1F600]'));
      await page.keyboard.press('Enter');
      await page.locator('.grid-editor textarea').fill('山田');
      // The count and the cell come in one answer.
      times.edit.push(await pressUntil('Enter', '.verdict-text', `${count / block.length - turn} of `));
    }
    const searchFor = (): Promise<void> => page.locator('.grid-search').fill(`${count - 1}`);
    const search = await timeUntil(page, 'input', searchFor, '.grid-note', '1 row found');
    return { firstRows, verdict, search, times, peakMb: stopWatching(), longestTask: await longestTask() };
  });
}

const small = await measure(100_000);
const large = await measure(1_000_000);
const afterPicker = await withApp((page) => timeFirstRowsAfterPicker(page, input));
check('ms from choosing the file in the picker to the first rows', afterPicker, '<=', 300);
check(
  'the same with no earlier sign of a file',
  large.firstRows,
  '<=',
  300,
  `the verdict ${ms(large.verdict)}; a search ${ms(large.search)}`,
);
for (const [label, times] of [
  ['a jump to a row', large.times.jump],
  ['the next finding', large.times.next],
  ['an edit and its counts', large.times.edit],
] as const) {
  times.sort((a, b) => a - b);
  check(
    `ms for ${label}, the slowest of ${TRIES}`,
    times[TRIES - 1],
    '<=',
    100,
    `median ${ms(times[TRIES >> 1])}`,
  );
}
check('longest main-thread task in ms, 0 if under 50', large.longestTask, '<=', 100);
const peaks = `${Math.round(large.peakMb)} MB; ${Math.round(small.peakMb)} MB`;
check('memory for a million rows, times that for 100,000', large.peakMb / small.peakMb, '<=', 1.25, peaks);
