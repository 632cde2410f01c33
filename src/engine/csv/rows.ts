import { Position } from '../text/position';
import { type Cell, type CsvRow, type Row, textsOf } from '../text/rows';
import { doubleQuotes } from './cells';
import type { QuotingJudge } from './quoting-judge';
import { type CsvEvents, CsvReader } from './reader';

const BACKSLASH = 0x5c;

export interface RowReading {
  /** False reads quotes as text. */
  quotes?: boolean | undefined;
  /** With one, a cell whose quoting has two readings or is never closed gets its `raw`. */
  judge?: QuotingJudge | undefined;
}

/** Reads CSV into rows of cells that know their place, from text in any pieces. */
export class CsvRowReader implements CsvEvents {
  readonly position = new Position();
  /** How long the unfinished row is. */
  pendingUnits = 0;
  private readonly reader: CsvReader;
  private row: Row | undefined;
  private cell: Cell | undefined;
  private inQuotes = false;
  private readonly judge: QuotingJudge | undefined;
  /** Whether the judge must see the present cell. */
  private standsOut = false;
  /** Where in the present cell's text the join marks and the quoted part end. */
  private marksEnd = 0;
  private quotedEnd = 0;

  constructor(
    delimiter: string,
    private readonly onRow: (row: Row) => void,
    { quotes = true, judge }: RowReading = {},
  ) {
    this.reader = new CsvReader(delimiter, this, quotes);
    this.judge = quotes ? judge : undefined;
  }

  /** What MS-DOS put at the end of the file, which is in no row. */
  get endMark(): string {
    return this.reader.endMark;
  }

  /** The row that has begun and not yet ended. */
  get pending(): Row | undefined {
    return this.row;
  }

  write(text: string): void {
    this.reader.write(text);
  }

  /** Returns false if a quote is still open. The last row is reported either way. */
  end(): boolean {
    const closed = this.reader.end();
    if (this.row?.end === '') this.current();
    if (!closed) this.row!.unclosed = true;
    this.endCell();
    this.position.advance(this.endMark);
    this.endRow();
    return closed;
  }

  text(text: string, isPlain = false): void {
    const cell = this.current();
    cell.text = cell.text === '' ? text : cell.text + text;
    // Quoted text comes up to each quote, so a backslash before one is last.
    if (
      this.inQuotes
        ? text.charCodeAt(text.length - 1) === BACKSLASH
        : cell.quoted || (!isPlain && text.includes('"'))
    )
      this.standsOut = true;
    this.pendingUnits += text.length;
    if (isPlain) this.pass(text.length);
    else this.position.advance(this.inQuotes && text === '"' ? '""' : text);
  }

  plainField(text: string): void {
    const { row, position } = this;
    if (this.cell || !row || row.end !== '') {
      if (text !== '') this.text(text, true);
      return this.delimiter();
    }
    const { line, column } = position;
    row.cells.push({ text, line, column, field: row.cells.length + 1, quoted: false });
    position.column = column + text.length + 1;
    this.pendingUnits += text.length;
  }

  /** It stays in the cell's text, so that dropping it is a change like any other. */
  joinMark(character: string): void {
    this.text(character);
    this.marksEnd++;
  }

  openQuote(): void {
    const cell = this.current();
    cell.quoted = this.inQuotes = true;
    cell.column++;
    this.pass(1);
  }

  closeQuote(): void {
    const { text, line } = this.cell!;
    this.inQuotes = false;
    this.quotedEnd = text.length;
    if (this.position.line !== line) this.standsOut = true;
    this.pass(1);
  }

  delimiter(): void {
    this.current();
    this.endCell();
    this.pass(1);
  }

  lineEnd(character: string): void {
    if (character !== '\n' || this.row?.end !== '\r') this.current();
    this.row!.end += character;
    this.endCell();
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

  private endCell(): void {
    if (this.judge && (this.standsOut || this.inQuotes)) this.judgeCell(this.cell!, this.judge);
    this.cell = undefined;
    this.standsOut = false;
    this.marksEnd = 0;
  }

  private judgeCell(cell: Cell, judge: QuotingJudge): void {
    const { text, line, field } = cell;
    const { marksEnd, inQuotes } = this;
    const bareStart = inQuotes ? text.length : cell.quoted ? this.quotedEnd : marksEnd;
    const quoted = cell.quoted ? text.slice(marksEnd, bareStart) : undefined;
    const bare = text.slice(bareStart);
    if (!inQuotes && !judge.hasTwoReadings({ line, field, quoted, bare })) {
      if (cell.quoted && bare !== '') cell.spacesAfterQuote = bare.length;
      return;
    }
    const opening = quoted === undefined ? '' : `"${doubleQuotes(quoted)}${inQuotes ? '' : '"'}`;
    cell.raw = text.slice(0, marksEnd) + opening + bare;
  }

  private endRow(): void {
    const { row } = this;
    if (row) this.judge?.endRow(row.cells.length);
    this.row = undefined;
    this.pendingUnits = 0;
    if (row) this.onRow(row);
  }
}

export function parseCsv(text: string, delimiter = ',', quotes = true): CsvRow[] {
  const rows: CsvRow[] = [];
  const reader = new CsvRowReader(delimiter, (row) => rows.push(textsOf(row)), { quotes });
  reader.write(text);
  reader.end();
  return rows;
}
