import type { ConvertOptions } from '../options';
import type { Progress, Source } from '../io';
import { type Problem, ProblemError } from '../problems/problem';
import { concatBytes, hex } from '../text/strings';
import { csvCell, doubleQuotes } from '../csv/cells';
import { cellAddress } from './address';
import { CellText, type Remark } from './display/cell-text';
import { openBook } from './read/open-book';
import type { WorkbookReport } from '../record/workbook-report';
import { chooseSheet, viewOf } from './sheet-view';

/** One worksheet, ready for the pipeline. */
export interface OpenSheet {
  /** The sheet as UTF-8 CSV. */
  csv: Source;
  /** The address of the cell behind a field of that CSV. Both numbers count from 1. */
  nameField(record: number, field: number): string;
  /** Both are asked for after `csv` has been read to its end. */
  report(): WorkbookReport;
  warnings(): Problem[];
}

type Tallies = Record<Remark, { count: number; cells: string[] }>;

const CHUNK_UNITS = 1 << 16;
const MAX_NAMED_CELLS = 10;
const LONE_SURROGATE = /(\p{Cs})/u;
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

/** `TextEncoder` would turn half a surrogate pair into U+FFFD. As invalid UTF-8, it is marked and logged. */
function encodeKeepingHalves(text: string): Uint8Array {
  const encoder = new TextEncoder();
  if (!LONE_SURROGATE.test(text)) return encoder.encode(text);
  return concatBytes(
    text.split(LONE_SURROGATE).map((piece, index) => {
      const unit = piece.charCodeAt(0);
      return index % 2 === 0
        ? encoder.encode(piece)
        : Uint8Array.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
    }),
  );
}

export async function openSheet(
  source: Source,
  options: ConvertOptions,
  delimiter: string,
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

  function record(row: number, tallies: Tallies): string {
    const cells = view.cells[row];
    if (!cells) return delimiter.repeat(columns.length - 1);
    const fields = columns.map((column) => {
      const cell = cells[column];
      if (!cell) return '';
      const text = cellText.of(cell);
      const tally = cellText.remark && tallies[cellText.remark];
      if (tally && ++tally.count <= MAX_NAMED_CELLS) tally.cells.push(cellAddress(row, column));
      const half = options.onInvalid === 'stop' && LONE_SURROGATE.exec(text);
      if (half) {
        const unit = `U+${hex(half[0].charCodeAt(0), 4)}`;
        throw new ProblemError({ code: 'cell-half-character', sheet, cell: cellAddress(row, column), unit });
      }
      // Without quotes, U+FEFF at the very start would be taken for a BOM.
      const startsLikeBom = row === rows[0] && column === columns[0] && text.startsWith('\ufeff');
      return startsLikeBom ? `"${doubleQuotes(text)}"` : csvCell(text, delimiter);
    });
    return fields.join(delimiter);
  }

  function* chunks(): Generator<Uint8Array> {
    const tallies = emptyTallies();
    let text = '';
    for (const [index, row] of rows.entries()) {
      text += `${record(row, tallies)}\r\n`;
      if (text.length < CHUNK_UNITS && index < rows.length - 1) continue;
      yield encodeKeepingHalves(text);
      text = '';
      progress.onProgress?.(Math.floor(((source.size ?? 0) * (index + 1)) / rows.length));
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
    csv: { name: source.name, chunks },
    nameField: (record, field) => cellAddress(rows[record - 1] ?? 0, columns[field - 1] ?? 0),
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
    warnings,
  };
}
