import type { Range } from 'xlsx';
import type { Progress } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import type { CellSet } from './cell-set';

/** For what is held in memory: the file, the shared strings of an .xlsx, and the whole of any other kind. */
export const MAX_UNPACKED_MIB = 400;
/** For an .xlsx, whose sheets are streamed. A million rows of 100 cells fit. */
export const MAX_STREAMED_MIB = 4096;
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

/** A worksheet that is held whole. Rows and columns count from 0, and the arrays have holes. */
export interface Grid {
  rows: ((Cell | undefined)[] | undefined)[];
  merges: Range[];
  hiddenRows: boolean[];
  hiddenColumns: boolean[];
}

export interface SheetRow {
  row: number;
  cells: readonly (Cell | undefined)[];
}

/** What must be known of a whole sheet before its first row can be written. */
export interface Outline extends Omit<Grid, 'rows'> {
  /** The cells that have a value. */
  filled: CellSet;
}

export interface SheetProgress extends Pick<Progress, 'signal'> {
  /** From 0 to 1. */
  onProgress?: ((share: number) => void) | undefined;
}

/** A worksheet that is read a few rows at a time. */
export interface Sheet {
  outline(progress: SheetProgress): Promise<Outline>;
  /** From the top down. Rows without a value may be left out. */
  rows(progress: SheetProgress): AsyncIterable<SheetRow[]> | Iterable<SheetRow[]>;
  /** The first `count` rows with a value, if they can be had much sooner than the outline. */
  top(count: number, progress: SheetProgress): Promise<Grid | undefined>;
}

export interface SheetInfo {
  name: string;
  hidden: boolean;
}

export interface Book {
  /** Worksheets only: a chart sheet has no cells. */
  sheets: SheetInfo[];
  date1904: boolean;
  /** About the file as a whole, such as what it really was. */
  warnings?: Problem[];
  /** In which its text was read, for the kinds that are not Unicode by definition. */
  encoding?: string | undefined;
  read(sheet: string): Grid | Sheet;
}

export function hasValue(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && cell.v !== '';
}

export function emptyGrid(): Grid {
  return { rows: [], merges: [], hiddenRows: [], hiddenColumns: [] };
}

/** A field of HTML or delimited text. Exports write `="0012"` to make Excel show 0012. */
export function textCell(text: string): Cell {
  return { v: /^="([^"]*)"$/.exec(text)?.[1] ?? text, z: 'General' };
}

export function truncated(file: string): ProblemError {
  return new ProblemError({ code: 'workbook-truncated', file });
}

export function unknownKind(file: string): ProblemError {
  return new ProblemError({ code: 'workbook-unknown-kind', file });
}

/**
 * Copies cells that are to be kept. If the originals lived on, V8 would make all later ones in its old
 * generation, which costs a large sheet 100 MB and a tenth more time.
 */
export function lasting<Kept extends object | undefined>(cells: readonly Kept[]): Kept[] {
  return cells.map((cell) => cell && { ...cell });
}

export function damaged(file: string, part = ''): ProblemError {
  return new ProblemError({ code: 'workbook-damaged', file, part });
}

export function tooLarge(file: string, limitMib = MAX_UNPACKED_MIB): ProblemError {
  return new ProblemError({ code: 'workbook-too-large', file, limitMib });
}

/** Runs a parser, whose own errors say nothing that a person could act on. */
export function parsing<Result>(file: string, part: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof ProblemError ? error : damaged(file, part);
  }
}
