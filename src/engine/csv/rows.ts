import { Position } from '../text/position';
import { CsvReader } from './reader';

export interface CsvRow {
  /** The line on which the row starts. */
  line: number;
  cells: string[];
}

/** Reads CSV into rows, from text in any pieces. An empty line is a row with one empty cell. */
export class CsvRowReader {
  private readonly reader: CsvReader;
  private readonly position = new Position();
  private row: CsvRow | undefined;

  constructor(
    delimiter: string,
    private readonly onRow: (row: CsvRow) => void,
  ) {
    const pass = (text: string): string[] => {
      this.row ??= { line: this.position.line, cells: [''] };
      this.position.advance(text);
      return this.row.cells;
    };
    this.reader = new CsvReader(delimiter, {
      text: (text) => {
        const cells = pass(text);
        cells[cells.length - 1] += text;
      },
      openQuote: () => pass('"'),
      closeQuote: () => pass('"'),
      delimiter: () => pass(delimiter).push(''),
      lineEnd: (character) => {
        if (character === '\n' && this.position.afterCr) return this.position.advance(character);
        pass(character);
        this.endRow();
      },
    });
  }

  write(text: string): void {
    this.reader.write(text);
  }

  /** Returns false if a quote is still open. The last row is reported either way. */
  end(): boolean {
    const closed = this.reader.end();
    this.endRow();
    return closed;
  }

  private endRow(): void {
    if (this.row) this.onRow(this.row);
    this.row = undefined;
  }
}

export function parseCsv(text: string, delimiter = ','): CsvRow[] {
  const rows: CsvRow[] = [];
  const reader = new CsvRowReader(delimiter, (row) => rows.push(row));
  reader.write(text);
  reader.end();
  return rows;
}
