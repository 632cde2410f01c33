// The CLI on a sheet of 100,000 × 20 cells and on a tenth of it, beside SheetJS's own read and sheet_to_csv.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { columnName } from '../../src/engine/text/rows';
import { escapeXml, xlsx } from '../../src/engine/workbook/testing/workbooks';
import { check, ms, race, runCli, scratchFolder } from '../measure';
import { rosterRows } from '../roster';

const ROWS = 100_000;
const COLUMNS = 20;
const ROUNDS = 2;
/** Time and memory per cell may grow this much over a tenfold size and still count as linear. */
const LINEAR = 1.3;

/** SheetJS at its fastest, with dense sheets, in a process of its own as the CLI is. */
const SHEETJS = `
  import fs from 'node:fs';
  import { read, utils } from 'xlsx';
  const book = read(fs.readFileSync(process.argv[1]), { dense: true });
  fs.writeFileSync(process.argv[2], utils.sheet_to_csv(book.Sheets[book.SheetNames[0]]));`;

/** Half the columns are shared strings. The rest are General, dates, era dates, amounts and postal codes. */
function workbookOf(rows: number): Buffer {
  const strings = new Map<string, number>();
  const data = rosterRows(rows).map((line, row) => {
    const texts = line.trim().split(',');
    const cells = Array.from({ length: COLUMNS }, (_, column) => {
      const start = `<c r="${columnName(column)}${row + 1}"`;
      if (column >= COLUMNS / 2)
        return `${start} s="${column % 5}"><v>${20_000 + ((row * 31 + column) % 26_000)}</v></c>`;
      const text = texts[column % texts.length];
      if (!strings.has(text)) strings.set(text, strings.size);
      return `${start} t="s"><v>${strings.get(text)}</v></c>`;
    });
    return `<row r="${row + 1}">${cells.join('')}</row>`;
  });
  return xlsx([{ data: data.join('') }], {
    formats: [14, 58, 3, '000\\-0000'],
    strings: [...strings.keys()].map((text) => `<si><t>${escapeXml(text)}</t></si>`).join(''),
  });
}

const folder = scratchFolder();
const [input, output] = [path.join(folder, 'in.xlsx'), path.join(folder, 'out.csv')];

async function measure(rows: number): Promise<{ mojimori: number; sheetjs: number; peakMb: number }> {
  fs.writeFileSync(input, workbookOf(rows));
  let peakMb = 0;
  const times = await race(
    {
      sheetjs: () =>
        execFileSync(process.execPath, ['--input-type=module', '-e', SHEETJS, input, output], {
          cwd: import.meta.dirname,
        }),
      mojimori: () => ({ peakMb } = runCli(['convert', input, output, '--force'])),
    },
    ROUNDS,
  );
  assert.equal(fs.readFileSync(output, 'latin1').split('\r\n').length, rows + 1);
  return { ...times, peakMb };
}

// One row gives the cost of starting, which would flatter the growth.
const [start, tenth, whole] = [await measure(1), await measure(ROWS / 10), await measure(ROWS)];
const growth = (key: 'mojimori' | 'peakMb'): number =>
  (whole[key] - start[key]) / (tenth[key] - start[key]) / 10;
check(
  "100,000 × 20 cells, times SheetJS's time",
  whole.mojimori / whole.sheetjs,
  '<=',
  1.2,
  `${ms(whole.mojimori)}; SheetJS ${ms(whole.sheetjs)}`,
);
check(
  'time per cell, against a tenth of the size',
  growth('mojimori'),
  '<=',
  LINEAR,
  `${ms(whole.mojimori)}; a tenth ${ms(tenth.mojimori)}`,
);
check(
  'memory per cell, against a tenth of the size',
  growth('peakMb'),
  '<=',
  LINEAR,
  `${whole.peakMb.toFixed(0)} MB; a tenth ${tenth.peakMb.toFixed(0)} MB`,
);
