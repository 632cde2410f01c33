import type { Range } from 'xlsx';
import { ProblemError } from '../../problems/problem';

export const MAX_UNPACKED_MIB = 400;
/** Excel's own bounds. */
export const MAX_ROWS = 1 << 20;
export const MAX_COLUMNS = 1 << 14;

/** SheetJS's cell objects are kept under its names, since copying millions of them would double the memory. */
export interface Cell {
  /** The stored value. An error is its text. Null is a formula without a stored result. */
  v: string | number | boolean | null;
  /** The number format. Undefined if the workbook names one that we do not know. */
  z?: string | undefined;
  /** The text that the saving program showed, which only OpenDocument stores. */
  w?: string | undefined;
  /** Tells an error from text that only looks like one. */
  isError?: boolean | undefined;
  /** The furigana, as the reading of the whole text. */
  reading?: string | undefined;
}

/** A worksheet. Rows and columns count from 0, and the arrays have holes. */
export interface Grid {
  rows: ((Cell | undefined)[] | undefined)[];
  merges: Range[];
  hiddenRows: boolean[];
  hiddenColumns: boolean[];
}

export interface SheetInfo {
  name: string;
  hidden: boolean;
}

export interface Book {
  /** Worksheets only: a chart sheet has no cells. */
  sheets: SheetInfo[];
  date1904: boolean;
  read(sheet: string): Grid;
}

export function damaged(file: string, part = ''): ProblemError {
  return new ProblemError({ code: 'workbook-damaged', file, part });
}

export function tooLarge(file: string): ProblemError {
  return new ProblemError({ code: 'workbook-too-large', file, limitMib: MAX_UNPACKED_MIB });
}

/** Runs a parser, whose own errors say nothing that a person could act on. */
export function parsing<Result>(file: string, part: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof ProblemError ? error : damaged(file, part);
  }
}
