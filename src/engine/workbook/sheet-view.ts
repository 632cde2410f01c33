import type { ConvertOptions } from '../options';
import { ProblemError } from '../problems/problem';
import { cellAddress } from '../text/rows';
import { type Book, type Cell, type Grid, MAX_COLUMNS, MAX_ROWS, type SheetInfo } from './read/book';

/** The cells of a sheet that become the CSV. */
export interface SheetView {
  /** Merged ranges are resolved. */
  cells: Grid['rows'];
  /** The sheet's row for each record, and its column for each field. */
  rows: number[];
  columns: number[];
  hiddenRows: number;
  hiddenColumns: number;
  mergedRanges: number;
  /** Cells that a merged range covers although they hold a value of their own. */
  covered: string[];
}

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

function hasValue(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && cell.v !== '';
}

/** The grid is kept for later conversions, so each row is copied before it is changed. */
function resolveMerges(
  grid: Grid,
  { fillMerged, skipHidden }: ConvertOptions,
): Pick<SheetView, 'cells' | 'covered'> {
  const cells = grid.rows.slice();
  const covered: string[] = [];
  const ownRow = (row: number): (Cell | undefined)[] =>
    cells[row] && cells[row] !== grid.rows[row] ? cells[row] : (cells[row] = grid.rows[row]?.slice() ?? []);

  for (const { s: start, e: end } of grid.merges) {
    const value = grid.rows[start.r]?.[start.c];
    const fills = fillMerged && hasValue(value);
    const lastRow = Math.min(end.r, (fills ? MAX_ROWS : grid.rows.length) - 1);
    for (let row = start.r; row <= lastRow; row++) {
      const lastColumn = Math.min(end.c, (fills ? MAX_COLUMNS : (grid.rows[row]?.length ?? 0)) - 1);
      for (let column = start.c; column <= lastColumn; column++) {
        const own = grid.rows[row]?.[column];
        if (hasValue(own) && own.v !== value?.v) covered.push(cellAddress(row, column));
        if (fills || own) ownRow(row)[column] = fills ? value : undefined;
      }
    }
    // A range whose first row or column is hidden still shows its value.
    let { r: row, c: column } = start;
    while (skipHidden && row < end.r && grid.hiddenRows[row]) row++;
    while (skipHidden && column < end.c && grid.hiddenColumns[column]) column++;
    if (value) ownRow(row)[column] = value;
  }
  return { cells, covered };
}

export function viewOf(grid: Grid, options: ConvertOptions): SheetView {
  const { cells, covered } = resolveMerges(grid, options);
  /** The rows and columns from A1 to the last value. */
  function extent(skipsHidden: boolean): [rows: number[], columns: number[]] {
    let [height, width] = [0, 0];
    cells.forEach((line, row) => {
      if (!line || (skipsHidden && grid.hiddenRows[row])) return;
      const last = line.findLastIndex(
        (cell, column) => hasValue(cell) && !(skipsHidden && grid.hiddenColumns[column]),
      );
      if (last >= 0) [height, width] = [row + 1, Math.max(width, last + 1)];
    });
    const upTo = (length: number, hidden: boolean[]): number[] =>
      Array.from({ length }, (_, index) => index).filter((index) => !(skipsHidden && hidden[index]));
    return [upTo(height, grid.hiddenRows), upTo(width, grid.hiddenColumns)];
  }
  const whole = extent(false);
  const [rows, columns] = options.skipHidden ? extent(true) : whole;
  return {
    cells,
    covered,
    rows,
    columns,
    hiddenRows: whole[0].filter((row) => grid.hiddenRows[row]).length,
    hiddenColumns: whole[1].filter((column) => grid.hiddenColumns[column]).length,
    mergedRanges: grid.merges.length,
  };
}
