import type { ConvertOptions } from '../options';
import { ProblemError } from '../problems/problem';
import type { CsvRow } from '../csv/rows';

/** What the options say about single columns. Columns and records count from 1. */
export interface Columns {
  /** The columns that clean-up steps and rules touch, if not all. */
  edited?: ReadonlySet<number>;
  byteLimits: ReadonlyMap<number, number>;
  /** The record with the headers, if a column was named by one, else 0. Limits hold after it. */
  headerRecord: number;
  /** The line on which that record starts, else 0. */
  headerLine: number;
}

const MAX_COLUMN = 16_384;
const MAX_WIDTH = 1 << 20;

function items(list: string): string[] {
  return list
    .split(/[,，、]/)
    .map((item) => item.trim())
    .filter(Boolean);
}

function refuse(option: string, value: string, expected: string): never {
  throw new ProblemError({ code: 'bad-option', option, value, expected });
}

/** Full-width digits count, since a Japanese keyboard readily types them. */
function wholeNumber(text: string, limit: number): number | undefined {
  const digits = text.normalize('NFKC').trim();
  return /^\d+$/.test(digits) && Number(digits) >= 1 && Number(digits) <= limit ? Number(digits) : undefined;
}

/** The byte widths in `6,2`, or undefined for an empty option. */
export function parseWidths(option: string, value: string): number[] | undefined {
  if (value === '') return undefined;
  const widths = items(value).map((item) => wholeNumber(item, MAX_WIDTH) ?? refuse(option, value, '6,2,…'));
  return widths.length > 0 ? widths : refuse(option, value, '6,2,…');
}

/** The columns and limits in `2=20,住所=60`. */
export function parseByteLimits(value: string): [column: string, limit: number][] {
  return items(value).map((item) => {
    const [, column, limit = ''] = /^(.+?)\s*[=＝]([^=＝]*)$/.exec(item) ?? [];
    return [column, wholeNumber(limit, MAX_WIDTH) ?? refuse('max-bytes', value, '2=20,住所=60')];
  });
}

/** `3` and `2-4` as numbers, or undefined for a header. */
function numbered(column: string): number[] | undefined {
  const [first, last = first, ...rest] = column
    .normalize('NFKC')
    .split('-')
    .map((end) => wholeNumber(end, MAX_COLUMN) ?? NaN);
  return rest.length === 0 && first <= last
    ? Array.from({ length: last - first + 1 }, (_, i) => first + i)
    : undefined;
}

/** `head` gives the file's first rows. The header is the first that has every name, so title rows may precede it. */
export function resolveColumns(options: ConvertOptions, head: () => readonly CsvRow[]): Columns {
  const fields = items(options.fields);
  const limits = parseByteLimits(options.maxBytes);
  const names = [...fields, ...limits.map(([column]) => column)].filter((column) => !numbered(column));
  const first = names.length > 0 ? head() : [];
  const rows = first.map(({ cells }) => cells.map((cell) => cell.trim()));
  const headerIndex = rows.findIndex((cells) => names.every((name) => cells.includes(name)));
  if (names.length > 0 && headerIndex < 0) {
    const header = rows
      .slice(0, 10)
      .reduce((widest, cells) => (cells.length > widest.length ? cells : widest), []);
    throw new ProblemError({
      code: 'unknown-column',
      names: names.filter((name) => !header.includes(name)),
      header: header.slice(0, 30),
    });
  }
  const numbersOf = (column: string): number[] =>
    numbered(column) ?? rows[headerIndex].flatMap((cell, index) => (cell === column ? [index + 1] : []));
  return {
    ...(fields.length > 0 && { edited: new Set(fields.flatMap(numbersOf)) }),
    byteLimits: new Map(
      limits.flatMap(([column, limit]) => numbersOf(column).map((number) => [number, limit] as const)),
    ),
    headerRecord: headerIndex + 1,
    headerLine: first[headerIndex]?.line ?? 0,
  };
}
