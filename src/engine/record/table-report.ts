import type { ConvertOptions } from '../options';

/** Rows that were left out, with the lines on which they start, as in `5,12-14`. */
export interface LeftOut {
  count: number;
  lines: string;
}

/** What became of the input's rows and columns. */
export interface RowsReport {
  /** The destination's name. */
  destination: string | null;
  /** The line of the input's header. */
  headerLine: number | null;
  /** A destination's columns: the input's headers or numbers that fill each, or the value that does. */
  columns: { name: string; from: string[]; value: string | null }[] | null;
  /** The input's columns that are not written. */
  droppedColumns: string[];
  leftOut: Record<'aboveHeader' | 'empty' | 'skipped', LeftOut>;
  /** How many rows were written, a destination's header aside. */
  rows: number;
}

/** A changed layout, stated once. It is part of `--json`: add fields, but never rename or remove one. */
export interface TableReport extends RowsReport, Pick<ConvertOptions, 'quote' | 'cellNewline'> {
  format: ConvertOptions['outputFormat'];
  /** The output's, if it is CSV. */
  delimiter: string | null;
  /** How many files the rows fill. */
  parts: number;
}
