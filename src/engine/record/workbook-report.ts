/** What was read from a workbook. It is part of `--json`: add fields, but never rename or remove one. */
export interface WorkbookReport {
  sheet: string;
  otherSheets: string[];
  cells: 'displayed' | 'raw';
  /** The size of the CSV. */
  rows: number;
  columns: number;
  /** Counted up to the last cell with a value. */
  hiddenRows: number;
  hiddenColumns: number;
  hiddenSkipped: boolean;
  mergedRanges: number;
  /** Cells whose format shows less than is stored. */
  roundedCells: number;
  /** Cells written as stored, because their format could not be applied. */
  unformattedCells: number;
  formulasWithoutResult: number;
}
