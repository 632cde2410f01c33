import type { CellObject, WorkSheet } from 'xlsx';
import type { Cell, Grid } from './book';

const ERRORS: Record<number, string> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
  0x2b: '#GETTING_DATA',
};

/** A sheet that SheetJS read from an .xls or an .xlsb. Its cells are changed in place. */
export function gridOf(sheet: WorkSheet): Grid {
  const rows: (CellObject | Cell)[][] = sheet['!data'] ?? [];
  rows.forEach((cells) =>
    (cells as CellObject[]).forEach((cell, column) => {
      if (cell.t === 'e') cells[column] = { v: ERRORS[cell.v as number] ?? '#VALUE!', isError: true };
      else if (cell.t === 'z' || cell.v === undefined) cells[column] = { v: '' };
      else if (cell.t === 'n' && !Number.isFinite(cell.v)) cells[column] = { v: '#NUM!', isError: true };
    }),
  );
  const hidden = (lines: { hidden?: boolean }[] = []): boolean[] =>
    lines.map((line) => Boolean(line?.hidden));
  return {
    rows: rows as Grid['rows'],
    merges: sheet['!merges'] ?? [],
    hiddenRows: hidden(sheet['!rows']),
    hiddenColumns: hidden(sheet['!cols']),
  };
}
