import { ProblemError } from '../problems/problem';
import { parseCsv } from './rows';

const DELIMITERS = [',', '\t', ';', '|'];
const NAMED = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['comma', ','],
  ['semicolon', ';'],
  ['space', ' '],
]);
const SAMPLE_ROWS = 200;

/** The character that the `delimiter` option names, or undefined if it is to be detected. */
export function parseDelimiter(option: string, name = 'delimiter'): string | undefined {
  if (option === '') return undefined;
  const delimiter = NAMED.get(option.toLowerCase()) ?? option;
  if (delimiter.length === 1 && !'"\r\n'.includes(delimiter)) return delimiter;
  throw new ProblemError({ code: 'bad-option', option: name, value: option, expected: ', ; | tab' });
}

/** The delimiter that a first line such as `sep=;` names. */
export function sepLineDelimiter(head: string): string | undefined {
  return /^"?sep=([\t -!#-~])"?(?:[\r\n]|$)/i.exec(head)?.[1];
}

/**
 * The delimiter that gives the most rows one width, so that title rows and a comma in some amounts do
 * not mislead. `head` is the start of the file.
 */
export function detectDelimiter(head: string, fileName: string, quotes = true): string {
  const declared = sepLineDelimiter(head);
  if (declared) return declared;
  const isTsv = /\.(tsv|tab)$/i.test(fileName);
  if (isTsv && head.includes('\t')) return '\t';
  const sample = head.split('\n', SAMPLE_ROWS).join('\n');
  const present = isTsv ? [] : DELIMITERS.filter((delimiter) => sample.includes(delimiter));
  if (present.length < 2) return present[0] ?? (isTsv ? '\t' : ',');
  const scores = present.map((delimiter) => scoreOf(sample, delimiter, quotes));
  return present[scores.indexOf(Math.max(...scores))];
}

function scoreOf(sample: string, delimiter: string, quotes: boolean): number {
  const rowsByWidth = new Map<number, number>();
  for (const { cells } of parseCsv(sample, delimiter, quotes)) {
    // A quote that survives at the edge of a cell shows that the fields were cut at the wrong places.
    const miscut = cells.some((cell) => /[,\t;|]"|"[,\t;|]/.test(cell));
    if (cells.length > 1)
      rowsByWidth.set(cells.length, (rowsByWidth.get(cells.length) ?? 0) + (miscut ? 0.25 : 1));
  }
  // Among equally regular delimiters the one that gives more columns wins.
  return Math.max(0, ...[...rowsByWidth].map(([width, rows]) => rows + (1 - 1 / width) / 4));
}
