import { INVALID_BYTE_BASE } from '../codecs/codec';
import { type Progress, type Source, throwIfCancelled } from '../io';
import type { ConvertOptions } from '../options';
import { type Problem, ProblemError } from '../problems/problem';
import { type Cell, cellAddress, type Row, type RowSource } from '../text/rows';
import { hex } from '../text/strings';

import { CellText, type Remark } from './display/cell-text';
import { openBook } from './read/open-book';
import type { WorkbookReport } from '../record/workbook-report';
import { chooseSheet, viewOf } from './sheet-view';

/** One worksheet as a source of rows. */
export interface OpenSheet extends RowSource {
  /** Whole once the rows have been read to their end. */
  report(): WorkbookReport;
}

type Tallies = Record<Remark, { count: number; cells: string[] }>;

const BATCH_CELLS = 1 << 11;
const MAX_NAMED_CELLS = 10;
const LONE_SURROGATES = /\p{Cs}/gu;
const REMARK_PROBLEMS = [
  ['no-result', 'cells-without-result'],
  ['unformatted', 'cells-unformatted'],
  ['rounded', 'cells-rounded'],
] as const;

function emptyTallies(): Tallies {
  return {
    rounded: { count: 0, cells: [] },
    unformatted: { count: 0, cells: [] },
    'no-result': { count: 0, cells: [] },
  };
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
  const book = await openBook(source, progress);
  const { name: sheet, hidden } = chooseSheet(source.name, book, options.sheet);
  const view = viewOf(book.read(sheet), options);
  const { rows, columns, hiddenRows, hiddenColumns, covered } = view;
  const cellText = new CellText(options.cells, book.date1904);
  let finished = emptyTallies();

  function cellAt(row: number, column: number, tallies: Tallies): Cell {
    const cell = view.cells[row]?.[column];
    let text = cell ? cellText.of(cell) : '';
    const tally = cell && cellText.remark && tallies[cellText.remark];
    if (tally && ++tally.count <= MAX_NAMED_CELLS) tally.cells.push(cellAddress(row, column));
    if (typeof cell?.v === 'string') {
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
    };
  }

  function* batches(reading: Progress): Generator<Row[]> {
    const tallies = emptyTallies();
    const size = Math.ceil(BATCH_CELLS / columns.length);
    for (let start = 0; start < rows.length; start += size) {
      throwIfCancelled(reading);
      yield rows.slice(start, start + size).map((row) => ({
        line: row + 1,
        cells: columns.map((column) => cellAt(row, column, tallies)),
        end: '\r\n',
      }));
      reading.onProgress?.(Math.floor((source.size ?? 0) * Math.min(1, (start + size) / rows.length)));
    }
    finished = tallies;
  }

  function warnings(): Problem[] {
    const problems: Problem[] = [];
    if (rows.length === 0) problems.push({ code: 'sheet-empty', sheet });
    if (hidden) problems.push({ code: 'sheet-hidden', sheet });
    for (const [remark, code] of REMARK_PROBLEMS)
      if (finished[remark].count > 0) problems.push({ code, sheet, ...finished[remark] });
    if (covered.length > 0)
      problems.push({
        code: 'cells-under-merge',
        sheet,
        count: covered.length,
        cells: covered.slice(0, MAX_NAMED_CELLS),
      });
    if (!options.skipHidden && hiddenRows + hiddenColumns > 0)
      problems.push({ code: 'hidden-cells-written', sheet, rows: hiddenRows, columns: hiddenColumns });
    return problems;
  }

  return {
    isSheet: true,
    rows: batches,
    facts: () => ({
      bytes: source.size ?? 0,
      boms: 0,
      lines: rows.length,
      newlines: { crlf: rows.length, lf: 0, cr: 0 },
      endMark: '',
      warnings: warnings(),
    }),
    report: () => ({
      sheet,
      otherSheets: book.sheets.map(({ name }) => name).filter((name) => name !== sheet),
      cells: options.cells,
      rows: rows.length,
      columns: columns.length,
      hiddenRows,
      hiddenColumns,
      hiddenSkipped: options.skipHidden,
      mergedRanges: view.mergedRanges,
      roundedCells: finished.rounded.count,
      unformattedCells: finished.unformatted.count,
      formulasWithoutResult: finished['no-result'].count,
    }),
  };
}
