import type { Progress } from '../io';
import type { Problem } from '../problems/problem';
import type { Edit } from './edits';
import { type NewlineCounts, type Place, Position } from './position';
import { isHighSurrogate } from './strings';

/** What a workbook holds behind a cell's text. A date counts days as Excel's 1900 system does. */
export type StoredValue =
  | { kind: 'number'; value: number }
  | { kind: 'date'; serial: number }
  | { kind: 'error' }
  | { kind: 'no-result' };

export interface Cell {
  /** Without the quotes around it. An invalid byte is a lone surrogate. */
  text: string;
  /** Where the text starts. In a sheet, the row's number and 1. */
  line: number;
  column: number;
  /** The field's number or the sheet's column, from 1. 0 stands for no cell of the input. */
  field: number;
  /** Whether the input has it in quotes. */
  quoted: boolean;
  /** The field exactly as the input has it, where its quoting has two readings or is never closed. */
  raw?: string | undefined;
  /** How many spaces at the end of `text` stand after its closing quote. */
  spacesAfterQuote?: number;
  stored?: StoredValue | undefined;
  /** A workbook cell's furigana, as the reading of its whole text. */
  reading?: string | undefined;
}

export interface Row {
  /** Where the row starts. */
  line: number;
  /** An empty line has one empty cell. */
  cells: Cell[];
  /** The line end after it, which the last row may lack. */
  end: string;
  /** Whether its last field opens a quote that the file never closes. */
  unclosed?: boolean;
}

/** What reading found out about the input as a whole. */
export interface InputFacts {
  bytes: number;
  boms: number;
  lines: number;
  newlines: NewlineCounts;
  /** The end-of-file mark of MS-DOS, if the input ends with one. It is no row. */
  endMark: string;
  warnings: Problem[];
}

export interface RowSource {
  /** From the first row each time it is called, in batches small enough to be short-lived. */
  rows(progress: Progress): AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
  /** Whole once the rows have been read to their end. */
  facts(): InputFacts;
}

/** A cell as it will be written. */
export interface WrittenCell {
  /** The input's cell. Without one, the text is part of the layout. */
  origin: Cell | undefined;
  /** Where several were joined: those that have text, and how long the text between two is. */
  joined?: { cells: readonly Cell[]; gap: number } | undefined;
  /** Whether `value` is the origin's `raw`, which is written without quotes of ours. */
  verbatim?: boolean;
  /** The text before any change, the changes, and their result. */
  value: string;
  edits: readonly Edit[];
  text: string;
}

export interface RowSink {
  /** `row` is the input's. */
  write(cells: readonly WrittenCell[], row: Row): void;
  /** Writes the input's end-of-file mark, where the layout has a place for it. Returns the output's size. */
  end(endMark: string): number;
}

/** A row's texts alone. */
export interface CsvRow {
  /** The line on which the row starts. */
  line: number;
  cells: string[];
}

export function textsOf({ line, cells }: Row): CsvRow {
  return { line, cells: cells.map(({ text }) => text) };
}

export function isEmptyLine({ cells }: Row): boolean {
  return cells.length === 1 && cells[0].text === '' && !cells[0].quoted;
}

/** `A` for column 0, `AA` for column 26. */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** Both numbers count from 0. */
export function cellAddress(row: number, column: number): string {
  return `${columnName(column)}${row + 1}`;
}

const FIELD_NAMES = Array.from({ length: 256 }, (_, field) => String(field));

/** Finds places in cells. It goes on from the last one, so that a long cell is passed only once. */
export class CellPlaces {
  private readonly position = new Position();
  private cell: Cell | undefined;
  private offset = 0;

  /** In a sheet, lines are rows and fields are addresses. */
  constructor(readonly isSheet: boolean) {}

  fieldOf({ line, field }: Pick<Cell, 'line' | 'field'>): string {
    if (field === 0) return '';
    return this.isSheet ? cellAddress(line - 1, field - 1) : (FIELD_NAMES[field] ?? String(field));
  }

  /** The place in the input of a written cell's `value[offset]`. */
  inWritten({ origin, joined, verbatim, value }: WrittenCell, offset: number): Place {
    const cell = origin!;
    if (verbatim)
      return this.at(
        { ...cell, text: value, quoted: false, column: cell.column - Number(cell.quoted) },
        offset,
      );
    if (!joined) return this.at(cell, offset);
    let start = 0;
    for (const part of joined.cells) {
      if (offset < start + part.text.length + joined.gap || part === joined.cells.at(-1))
        return this.at(part, offset - start);
      start += part.text.length + joined.gap;
    }
    return this.at(cell, offset);
  }

  /** The place in the input of `cell.text[offset]`. */
  at(cell: Cell, offset: number): Place {
    if (offset === 0) return { line: cell.line, column: cell.column, field: this.fieldOf(cell) };
    const { position } = this;
    if (cell !== this.cell || offset < this.offset) {
      this.cell = cell;
      this.offset = 0;
      position.line = cell.line;
      position.column = cell.column;
      position.afterCr = false;
    }
    const passed = cell.text.slice(this.offset, offset);
    this.offset = offset;
    if (!this.isSheet)
      position.advance(cell.quoted && passed.includes('"') ? passed.replaceAll('"', '""') : passed);
    else
      for (let i = 0; i < passed.length; i++) if (!isHighSurrogate(passed.charCodeAt(i))) position.column++;
    return { line: position.line, column: position.column, field: this.fieldOf(cell) };
  }
}
