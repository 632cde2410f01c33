import type { Codec, Decoder } from '../codecs/codec';
import { decodeAll, encodeAll } from '../codecs/whole';
import type { ByteReader } from '../convert/converter';
import { ProblemError } from '../problems/problem';
import { concatBytes, hasInvalidBytes, unitsToString } from '../text/strings';
import type { TableSetup } from './fields';
import type { FormatContext } from './format';
import { RecordWriter } from './record-writer';

/** Enough to see a CRLF after a record in any encoding. */
const LOOKAHEAD_BYTES = 8;

/** Cuts the input's bytes into records and fields of fixed widths. Records may or may not end in line ends. */
export class FixedWidthReader implements ByteReader {
  bytesRead = 0;
  boms = 0;
  private readonly writer: RecordWriter;
  private readonly decoder: Decoder;
  private readonly recordBytes: number;
  private readonly marks: Record<'\r' | '\n' | '\x1a', Uint8Array>;
  private waiting: Uint8Array = new Uint8Array(0);
  private decodedBytes = 0;
  /** Known once the first record is read. */
  private hasLineEnds: boolean | undefined;

  constructor(
    private readonly context: FormatContext,
    setup: TableSetup,
    private readonly codec: Codec,
    private readonly widths: readonly number[],
    outputWidths: readonly number[] | undefined,
  ) {
    this.writer = new RecordWriter(context, setup, outputWidths);
    this.decoder = codec.createDecoder();
    this.recordBytes = widths.reduce((sum, width) => sum + width);
    // Less whatever the encoding writes once at the start of a file.
    const bytesOf = (mark: string): Uint8Array =>
      encodeAll(codec, ` ${mark}`).subarray(encodeAll(codec, ' ').length);
    this.marks = { '\r': bytesOf('\r'), '\n': bytesOf('\n'), '\x1a': bytesOf('\x1a') };
  }

  get invalidOffset(): number {
    return this.decoder.firstInvalidOffset + this.bytesRead - this.decodedBytes;
  }

  write(chunk: Uint8Array): void {
    this.waiting = concatBytes([this.waiting, chunk]);
    while (this.waiting.length >= this.recordBytes + LOOKAHEAD_BYTES) this.readNext();
  }

  end(): void {
    while (this.waiting.length > 0) this.readNext();
  }

  private readNext(): void {
    const { recorder } = this.context;
    if (this.bytesRead === this.boms * (this.codec.info.bom?.length ?? 0) && this.take(this.codec.info.bom)) {
      this.boms++;
    } else if (
      this.waiting.length === this.marks['\x1a'].length &&
      this.recordBytes > this.waiting.length &&
      this.take(this.marks['\x1a'])
    ) {
      recorder.keep('\x1a');
    } else if (!this.takeLineEnd()) {
      this.readRecord();
      const isLast = this.waiting.length === 0 || this.startsWith(this.marks['\x1a']);
      const hasLineEnd = this.takeLineEnd();
      this.hasLineEnds ??= hasLineEnd;
      if (hasLineEnd) return;
      if (this.hasLineEnds && !isLast) throw this.wrongLength(this.writer.fields.record - 1);
      if (!this.hasLineEnds) recorder.insertLineEnd();
    }
  }

  private readRecord(): void {
    const { recorder } = this.context;
    const { fields } = this.writer;
    if (this.waiting.length < this.recordBytes) throw this.wrongLength(fields.record);
    const record = this.waiting.subarray(0, this.recordBytes);
    for (const width of this.widths) {
      const text = unitsToString(this.decoder.decode(this.waiting.subarray(0, width), true));
      this.decodedBytes += width;
      this.advance(width);
      if (/[\r\n]/.test(text)) throw this.wrongLength(fields.record);
      if (hasInvalidBytes(text) && !hasInvalidBytes(decodeAll(this.codec, record))) {
        throw new ProblemError({
          code: 'width-splits-character',
          record: fields.record,
          field: fields.field,
        });
      }
      let end = text.length;
      while (text[end - 1] === ' ') end--;
      this.writer.writeField(text.slice(0, end), false);
      recorder.skip(text.slice(end));
    }
    this.writer.endRecord();
  }

  private wrongLength(record: number): ProblemError {
    const { line } = this.context.recorder.position;
    return new ProblemError({ code: 'wrong-record-length', record, line, bytes: this.recordBytes });
  }

  private takeLineEnd(): boolean {
    const found = (['\r', '\n'] as const).filter((character) => this.take(this.marks[character]));
    for (const character of found) this.context.recorder.keepLineEnd(character);
    return found.length > 0;
  }

  private startsWith(bytes: ArrayLike<number>): boolean {
    for (let i = 0; i < bytes.length; i++) if (this.waiting[i] !== bytes[i]) return false;
    return bytes.length > 0;
  }

  private take(bytes: ArrayLike<number> = []): boolean {
    const found = this.startsWith(bytes);
    if (found) this.advance(bytes.length);
    return found;
  }

  private advance(length: number): void {
    this.waiting = this.waiting.subarray(length);
    this.bytesRead += length;
  }
}
