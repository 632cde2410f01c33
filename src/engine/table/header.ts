import type { ConvertOptions } from '../options';
import { type Problem, ProblemError } from '../problems/problem';
import type { Row } from '../text/rows';
import { foldHeader } from '../text/table-spec';

const HEADER_CANDIDATES = 50;
const MAX_SHOWN_HEADERS = 30;

/** The input's header row. Without one, `line` is 0 and there are no names. */
export class Header {
  private readonly folded: string[];
  /** The first column with a name, and that name's last character. */
  private readonly probe: number;
  private readonly probeEnd: string;

  constructor(
    readonly line: number,
    readonly names: readonly string[],
    /** Each column's field number, which differs from its place where a sheet's hidden columns are skipped. */
    readonly fields: readonly number[],
  ) {
    this.folded = names.map(foldHeader);
    this.probe = this.folded.findIndex(Boolean);
    this.probeEnd = names[this.probe]?.trimEnd().at(-1) ?? '';
  }

  /** For a message. */
  get shown(): string[] {
    return this.names.filter((name) => name.trim() !== '').slice(0, MAX_SHOWN_HEADERS);
  }

  /** A column's header, or its number if it has none. */
  labelOf(index: number): string {
    return this.names[index]?.trim() || String(this.fields[index] ?? index + 1);
  }

  indexesOf(name: string): number[] {
    const key = foldHeader(name);
    return key === '' ? [] : [...this.folded.keys()].filter((index) => this.folded[index] === key);
  }

  /** The one column that a number or a header names, or -1. Throws if two have that header. */
  find(column: string): number {
    const number = /^\d+$/.test(foldHeader(column)) ? Number(foldHeader(column)) : 0;
    if (number > 0) return this.fields.indexOf(number);
    const indexes = this.indexesOf(column);
    if (indexes.length > 1) throw this.ambiguous(column, indexes);
    return indexes[0] ?? -1;
  }

  ambiguous(name: string, indexes: readonly number[]): ProblemError {
    const headers = indexes.map((index) => `${this.fields[index]}: ${this.names[index]}`);
    return new ProblemError({ code: 'column-ambiguous', name, headers });
  }

  /** Whether a later row is the header again, as where two exports were joined. */
  isRepeatedBy({ cells }: Row): boolean {
    const { folded, probe } = this;
    // Folding is slow, and the last character tells nearly every row apart.
    if (probe < 0 || !cells[probe]?.text.trimEnd().endsWith(this.probeEnd)) return false;
    return folded.every((name, index) => foldHeader(cells[index]?.text ?? '') === name);
  }
}

export function isBlank({ cells }: Row): boolean {
  return cells.every(({ text, stored }) => stored === undefined && (text.trim() === '' || text === '\x1a'));
}

function widthOf({ cells }: Row): number {
  return cells.findLastIndex(({ text }) => text.trim() !== '') + 1;
}

function headerOf(row: Row): Header {
  const { line, cells } = row;
  return new Header(
    line,
    cells.map(({ text }) => text),
    cells.map(({ field }) => field),
  );
}

/** The columns of a file without a header are those that most of its rows have. */
function withoutHeader(rows: readonly Row[]): Header {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const usual = rows.reduce<Row | undefined>(
    (best, row) => (best && counts.get(best.cells.length)! >= counts.get(row.cells.length)! ? best : row),
    undefined,
  );
  return new Header(0, [], usual?.cells.map(({ field }) => field) ?? []);
}

/**
 * The row that `headerRow` names, or else the one that has most of `wanted`. Where none has any, a table that
 * `needsHeader` takes its first full row and warns.
 */
export function findHeader(
  head: readonly Row[],
  wanted: readonly string[],
  headerRow: ConvertOptions['headerRow'],
  needsHeader: boolean,
): { header: Header; warnings: Problem[] } {
  const rows = head.filter((row) => !isBlank(row));
  if (headerRow === 'none' || rows.length === 0) return { header: withoutHeader(rows), warnings: [] };
  if (headerRow !== 'auto') {
    const row = rows.find(({ line }) => line === Number(headerRow));
    if (!row) throw new ProblemError({ code: 'no-row-at-line', line: Number(headerRow) });
    return { header: headerOf(row), warnings: [] };
  }
  const keys = new Set(wanted.map(foldHeader));
  keys.delete('');
  const candidates = rows.slice(0, HEADER_CANDIDATES);
  const matches = candidates.map(
    ({ cells }) => new Set(cells.map(({ text }) => foldHeader(text)).filter((key) => keys.has(key))).size,
  );
  const most = Math.max(...matches);
  if (most === 0 && !needsHeader) return { header: withoutHeader(rows), warnings: [] };
  const tied = candidates.filter((_, index) => matches[index] === most);
  // A title has fewer cells than the header under it.
  const first = most === 0 ? (tied.find((row) => widthOf(row) > 1) ?? tied[0]) : tied[0];
  const header = headerOf(first);
  const other = tied.find((row) => row !== first && !header.isRepeatedBy(row));
  return { header, warnings: other ? [{ code: 'header-tie', line: first.line, other: other.line }] : [] };
}
