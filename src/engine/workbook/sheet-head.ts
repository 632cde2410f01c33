import type { ConvertOptions } from '../options';
import type { Progress, Source } from '../io';
import { columnName } from '../text/rows';
import { CellText } from './display/cell-text';
import { openBook } from './read/open-book';
import { chooseSheet, viewOf } from './sheet-view';

/** The top left corner of a sheet, with the values that the conversion starts from. */
export interface SheetHead {
  sheet: string;
  columns: string[];
  rows: { number: number; values: string[] }[];
  totalRows: number;
  totalColumns: number;
}

/** These bound what the page receives and draws. */
const MAX_ROWS = 200;
const MAX_COLUMNS = 30;
const MAX_CHARACTERS = 80;

export async function sheetHead(
  source: Source,
  options: ConvertOptions,
  progress: Progress,
): Promise<SheetHead> {
  const book = await openBook(source, progress);
  const { name } = chooseSheet(source.name, book, options.sheet);
  const view = viewOf(book.read(name), options);
  const cellText = new CellText(options.cells, book.date1904);
  const columns = view.columns.slice(0, MAX_COLUMNS);
  const valueAt = (row: number, column: number): string => {
    const cell = view.cells[row]?.[column];
    const characters = [...(cell ? cellText.of(cell) : '')];
    return characters.slice(0, MAX_CHARACTERS).join('') + (characters.length > MAX_CHARACTERS ? '…' : '');
  };
  return {
    sheet: name,
    columns: columns.map(columnName),
    rows: view.rows
      .slice(0, MAX_ROWS)
      .map((row) => ({ number: row + 1, values: columns.map((column) => valueAt(row, column)) })),
    totalRows: view.rows.length,
    totalColumns: view.columns.length,
  };
}
