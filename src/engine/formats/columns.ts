import type { ConvertOptions } from '../options';
import { type Problem, ProblemError } from '../problems/problem';
import type { CsvRow } from '../text/rows';
import { listItems, numberedColumns, visibleHeader, wholeNumber } from '../text/table-spec';

/** What the options say about single columns. Columns and records count from 1. */
export interface Columns {
  /** The columns that clean-up steps and rules touch, if not all. */
  edited?: ReadonlySet<number>;
  byteLimits: ReadonlyMap<number, number>;
  /** The record with the headers, if it was chosen or a column was named by one, else 0. Limits, clean-up and rules start after it. */
  headerRecord: number;
  /** The line on which that record starts, else 0. */
  headerLine: number;
  /** How many fields most of the first rows have. */
  usualWidth: () => number;
  warnings: Problem[];
}

/** Where no option speaks of single columns. */
export const NO_COLUMNS: Columns = {
  byteLimits: new Map(),
  headerRecord: 0,
  headerLine: 0,
  usualWidth: () => 0,
  warnings: [],
};

const MAX_WIDTH = 1 << 20;

function refuse(option: string, value: string, expected: string): never {
  throw new ProblemError({ code: 'bad-option', option, value, expected });
}

/** The byte widths in `6,2`, or undefined for an empty option. */
export function parseWidths(option: string, value: string): number[] | undefined {
  if (value === '') return undefined;
  const widths = listItems(value).map(
    (item) => wholeNumber(item, MAX_WIDTH) ?? refuse(option, value, '6,2,…'),
  );
  return widths.length > 0 ? widths : refuse(option, value, '6,2,…');
}

/** The columns and limits in `2=20,住所=60`. */
export function parseByteLimits(value: string): [column: string, limit: number][] {
  return listItems(value).map((item) => {
    const [, column, limit = ''] = /^(.+?)\s*[=＝]([^=＝]*)$/.exec(item) ?? [];
    return [column, wholeNumber(limit, MAX_WIDTH) ?? refuse('max-bytes', value, '2=20,住所=60')];
  });
}

/** The commonest width. Empty lines do not count, nor do titles and notes of one field among wider rows. */
function usualWidthOf(rows: readonly CsvRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows)
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [1, 0])[0];
}

/** The index of the first row that has every name, and of another that has too. A title of one cell comes last. */
function headerCandidates(rows: readonly string[][], names: readonly string[]): number[] {
  const found = rows.flatMap((cells, index) => (names.every((name) => cells.includes(name)) ? [index] : []));
  const isTitle = (index: number): number => Number(rows[index].filter(Boolean).length === 1);
  return found.sort((a, b) => isTitle(a) - isTitle(b)).slice(0, 2);
}

function pastLastColumn(columns: readonly string[], width: number): Problem[] {
  // A range that starts inside the table is a way to say "and all the rest".
  const past = [...new Set(columns)].filter((column) => (numberedColumns(column)?.[0] ?? 0) > width);
  return width > 0 && past.length > 0 ? [{ code: 'column-past-last', columns: past, width }] : [];
}

/** `head` gives the file's first rows, among which title rows may precede the header. */
export function resolveColumns(options: ConvertOptions, head: () => readonly CsvRow[]): Columns {
  const fields = listItems(options.fields);
  const limits = parseByteLimits(options.maxBytes);
  const columns = [...fields, ...limits.map(([column]) => column)];
  const names = columns.filter((column) => !numberedColumns(column));
  const headerLine = Number(options.headerRow);
  const first = columns.length > 0 || headerLine > 0 ? head() : [];
  const rows = names.length > 0 ? first.map(({ cells }) => cells.map(visibleHeader)) : [];
  const chosen = first.findIndex(({ line }) => line === headerLine);
  if (headerLine > 0 && chosen < 0 && first.length > 0)
    throw new ProblemError({ code: 'no-row-at-line', line: headerLine });
  const [headerIndex = -1, otherIndex] =
    options.headerRow === 'auto' ? headerCandidates(rows, names) : [chosen];
  if (!names.every((name) => rows[headerIndex]?.includes(name))) {
    const header =
      rows[headerIndex] ??
      rows.slice(0, 10).reduce((widest, cells) => (cells.length > widest.length ? cells : widest), []);
    throw new ProblemError({
      code: 'unknown-column',
      names: names.filter((name) => !header.includes(name)),
      header: header.slice(0, 30),
    });
  }
  const widest =
    parseWidths('from-fixed-width', options.fromFixedWidth)?.length ??
    first.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const warnings = pastLastColumn(columns, widest);
  if (otherIndex !== undefined) {
    const [line, other] = [first[headerIndex].line, first[otherIndex].line];
    warnings.push({ code: 'header-row-ambiguous', line, other, names: [...new Set(names)] });
  }
  let usualWidth: number | undefined;
  const numbersOf = (column: string): number[] =>
    numberedColumns(column) ??
    rows[headerIndex].flatMap((cell, index) => (cell === column ? [index + 1] : []));
  return {
    ...(fields.length > 0 && { edited: new Set(fields.flatMap(numbersOf)) }),
    byteLimits: new Map(
      limits.flatMap(([column, limit]) => numbersOf(column).map((number) => [number, limit] as const)),
    ),
    headerRecord: headerIndex + 1,
    headerLine: first[headerIndex]?.line ?? 0,
    usualWidth: () => (usualWidth ??= usualWidthOf(head())),
    warnings,
  };
}
