import { INVALID_BYTE_BASE } from '../codecs/codec';
import { type Progress, type Source, throwIfCancelled } from '../io';
import type { ConvertOptions } from '../options';
import { type Problem, ProblemError } from '../problems/problem';
import { type Cell, cellAddress, type Row, type RowSource } from '../text/rows';
import { hex } from '../text/strings';

import { CellText, type Remark } from './display/cell-text';
import { lacksSign } from './display/numbers';
import { type Cell as SheetCell, lasting, type SheetProgress, type SheetRow } from './read/book';
import { openBook } from './read/open-book';
import type { WorkbookReport } from '../record/workbook-report';
import { chooseSheet, firstRowsOf, rowsOf, sheetOf, type SheetView, viewOf } from './sheet-view';

/** One worksheet as a source of rows. */
export interface OpenSheet extends RowSource {
  /**
   * The first rows, within a moment. Those of a large .xlsx come before the rest is read, so `rows` may
   * give them more empty cells at the end, and empty a cell that lies under a merged range.
   */
  head(count: number, progress: Progress): Promise<Row[]>;
  /** Says which columns are written as they are shown. What the others' formats hide needs no warning. */
  showOnly(fields: ReadonlySet<number>): void;
  /** Whole once the rows have been read to their end. */
  report(): WorkbookReport;
}

type Tallies = Record<Remark | 'unsigned' | 'covered', { count: number; cells: string[] }>;

/** The part of the time that a sheet's outline takes. */
const OUTLINE_SHARE = 0.5;
const MAX_NAMED_CELLS = 10;
const SURROGATE = /[\ud800-\udfff]/;
const LONE_SURROGATES = /\p{Cs}/gu;
const REMARK_PROBLEMS = [
  ['no-result', 'cells-without-result'],
  ['unformatted', 'cells-unformatted'],
  ['unsigned', 'cells-without-minus'],
  ['rounded', 'cells-rounded'],
  ['covered', 'cells-under-merge'],
] as const;

function emptyTallies(): Tallies {
  return {
    rounded: { count: 0, cells: [] },
    unformatted: { count: 0, cells: [] },
    'no-result': { count: 0, cells: [] },
    unsigned: { count: 0, cells: [] },
    covered: { count: 0, cells: [] },
  };
}

function note(tally: Tallies[Remark], row: number, column: number): void {
  if (++tally.count <= MAX_NAMED_CELLS) tally.cells.push(cellAddress(row, column));
}

/** Half a surrogate pair becomes the three invalid bytes that it is in UTF-8, which are marked and logged. */
function asInvalidBytes(half: string): string {
  const unit = half.charCodeAt(0);
  const bytes = [0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)];
  return String.fromCharCode(...bytes.map((byte) => INVALID_BYTE_BASE + byte));
}

export async function openSheet(
  source: Source,
  options: ConvertOptions,
  progress: Progress,
): Promise<OpenSheet> {
  if (options.fromFixedWidth !== '')
    throw new ProblemError({ code: 'options-conflict', first: 'from-fixed-width', second: source.name });
  const book = await openBook(source, progress, options.inputEncoding);
  const { name: sheet, hidden } = chooseSheet(source.name, book, options.sheet);
  const content = sheetOf(book, sheet);
  const cellText = new CellText(options.cells, book.date1904);
  let finished = emptyTallies();
  let shown: ReadonlySet<number> | undefined;
  let size = { rows: 0, columns: 0, hiddenRows: 0, hiddenColumns: 0, mergedRanges: 0 };

  function cellOf(cell: SheetCell | undefined, row: number, column: number, tallies: Tallies): Cell {
    let text = cell ? cellText.of(cell) : '';
    if (cell && shown?.has(column + 1) !== false) {
      if (cellText.remark) note(tallies[cellText.remark], row, column);
      if (typeof cell.v === 'number' && cell.v < 0 && lacksSign(text)) note(tallies.unsigned, row, column);
    }
    if (typeof cell?.v === 'string' && SURROGATE.test(text)) {
      text = text.replace(LONE_SURROGATES, (half) => {
        if (options.onInvalid === 'mark') return asInvalidBytes(half);
        const unit = `U+${hex(half.charCodeAt(0), 4)}`;
        throw new ProblemError({ code: 'cell-half-character', sheet, cell: cellAddress(row, column), unit });
      });
    }
    return {
      text,
      line: row + 1,
      column: 1,
      field: column + 1,
      quoted: false,
      stored: cell && cellText.stored(cell),
      reading: cell?.reading,
    };
  }

  function recordsOf(rows: readonly SheetRow[], { columns }: SheetView, tallies: Tallies): Row[] {
    return rows.map(({ row, cells }) => ({
      line: row + 1,
      cells: columns.map((column) => cellOf(cells[column], row, column, tallies)),
      end: '\r\n',
    }));
  }

  async function* batches(reading: Progress): AsyncGenerator<Row[]> {
    const stage = (from: number, to: number): SheetProgress => ({
      signal: reading.signal,
      onProgress: (share) =>
        reading.onProgress?.(Math.floor((source.size ?? 0) * (from + (to - from) * share))),
    });
    const view = await viewOf(content, options, stage(0, OUTLINE_SHARE));
    const { records: rows, columns, hiddenRows, hiddenColumns, merges } = view;
    size = { rows, columns: columns.length, hiddenRows, hiddenColumns, mergedRanges: merges.length };
    const tallies = emptyTallies();
    const onCovered = (row: number, column: number): void => note(tallies.covered, row, column);
    for await (const batch of rowsOf(view, stage(OUTLINE_SHARE, 1), onCovered)) {
      throwIfCancelled(reading);
      yield recordsOf(batch, view, tallies);
    }
    finished = tallies;
  }

  function warnings(): Problem[] {
    const problems = [...(book.warnings ?? [])];
    const { rows, hiddenRows, hiddenColumns } = size;
    if (rows === 0) problems.push({ code: 'sheet-empty', sheet });
    if (hidden) problems.push({ code: 'sheet-hidden', sheet });
    for (const [remark, code] of REMARK_PROBLEMS)
      if (finished[remark].count > 0) problems.push({ code, sheet, ...finished[remark] });
    if (!options.skipHidden && hiddenRows + hiddenColumns > 0)
      problems.push({ code: 'hidden-cells-written', sheet, rows: hiddenRows, columns: hiddenColumns });
    return problems;
  }

  return {
    rows: batches,
    showOnly: (fields) => void (shown = fields),
    async head(count, reading) {
      const { view, rows } = await firstRowsOf(content, count, options, reading);
      const tallies = emptyTallies();
      return rows.map((row) => {
        const [record] = recordsOf([row], view, tallies);
        const cells = lasting(record.cells);
        for (const cell of cells) cell.stored &&= { ...cell.stored };
        return { ...record, cells };
      });
    },
    facts: () => ({
      bytes: source.size ?? 0,
      boms: 0,
      lines: size.rows,
      newlines: { crlf: size.rows, lf: 0, cr: 0 },
      endMark: '',
      warnings: warnings(),
    }),
    report: () => ({
      sheet,
      otherSheets: book.sheets.map(({ name }) => name).filter((name) => name !== sheet),
      cells: options.cells,
      ...size,
      hiddenSkipped: options.skipHidden,
      roundedCells: finished.rounded.count,
      unformattedCells: finished.unformatted.count,
      formulasWithoutResult: finished['no-result'].count,
    }),
  };
}
