// Scores repair on generated rosters and Debian's translations, which iconv-lite garbles, and checks its memory.
// `npx tsx bench/suites/repair.ts utf_ken_all.csv` scores it on Japan Post's addresses instead.
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import {
  garble,
  inventsNothing,
  type Mistake,
  repairText,
  survives,
} from '../../src/engine/tools/repair/testing/garble';
import type { Split } from '../../tools/detection/debian';
import { check, runCli, scratchFolder, writeRepeated } from '../measure';
import {
  BEYOND_REPAIR,
  CHINESE_AND_KOREAN,
  correctTexts,
  garbledLines,
  type ProseKind,
  UTF_8_MISREAD,
} from '../repair-prose';
import { rosterRows, seededRandom } from '../roster';

const [postalFile] = process.argv.slice(2);

const ROWS = 3000;
const GARBLED_FIELDS_PERCENT = 30;
/** Fewer survivors than this give no figure. */
const LEAST_SAMPLE = 20;

const KINDS = [
  'utf-8>cp932',
  'utf-8>Windows 1252',
  'utf-8>windows-1252',
  'utf-8>latin1',
  'cp932>Windows 1252',
  'cp932>windows-1252',
  'cp932>latin1',
  'euc-jp>latin1',
  'euc-jp>cp932',
  'cp932>euc-jp',
  'utf-8>Windows 1252, utf-8>Windows 1252',
  'utf-8>cp932, utf-8>cp932',
  'utf-8>cp932, utf-8>latin1',
  'cp932>Windows 1252, utf-8>Windows 1252',
  'euc-jp>latin1, utf-8>latin1',
];

interface Outcome {
  original: string;
  garbled: string;
  mended: string;
}

/** Rows of fields, and an address for each row. */
interface Material {
  rows: string[][];
  addresses: string[];
  /** The same in half-width kana: read as EUC-JP, nothing else of cp932 survives. */
  readings: string[];
}

const HALF_WIDTH = new Map(
  Array.from({ length: 63 }, (_, i) => String.fromCharCode(0xff61 + i)).map((half) => [
    half.normalize('NFKC'),
    half,
  ]),
);
const narrow = (kana: string): string =>
  [...kana.normalize('NFD')].map((it) => HALF_WIDTH.get(it) ?? it).join('');
const fieldsOf = (line: string): string[] => line.trimEnd().replaceAll('"', '').split(',');

function rosterMaterial(): Material {
  const rows = rosterRows(ROWS, 'japanese', 7).map(fieldsOf);
  return {
    rows: rows.map(([, name, kana, , address]) => [name, narrow(kana), address]),
    addresses: rows.map((row) => row[4]),
    readings: rows.map((row) => narrow(row[2].replace(' ', ''))),
  };
}

function postalMaterial(file: string): Material {
  const all = fs.readFileSync(file, 'utf8').trimEnd().split('\n').map(fieldsOf);
  const holds = (text: string, name: string): boolean =>
    iconv.decode(iconv.encode(text, name), name) === text;
  const rows = Array.from({ length: ROWS }, (_, i) => all[Math.floor((i * all.length) / ROWS)].slice(3, 9))
    .map((row) => row.map((field, i) => (i < 3 ? narrow(field).normalize('NFC') : field)))
    .filter((row) => holds(row.join(), 'cp932') && holds(row.join(), 'euc-jp'));
  const joined = (start: number): string[] => rows.map((row) => row.slice(start, start + 3).join(''));
  return { rows, addresses: joined(3), readings: joined(0) };
}

/** Each line is a file of its own, so that nothing around it helps. */
async function lineOutcomes(lines: readonly string[], mistakes: Mistake[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const original of lines) {
    const garbled = garble(original, ...mistakes);
    outcomes.push({ original, garbled, mended: (await repairText(garbled)).text });
  }
  return outcomes;
}

async function fieldOutcomes(rows: readonly string[][], mistakes: Mistake[]): Promise<Outcome[]> {
  const random = seededRandom(11);
  const garbled = rows.map((row) =>
    row.map((it) => (random(100) < GARBLED_FIELDS_PERCENT ? garble(it, ...mistakes) : it)),
  );
  const { text } = await repairText(garbled.map((row) => `${row.join(',')}\n`).join(''), { format: 'csv' });
  const mended = text.split('\n').map((line) => line.split(','));
  return rows.flatMap((row, y) =>
    row.map((original, x) => ({ original, garbled: garbled[y][x], mended: mended[y][x] })),
  );
}

