// The CLI on a sheet of 100,000 × 20 cells beside exceljs's streaming reader, and on a million rows.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { check, ms, race, runCli, scratchFolder } from '../measure';
import { COLUMNS, writeRosterWorkbook } from '../roster-workbook';

const ROWS = 100_000;
const ROUNDS = 3;
/** Time and memory per cell may grow this much over a tenfold size and still count as linear. */
const LINEAR = 1.3;

/** It only counts the cells, where the CLI also formats, converts and writes them. Dates need the styles. */
const EXCELJS = `
  const { WorkbookReader } = require('exceljs').stream.xlsx;
  (async () => {
    let cells = 0;
    for await (const sheet of new WorkbookReader(process.argv[1], { sharedStrings: 'cache', styles: 'cache' }))
      for await (const row of sheet) cells += row.values.length - 1;
    console.log(cells);
  })();`;

const folder = scratchFolder();
const [input, output] = [path.join(folder, 'in.xlsx'), path.join(folder, 'out.csv')];

function exceljs(): void {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const cells = execFileSync(process.execPath, ['-e', EXCELJS, input], { cwd: import.meta.dirname, env });
  assert.equal(Number(cells), ROWS * COLUMNS);
}

async function measure(
  rows: number,
  rounds: number,
): Promise<{ time: number; peer: number; peakMb: number }> {
  writeRosterWorkbook(input, rows);
  let peakMb = 0;
  const times = await race(
    {
      peer: () => rows === ROWS && exceljs(),
      time: () => (peakMb = Math.max(peakMb, runCli(['convert', input, output, '--force']).peakMb)),
    },
    rounds,
  );
  assert.equal(fs.readFileSync(output, 'latin1').split('\r\n').length, rows + 1);
  return { ...times, peakMb };
}

// One row gives the cost of starting, which would flatter the growth.
const [start, usual, million] = [
  await measure(1, ROUNDS),
  await measure(ROWS, ROUNDS),
  await measure(10 * ROWS, 1),
];
const growth = (key: 'time' | 'peakMb'): number =>
  (million[key] - start[key]) / (usual[key] - start[key]) / 10;
check(
  "100,000 × 20 cells, times as fast as exceljs's streaming reader",
  usual.peer / usual.time,
  '>=',
  2,
  `${ms(usual.time)}; exceljs ${ms(usual.peer)}`,
);
check('100,000 × 20 cells, peak MB', usual.peakMb, '<=', 250);
check('a million rows, time per cell against 100,000', growth('time'), '<=', LINEAR, ms(million.time));
check(
  'a million rows, memory per cell against 100,000',
  growth('peakMb'),
  '<=',
  LINEAR,
  `${million.peakMb.toFixed(0)} MB`,
);
