import { Position } from '../text/position';
import type { Cell, Row } from '../text/rows';
import { type CsvEvents, CsvReader } from './reader';

/** Reads CSV into rows of cells that know their place, from text in any pieces. */
export class CsvRowReader implements CsvEvents {
  readonly position = new Position();
  /** How long the unfinished row is. */
  pendingUnits = 0;
  private readonly reader: CsvReader;
  private row: Row | undefined;
  private cell: Cell | undefined;
  private inQuotes = false;
  private hasSurrogates = false;

  constructor(
    delimiter: string,
    private readonly onRow: (row: Row) => void,
  ) {
    this.reader = new CsvReader(delimiter, this);
  }

  /** The row that has begun and not yet ended. */
  get pending(): Row | undefined {
    return this.row;
  }

  write(text: string): void {
    this.hasSurrogates = /[\ud800-\udbff]/.test(text);
    this.reader.write(text);
  }

  /** Returns false if a quote is still open. The last row is reported either way. */
  end(): boolean {
    const closed = this.reader.end();
    if (this.row?.end === '') this.current();
    if (!closed) this.row!.unclosed = true;
    this.endRow();
    return closed;
  }

  text(text: string): void {
    this.current().text += text;
    this.pendingUnits += text.length;
    if (this.inQuotes) this.position.advance(text === '"' ? '""' : text);
    else if (this.hasSurrogates) this.position.advance(text);
    else this.pass(text.length);
  }

  openQuote(): void {
    const cell = this.current();
    cell.quoted = this.inQuotes = true;
    cell.column++;
    this.pass(1);
  }

  closeQuote(): void {
    this.inQuotes = false;
    this.pass(1);
  }

  delimiter(): void {
    this.current();
    this.cell = undefined;
    this.pass(1);
  }

  lineEnd(character: string): void {
    if (character !== '\n' || this.row?.end !== '\r') this.current();
    this.row!.end += character;
    this.cell = undefined;
    this.position.advance(character);
    // After a CR the row waits, since an LF may belong to it.
    if (character === '\n') this.endRow();
  }

  private pass(columns: number): void {
    this.position.column += columns;
    this.position.afterCr = false;
  }

  private current(): Cell {
    if (this.cell) return this.cell;
    if (this.row?.end) this.endRow();
    const { line, column } = this.position;
    const { cells } = (this.row ??= { line, cells: [], end: '' });
    cells.push((this.cell = { text: '', line, column, field: cells.length + 1, quoted: false }));
    return this.cell;
  }

  private endRow(): void {
    const { row } = this;
    this.row = this.cell = undefined;
    this.pendingUnits = 0;
    if (row) this.onRow(row);
  }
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

export function parseCsv(text: string, delimiter = ','): CsvRow[] {
  const rows: CsvRow[] = [];
  const reader = new CsvRowReader(delimiter, (row) => rows.push(textsOf(row)));
  reader.write(text);
  reader.end();
  return rows;
}
