import { type CsvEvents, CsvReader } from '../csv/reader';
import type { TableSetup } from './fields';
import type { Format, FormatContext } from './format';
import { RecordWriter } from './record-writer';
import { ValueBuffer } from './value-buffer';

/** Reads CSV and writes space-padded records. Empty lines and a `sep=` line are no records. */
export class ToFixedWidthFormat implements Format, CsvEvents {
  readonly mayCopyLines = false;
  private readonly reader: CsvReader;
  private readonly writer: RecordWriter;
  private readonly value: ValueBuffer;
  private quoted = false;
  private keptLastLineEnd = false;

  constructor(
    private readonly context: FormatContext,
    private readonly setup: TableSetup,
    widths: readonly number[],
  ) {
    this.reader = new CsvReader(setup.delimiter, this);
    this.writer = new RecordWriter(context, setup, widths);
    this.value = new ValueBuffer(context);
  }

  write(text: string): void {
    this.reader.write(text);
  }

  end(): void {
    if (!this.reader.end())
      this.context.warn({ code: 'unclosed-quote', line: this.context.recorder.position.line });
    // The end-of-file mark of MS-DOS is no record either.
    if (this.writer.fields.field === 1 && this.value.equals('\x1a'))
      this.context.recorder.keep(this.value.take());
    this.endRecord();
  }

  text(text: string): void {
    this.value.append(text);
  }

  openQuote(): void {
    this.context.recorder.skip('"');
    this.quoted = true;
  }

  /** The quote is passed together with the rest of its field. */
  closeQuote(): void {}

  delimiter(): void {
    this.endField();
    this.context.recorder.skip(this.setup.delimiter);
  }

  lineEnd(character: string): void {
    const { recorder } = this.context;
    const completesCrlf = character === '\n' && recorder.position.afterCr && this.value.isEmpty;
    if (!completesCrlf) this.keptLastLineEnd = this.endRecord();
    if (this.keptLastLineEnd) recorder.keepLineEnd(character);
    else recorder.skip(character);
  }

  private endField(): void {
    const { recorder } = this.context;
    if (this.writer.fields.inSepLine) recorder.skip(this.value.take());
    else this.writer.writeField(this.value.take(), this.quoted);
    if (this.quoted) recorder.skip('"');
    this.quoted = false;
  }

  /** Returns whether a record was written. */
  private endRecord(): boolean {
    const { fields } = this.writer;
    if (fields.field > 1 || this.quoted || !this.value.isEmpty) this.endField();
    const isRecord = fields.field > 1;
    if (isRecord) this.writer.endRecord();
    else fields.nextRecord();
    return isRecord;
  }
}
