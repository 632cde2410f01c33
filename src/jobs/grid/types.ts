/** What the grid's worker tells the page. All of it can be cloned. */
import type { Problem } from '../../engine/problems/problem';
import type { Finding } from '../../engine/record/findings';
import type { RowRole } from '../../engine/table/table';
import type { Edit } from '../../engine/text/edits';
import type { ColumnSpec } from '../../engine/text/table-spec';

export type RowFilter = 'check' | 'replaced' | 'all';

/** Each counts rows. A row can be both one to check and one with replacements. */
export interface RowCounts {
  /** Those that are written, a destination's header aside. */
  rows: number;
  /** Those among `rows` that are the file's own header, or stand above it. */
  heading: number;
  /** Those among `heading` that are to check or have replacements. */
  markedHeading: number;
  /** With a finding, a lost character or an invalid byte. */
  toCheck: number;
  /** Those among `toCheck` that keep the file from being written. */
  withFindings: number;
  /** Changed by hand, by clean-up, a rule, a column's type or the built-in replacements. */
  replaced: number;
}

export interface InputColumn {
  /** From 1. Options and hand edits name the column by it. */
  field: number;
  /** Its header, or empty. */
  name: string;
}

export interface GridColumn {
  /** The destination's name for it, or else the input's header, or empty. */
  name: string;
  /** Present for a destination's column. */
  spec: ColumnSpec | undefined;
  /** The input's columns that fill it. */
  sources: InputColumn[];
  /** `missing` is required and has no source. `unused` is the input's, and shows only until all is mapped. */
  state: 'written' | 'missing' | 'unused';
  maxBytes: number | undefined;
  /** How wide its first values are, in half-width characters. */
  width: number;
}

export interface GridLayout {
  /** Plain text is one column. So is HTML or XML, which cannot be edited. */
  kind: 'table' | 'text' | 'markup';
  /** The input's, as it was settled. */
  encoding: string;
  /** Empty unless the file is a workbook. */
  sheet: string;
  columns: GridColumn[];
  inputColumns: InputColumn[];
  /** The line of the input's header, or 0. */
  headerLine: number;
  /** Why the columns could not be made as asked. The grid then shows the input's data under them, unchecked. */
  problem: Problem | undefined;
}

/** An input cell that a written cell is made of. */
export interface CellSource {
  field: number;
  original: string;
  /** What a hand edit makes of it. */
  edited: string | undefined;
}

export interface GridCell {
  /** As it will be written. */
  text: string;
  /** The text before any change. `edits` lead from it to `text`. */
  original: string;
  edits: readonly Edit[];
  findings: Finding[];
  /** What `text` takes in the output encoding. */
  bytes: number;
  /** The bank or branch that a code stands for, or null if none is listed. */
  listedName?: string | null | undefined;
  /** Several where columns are joined. Without any, the cell cannot be edited. */
  sources: CellSource[];
}

export interface GridRow {
  /** The row's place among all of the sheet's, from 0. */
  index: number;
  /** The input's line on which it starts. */
  line: number;
  role: RowRole;
  /** By column. A row that is not written has one, with all of its text. */
  cells: GridCell[];
  /** Those of the row as a whole. */
  findings: Finding[];
}

export interface WindowRequest {
  /** The sheet's place among those that are converted. */
  sheet: number;
  filter: RowFilter;
  search: string;
  /** Rows that stay in view, so that one does not vanish as she mends it. */
  kept: readonly number[];
  /** Positions count the rows in view, from 0. */
  first: number;
  count: number;
  /** The selected row. With `row`, it is that row wherever it now stands. */
  cursor: { position: number; row?: number | undefined };
  /** If the cursor is not in the window, the window moves to have so many rows above it. */
  rowsAboveCursor?: number | undefined;
}

export interface GridWindow {
  layout: GridLayout;
  sheets: string[];
  /** One for each sheet, while there is a scan. */
  counts: RowCounts[] | undefined;
  /** The request's. */
  search: string;
  /** How many rows are in view, and whether more may yet be found. */
  total: number;
  isComplete: boolean;
  first: number;
  rows: GridRow[];
  cursor: { position: number; row: GridRow } | undefined;
}

export interface CellPlace {
  sheet: number;
  row: number;
  column: number;
}