async function scoreAccuracy({ rows, addresses, readings }: Material): Promise<void> {
  let changed = 0;
  for (const kind of KINDS) {
    const mistakes = kind.split(', ').map((step) => step.split('>') as unknown as Mistake);
    const lines = await lineOutcomes(kind === 'cp932>euc-jp' ? readings : addresses, mistakes);
    const fields = await fieldOutcomes(rows, mistakes);
    changed += fields.filter(
      ({ original, garbled, mended }) => garbled === original && mended !== original,
    ).length;
    for (const [unit, outcomes] of Object.entries({ lines, fields })) {
      const whole = outcomes.filter((it) => it.garbled !== it.original && survives(it.original, ...mistakes));
      const percent = (100 * whole.filter((it) => it.mended === it.original).length) / whole.length;
      const label = `${kind}, ${unit} mended, %`;
      if (whole.length < LEAST_SAMPLE) continue;
      // A roster has readings of names only. These become three or four kanji, which could be a name too.
      if (kind === 'cp932>euc-jp' && unit === 'lines' && !postalFile)
        console.log(`     ${label}: ${percent.toFixed(2)}  of ${whole.length}`);
      else check(label, percent, '>=', 95, `of ${whole.length}`);
    }
    const lossy = [...lines, ...fields].filter(
      (it) => it.garbled !== it.original && !survives(it.original, ...mistakes),
    );
    const marked = lossy.filter((it) => it.mended !== it.garbled);
    const invented = marked.filter((it) => !inventsNothing(it.mended, it.original));
    if (lossy.length > 0)
      console.log(
        `     with losses: ${lossy.length}, marked: ${marked.length}, with a character that the original lacks: ${invented.length}`,
      );
  }
  check('correct fields changed beside garbled ones', changed, '<=', 0);
}

async function scoreCorrectText(): Promise<void> {
  for (const language of ['japanese', 'western', 'chinese', 'korean'] as const) {
    const { repairs } = await repairText(rosterRows(20_000, language).join(''), { format: 'csv' });
    check(`changes in a correct ${language} roster`, repairs.length, '<=', 0);
  }
}

/** The percentages of lines, each a file of its own, that came back exactly, and that became something else. */
async function scoreLines(kinds: readonly ProseKind[], split: Split, short = false) {
  const lines = kinds.flatMap((kind) => garbledLines(kind, split, short));
  let [mended, wrong] = [0, 0];
  for (const [original, garbled] of lines) {
    const { text } = await repairText(garbled);
    if (text === original) mended++;
    else if (text !== garbled) wrong++;
  }
  return { mended: (100 * mended) / lines.length, wrong: (100 * wrong) / lines.length, count: lines.length };
}

/** Thresholds are set on `tune`, whose figures stand beside those of `test`. */
async function scoreProse(): Promise<void> {
  const groups: [label: string, kinds: ProseKind[], leastMended: number, short?: boolean][] = [
    ['Chinese and Korean lines', CHINESE_AND_KOREAN, 95],
    ['Chinese and Korean words', CHINESE_AND_KOREAN, 60, true],
    ['UTF-8 lines', UTF_8_MISREAD, 95],
    ['lines beyond repair', BEYOND_REPAIR, 0],
  ];
  for (const [label, kinds, leastMended, short] of groups) {
    const [tune, test] = [await scoreLines(kinds, 'tune', short), await scoreLines(kinds, 'test', short)];
    const detail = (key: 'mended' | 'wrong'): string =>
      `of ${test.count}; tune ${tune[key].toFixed(2)} of ${tune.count}`;
    if (leastMended > 0) check(`${label} mended, %`, test.mended, '>=', leastMended, detail('mended'));
    check(`${label} changed into something else, %`, test.wrong, '<=', 1, detail('wrong'));
  }
  const harmed = async (texts: readonly string[]): Promise<number> => {
    let count = 0;
    for (const text of texts) if ((await repairText(text)).repairs.length > 0) count++;
    return count;
  };
  const [tune, test] = [correctTexts('tune'), correctTexts('test')];
  for (const label of Object.keys(test) as (keyof typeof test)[]) {
    const detail = `of ${test[label].length}; tune ${await harmed(tune[label])} of ${tune[label].length}`;
    // Ã before a mark, as in ECRÃ“, is exactly what a garbled capital is.
    check(
      `correct ${label} changed`,
      await harmed(test[label]),
      '<=',
      label === 'words before a mark' ? 10 : 0,
      detail,
    );
  }
}

function checkMemory(): void {
  const folder = scratchFolder();
  const [input, output] = ['in.csv', 'out.csv'].map((name) => path.join(folder, name));
  const rows = rosterRows(5000).map((row, i) => (i % 20 === 0 ? garble(row, ['utf-8', 'latin1']) : row));
  const [small, large] = [25, 100].map((megabytes) => {
    writeRepeated(input, Buffer.from(rows.join('')), megabytes);
    return runCli(['repair', input, output, '--force']).peakMb;
  });
  check(
    'peak memory for 100 MB over 25 MB',
    large / small,
    '<=',
    1.25,
    `${large.toFixed(0)} and ${small.toFixed(0)} MB`,
  );
}

await scoreAccuracy(postalFile ? postalMaterial(postalFile) : rosterMaterial());
if (!postalFile) {
  await scoreCorrectText();
  await scoreProse();
  checkMemory();
}
