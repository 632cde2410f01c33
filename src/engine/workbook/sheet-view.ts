import type { ConvertOptions } from '../options';
import { ProblemError } from '../problems/problem';
import { filledAfter, type Merge, MergeResolver, mergesOf } from './merges';
import {
  type Book,
  lasting,
  type Sheet,
  type SheetInfo,
  type SheetProgress,
  type SheetRow,
} from './read/book';
import { gridSheet } from './read/grid-sheet';

/** The cells of a sheet that become the CSV. */
export interface SheetView {
  sheet: Sheet;
  merges: Merge[];
  /** The sheet's rows down to the last value, and those among them that are left out. */
  height: number;
  skippedRows: readonly boolean[];
  /** The number of records, and the sheet's column for each field. */
  records: number;
  columns: number[];
  hiddenRows: number;
  hiddenColumns: number;
}

const BATCH_CELLS = 1 << 11;

/** The sheet of that name, or the first visible one. Letter case, width and outer spaces may differ. */
export function chooseSheet(file: string, { sheets }: Book, wanted: string): SheetInfo {
  if (wanted === '') return sheets.find(({ hidden }) => !hidden) ?? sheets[0];
  const loosely = (name: string): string => name.normalize('NFKC').trim().toLowerCase();
  const similar = sheets.filter(({ name }) => loosely(name) === loosely(wanted));
  const sheet = similar.length === 1 ? similar[0] : similar.find(({ name }) => name === wanted);
  if (sheet) return sheet;
  throw new ProblemError({
    code: 'unknown-sheet',
    file,
    sheet: wanted,
    sheets: sheets.map(({ name }) => name),
  });
}

export function sheetOf(book: Book, name: string): Sheet {
  const content = book.read(name);
  return 'outline' in content ? content : gridSheet(content);
}

function countBelow(end: number, lines: readonly boolean[]): number {
  return lines.reduce((count, isSet, line) => (isSet && line < end ? count + 1 : count), 0);
}

export async function viewOf(
  sheet: Sheet,
  options: ConvertOptions,
  progress: SheetProgress,
): Promise<SheetView> {
  const outline = await sheet.outline(progress);
  const merges = mergesOf(outline, options);
  const filled = filledAfter(merges, outline.filled);
  const whole = filled.extent([], []);
  const [skippedRows, skippedColumns] = options.skipHidden
    ? [outline.hiddenRows, outline.hiddenColumns]
    : [[], []];
  const [height, width] = options.skipHidden ? filled.extent(skippedRows, skippedColumns) : whole;
  return {
    sheet,
    merges,
    height,
    skippedRows,
    records: height - countBelow(height, skippedRows),
    columns: Array.from({ length: width }, (_, column) => column).filter((column) => !skippedColumns[column]),
    hiddenRows: countBelow(whole[0], outline.hiddenRows),
    hiddenColumns: countBelow(whole[1], outline.hiddenColumns),
  };
}

/** A row for each record, with merged ranges resolved, in batches small enough to be short-lived. */
export async function* rowsOf(
  { sheet, merges, height, skippedRows, columns }: SheetView,
  progress: SheetProgress,
  onCovered: (row: number, column: number) => void = () => {},
): AsyncGenerator<SheetRow[]> {
  const resolver = new MergeResolver(merges, onCovered);
  const size = Math.ceil(BATCH_CELLS / columns.length);
  const batch: SheetRow[] = [];
  let next = 0;
  /** Adds the empty rows above `row`, and that row. */
  function* reach({ row, cells }: SheetRow): Generator<SheetRow[]> {
    for (; next <= row; next++) {
      const resolved = resolver.resolve(next, next === row ? cells : []);
      if (next < height && !skippedRows[next] && batch.push({ row: next, cells: resolved }) >= size)
        yield batch.splice(0);
    }
  }
  for await (const rows of sheet.rows(progress))
    for (const row of rows) for (const full of reach(row)) yield full;
  yield* reach({ row: height - 1, cells: [] });
  if (batch.length > 0) yield batch;
}

/**
 * The first `count` records, soon whatever the size. Where `isWhole` is false, the view is that of these
 * rows alone: later ones may be wider, and merged ranges, which are listed last, are not known yet.
 */
export async function firstRowsOf(
  sheet: Sheet,
  count: number,
  options: ConvertOptions,
  { signal }: SheetProgress,
): Promise<{ view: SheetView; rows: SheetRow[]; isWhole: boolean }> {
  let top = options.fillMerged ? undefined : await sheet.top(count, { signal });
  // Filling, and the move out of a hidden line, put merged values where the rows alone have none.
  if (options.skipHidden && top && top.hiddenRows.length + top.hiddenColumns.length > 0) top = undefined;
  const view = await viewOf(top ? gridSheet(top) : sheet, options, { signal });
  const rows: SheetRow[] = [];
  for await (const batch of rowsOf(view, { signal })) if (rows.push(...lasting(batch)) >= count) break;
  return { view, rows: rows.slice(0, count), isWhole: !top };
}
