import { doubleQuotes, needsQuotes } from '../../csv/cells';
import type { ConvertOptions } from '../../options';
import type { CellRecorder } from '../../record/cell-recorder';
import type { Escaping } from '../../record/recorder';
import { quoteEdit } from '../../text/edits';
import { withLineEnds } from '../../text/position';
import { isEmptyLine, type Row, type RowSink, type WrittenCell } from '../../text/rows';

export interface CsvDialect {
  /** Without one, a row is a line of plain text. */
  delimiter: string | undefined;
  /** `keep` keeps the quotes that a field has. `as-input` also leaves alone a quote inside a field without any. */
  quote: ConvertOptions['quote'] | 'as-input';
  newline: ConvertOptions['newline'];
  cellNewline: ConvertOptions['newline'];
  /** Whether the file starts with Excel's `sep=` hint. */
  sepLine: boolean;
  keepsEmptyLines: boolean;
}

/** Writes rows as CSV. A quote that only the changed or only the restored text needs is a row of the log. */
export class CsvSink implements RowSink {
  private atFileStart = true;
  private readonly styled: Escaping['output'];
  private readonly inQuotes: (text: string) => string;
  private readonly bare: Escaping = { input: undefined, output: undefined };

  constructor(
    private readonly recorder: CellRecorder,
    private readonly dialect: CsvDialect,
  ) {
    const { cellNewline } = dialect;
    this.styled = cellNewline === 'keep' ? undefined : (text) => withLineEnds(text, cellNewline);
    this.inQuotes = (text) => withLineEnds(doubleQuotes(text), cellNewline);
  }

  write(cells: readonly WrittenCell[], row: Row): void {
    const { recorder, dialect } = this;
    const { delimiter = '' } = dialect;
    const lineEnd = withLineEnds(row.end, dialect.newline);
    if (this.atFileStart && dialect.sepLine) recorder.layout(`sep=${delimiter}${lineEnd || '\r\n'}`);
    const isAlone = cells.length === 1;
    if (isAlone && dialect.keepsEmptyLines && isEmptyLine(row) && cells[0].text === '') {
      recorder.startCell(row.line, '', false);
    } else {
      for (let index = 0; index < cells.length; index++) {
        if (!isAlone && this.writeBare(cells[index], index === 0)) continue;
        const separator = index > 0 ? delimiter : '';
        recorder.startCell(row.line, separator, false);
        recorder.layout(separator);
        this.writeCell(cells[index], isAlone);
        this.atFileStart = false;
      }
    }
    this.atFileStart = false;
    recorder.endRow(lineEnd);
  }

  end(endMark: string): number {
    this.recorder.layout(endMark);
    return this.recorder.end();
  }

  /** Most cells need no quotes, which shows while they are written. */
  private writeBare(cell: WrittenCell, isFirst: boolean): boolean {
    const { quote, delimiter } = this.dialect;
    if (delimiter === undefined || this.atFileStart || cell.verbatim) return false;
    if (quote === 'all' || (quote !== 'minimal' && cell.origin?.quoted)) return false;
    return this.recorder.writeBare(cell, delimiter, isFirst);
  }

  private writeCell(cell: WrittenCell, isAlone: boolean): void {
    const { recorder } = this;
    const { value, text, edits } = cell;
    if (cell.verbatim || this.dialect.delimiter === undefined)
      return recorder.write(cell, { input: undefined, output: this.styled });
    const spaces = this.dialect.quote === 'as-input' ? cell.origin?.spacesAfterQuote : undefined;
    if (spaces && edits.every(({ end }) => end <= value.length - spaces)) {
      const origin = { ...cell.origin!, spacesAfterQuote: 0 };
      this.writeCell(
        { origin, edits, value: value.slice(0, -spaces), text: text.slice(0, -spaces) },
        isAlone,
      );
      return recorder.layout(value.slice(-spaces));
    }
    const wasQuoted = this.isQuoted(cell, value, false);
    // A row whose only field is empty would read as an empty line.
    const quoted =
      (isAlone && text === '') || (edits.length === 0 ? wasQuoted : this.isQuoted(cell, text, true));
    if (!quoted && !wasQuoted) return recorder.write(cell, this.bare);
    this.writeQuote(cell, 0, wasQuoted, quoted);
    recorder.write(cell, {
      input: wasQuoted ? doubleQuotes : undefined,
      output: quoted ? this.inQuotes : undefined,
    });
    this.writeQuote(cell, value.length, wasQuoted, quoted);
  }

  private writeQuote(cell: WrittenCell, at: number, wasQuoted: boolean, quoted: boolean): void {
    if (wasQuoted === quoted || cell.edits.length === 0) return this.recorder.layout('"');
    const after = quoted ? '"' : '';
    this.recorder.replace(cell, quoteEdit(at, at, after), wasQuoted ? '"' : '', after);
  }

  private isQuoted({ origin, edits, value }: WrittenCell, text: string, isChanged: boolean): boolean {
    const { quote, delimiter = '' } = this.dialect;
    if (quote === 'all' || (quote !== 'minimal' && origin?.quoted)) return true;
    // Without quotes, U+FEFF at the very start would be taken for a BOM.
    if (this.atFileStart && text.startsWith('\ufeff')) return true;
    if (quote === 'as-input')
      return isChanged && (text.startsWith('"') || edits.some(({ after }) => needsQuotes(after, delimiter)));
    return needsQuotes(text, delimiter) || (quote === 'keep' && isChanged && needsQuotes(value, delimiter));
  }
}
