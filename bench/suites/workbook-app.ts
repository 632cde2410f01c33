// How soon the built app shows the first rows of a sheet of 100,000 × 20 cells, in Chromium.
import path from 'node:path';
import { timeFirstRows, waitForVerdict, withApp } from '../app';
import { check, ms, scratchFolder } from '../measure';
import { writeRosterWorkbook } from '../roster-workbook';

const input = path.join(scratchFolder(), 'in.xlsx');
writeRosterWorkbook(input, 100_000);
await withApp(async (page) => {
  const start = performance.now();
  const firstRows = await timeFirstRows(page, input);
  await waitForVerdict(page);
  check('ms until the first rows', firstRows, '<=', 1000, `the verdict ${ms(performance.now() - start)}`);
});
