import { doubleQuotes, needsQuotes } from '../../csv/cells';
import type { ConvertOptions } from '../../options';
import type { CellRecorder } from '../../record/cell-recorder';
import type { Escaping } from '../../record/recorder';
import { quoteEdit } from '../../text/edits';
import { withLineEnds } from '../../text/position';
import type { InputFacts, Row, RowSink, WrittenCell } from '../../text/rows';

export interface CsvDialect {
  delimiter: string;
  newline: ConvertOptions['newline'];
}

const BARE: Escaping = {};

/** Writes rows as CSV. A quote that only the changed or only the restored text needs is a row of the log. */
export class CsvSink implements RowSink {
  private atFileStart = true;
  private readonly inQuotes: (text: string) => string;

  constructor(
    private readonly recorder: CellRecorder,
    private readonly dialect: CsvDialect,
  ) {
    this.inQuotes = (text) => withLineEnds(doubleQuotes(text), dialect.newline);
  }

  write(cells: readonly WrittenCell[], row: Row): void {
    const { recorder, dialect } = this;
    for (let index = 0; index < cells.length; index++) {
      const separator = index > 0 ? dialect.delimiter : '';
      recorder.startCell(row.line, separator, false);
      recorder.layout(separator);
      this.writeCell(cells[index], cells.length === 1);
      this.atFileStart = false;
    }
    recorder.endRow(withLineEnds(row.end, dialect.newline));
  }

  end({ endMark }: InputFacts): void {
    this.recorder.layout(endMark);
  }

  private writeCell(cell: WrittenCell, isAlone: boolean): void {
    const { recorder } = this;
    const { value, text, edits } = cell;
    const wasQuoted = cell.origin?.quoted === true || this.callsForQuotes(value);
    // A row whose only field was emptied would read as an empty line.
    const quoted = wasQuoted || (edits.length > 0 && (this.callsForQuotes(text) || (isAlone && text === '')));
    if (!quoted) return recorder.write(cell, BARE);
    const quote = (at: number): void =>
      wasQuoted ? recorder.layout('"') : recorder.replace(cell, quoteEdit(at, at, '"'), '', '"');
    quote(0);
    recorder.write(cell, { input: doubleQuotes, output: this.inQuotes });
    quote(value.length);
  }

  /** Without quotes, U+FEFF at the very start would be taken for a BOM. */
  private callsForQuotes(text: string): boolean {
    return needsQuotes(text, this.dialect.delimiter) || (this.atFileStart && text.startsWith('\ufeff'));
  }
}
