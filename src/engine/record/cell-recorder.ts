import { needsQuotes } from '../csv/cells';
import type { Edit } from '../text/edits';
import type { CellPlaces, WrittenCell } from '../text/rows';
import { sliceShared } from '../text/strings';
import { type Escaping, type RecorderSetup, writeChange } from './recorder';

/**
 * The only way to the output for rows that are laid out anew. Delimiters, quotes and padding are layout,
 * which the report states once. Every change inside a cell is recorded, at the cell's own place.
 */
export class CellRecorder {
  constructor(
    private readonly setup: RecorderSetup,
    readonly places: CellPlaces,
  ) {}

  layout(text: string): void {
    this.setup.file.queue(text);
  }

  /** Starts a field on `line`. Its width is measured from outside any shift state. */
  startCell(line: number, separator: string, endsShift: boolean): void {
    if (endsShift) this.setup.file.endShift();
    this.setup.excerpts?.text(separator, line);
  }

  /**
   * Writes a CSV field with its delimiter, if it is unchanged or changed as a whole, and needs no quotes before or
   * after. Otherwise false, with nothing written.
   */
  writeBare(
    { origin, joined, value, edits, text }: WrittenCell,
    delimiter: string,
    isFirst: boolean,
  ): boolean {
    const { file, ledger, excerpts } = this.setup;
    const unit = delimiter.charCodeAt(0);
    if (excerpts) return false;
    if (edits.length === 0) return file.writeBare(text, unit, isFirst) >= 0;
    const { start, end, kind, reason } = edits[0];
    if (edits.length > 1 || end - start < value.length || joined || needsQuotes(value, delimiter))
      return false;
    const outputLength = file.writeBare(text, unit, isFirst);
    if (outputLength < 0) return false;
    const outputOffset = file.output.offset - outputLength;
    const { line, column } = origin!;
    const field = this.places.fieldOf(origin!);
    const change = {
      line,
      column,
      field,
      kind,
      before: value,
      after: text,
      reason,
      outputOffset,
      outputLength,
    };
    ledger.record(change, value, start, end);
    file.log?.add(change);
    return true;
  }

  /** `input` escapes the text as a restored file must have it, and `output` as this one must. */
  write(cell: WrittenCell, { input, output }: Escaping): void {
    const { value, edits } = cell;
    let cursor = 0;
    for (const edit of edits) {
      if (edit.start > cursor) this.keep(cell, value.slice(cursor, edit.start), output);
      const before = sliceShared(value, edit.start, edit.end);
      this.replace(cell, edit, input?.(before) ?? before, output?.(edit.after) ?? edit.after);
      cursor = edit.end;
    }
    if (cursor < value.length) this.keep(cell, cursor === 0 ? value : value.slice(cursor), output);
  }

  replace(cell: WrittenCell, edit: Edit, before: string, after: string): void {
    writeChange(this.setup, this.places.inWritten(cell, edit.start), before, after, edit, cell.value);
  }

  endRow(lineEnd: string): void {
    this.setup.excerpts?.endRecord();
    this.layout(lineEnd);
  }

  /** Returns the output's size. */
  end(): number {
    const { file } = this.setup;
    file.end();
    return file.output.offset;
  }

  private keep({ origin }: WrittenCell, text: string, escape: Escaping['output']): void {
    const { file, ledger, excerpts } = this.setup;
    const line = origin?.line ?? 0;
    excerpts?.text(text, line);
    ledger.countGaiji(file.queue(escape ? escape(text) : text), line);
  }
}
