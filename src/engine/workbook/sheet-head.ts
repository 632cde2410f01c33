import type { ConvertOptions } from '../options';
import type { Progress, Source } from '../io';
import { columnName } from '../text/rows';
import { CellText } from './display/cell-text';
import type { Cell } from './read/book';
import { openBook } from './read/open-book';
import { chooseSheet, firstRowsOf, sheetOf } from './sheet-view';

/** The top left corner of a sheet, with the values that the conversion starts from. */
export interface SheetHead {
  sheet: string;
  columns: string[];
  rows: { number: number; values: string[] }[];
  /** Of the whole sheet. A large one is shown before they are counted. */
  totalRows: number | undefined;
  totalColumns: number | undefined;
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
  const book = await openBook(source, progress, options.inputEncoding);
  const { name } = chooseSheet(source.name, book, options.sheet);
  const { view, rows, isWhole } = await firstRowsOf(sheetOf(book, name), MAX_ROWS, options, progress);
  const cellText = new CellText(options.cells, book.date1904);
  const columns = view.columns.slice(0, MAX_COLUMNS);
  const valueOf = (cell: Cell | undefined): string => {
    const characters = [...(cell ? cellText.of(cell) : '')];
    return characters.slice(0, MAX_CHARACTERS).join('') + (characters.length > MAX_CHARACTERS ? '…' : '');
  };
  return {
    sheet: name,
    columns: columns.map(columnName),
    rows: rows.map(({ row, cells }) => ({
      number: row + 1,
      values: columns.map((column) => valueOf(cells[column])),
    })),
    totalRows: isWhole ? view.records : undefined,
    totalColumns: isWhole ? view.columns.length : undefined,
  };
}
