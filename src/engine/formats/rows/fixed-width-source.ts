import type { Codec, Decoder } from '../../codecs/codec';
import { MIXED } from '../../codecs/registry';
import { decodeAll, encodeAll } from '../../codecs/whole';
import { ProblemError } from '../../problems/problem';
import { Position } from '../../text/position';
import type { Cell, InputFacts, Row } from '../../text/rows';
import { concatBytes, hasInvalidBytes, unitsToString } from '../../text/strings';
import type { RowReader } from './text-rows';

/** Enough to see a CRLF after a record in any encoding. */
const LOOKAHEAD_BYTES = 8;

/** Cuts the input's bytes into records and fields of fixed widths. Records may or may not end in line ends. */
export class FixedWidthSource implements RowReader {
  invalidOffset = -1;
  private readonly decoder: Decoder;
  private readonly position = new Position();
  private readonly recordBytes: number;
  private readonly marks: Record<'\r' | '\n' | '\x1a', Uint8Array>;
  private waiting: Uint8Array = new Uint8Array(0);
  private bytes = 0;
  private decodedBytes = 0;
  private boms = 0;
  private records = 0;
  private endMark = '';
  /** Known once the first record is read. */
  private hasLineEnds: boolean | undefined;

  constructor(
    private readonly codec: Codec,
    private readonly widths: readonly number[],
  ) {
    // The widths count bytes, and the same field has another length in each encoding.
    if (codec.info === MIXED)
      throw new ProblemError({ code: 'options-conflict', first: 'from-fixed-width', second: 'mixed' });
    this.decoder = codec.createDecoder();
    this.recordBytes = widths.reduce((sum, width) => sum + width);
    // Less whatever the encoding writes once at the start of a file.
    const bytesOf = (mark: string): Uint8Array =>
      encodeAll(codec, ` ${mark}`).subarray(encodeAll(codec, ' ').length);
    this.marks = { '\r': bytesOf('\r'), '\n': bytesOf('\n'), '\x1a': bytesOf('\x1a') };
  }

  read(bytes: Uint8Array): Row[] {
    this.waiting = concatBytes([this.waiting, bytes]);
    return this.readWhile(this.recordBytes + LOOKAHEAD_BYTES);
  }

  end(): Row[] {
    return this.readWhile(1);
  }

  facts(): InputFacts {
    const { bytes, boms, endMark } = this;
    const { lines, newlines } = this.position;
    return { bytes, boms, lines, newlines, endMark, warnings: [] };
  }

  private readWhile(leastBytes: number): Row[] {
    const rows: Row[] = [];
    const { bom } = this.codec.info;
    while (this.waiting.length >= leastBytes) {
      const mayBeEndMark =
        this.waiting.length === this.marks['\x1a'].length && this.recordBytes > this.waiting.length;
      if (this.bytes === this.boms * (bom?.length ?? 0) && this.take(bom)) this.boms++;
      else if (mayBeEndMark && this.take(this.marks['\x1a'])) this.position.advance((this.endMark = '\x1a'));
      else rows.push(this.readRow());
    }
    return rows;
  }

  private readRow(): Row {
    const { line } = this.position;
    const emptyLine = this.takeLineEnd();
    if (emptyLine)
      return { line, cells: [{ text: '', line, column: 1, field: 1, quoted: false }], end: emptyLine };
    const cells = this.readRecord();
    const isLast = this.waiting.length === 0 || this.startsWith(this.marks['\x1a']);
    const end = this.takeLineEnd();
    this.hasLineEnds ??= end !== '';
    if (end === '' && this.hasLineEnds && !isLast) throw this.wrongLength();
    return { line, cells, end: end || (this.hasLineEnds ? '' : '\r\n') };
  }

  private readRecord(): Cell[] {
    const record = ++this.records;
    if (this.waiting.length < this.recordBytes) throw this.wrongLength();
    const bytes = this.waiting.subarray(0, this.recordBytes);
    return this.widths.map((width, index) => {
      const text = unitsToString(this.decoder.decode(this.waiting.subarray(0, width), true));
      if (/[\r\n]/.test(text)) throw this.wrongLength();
      if (hasInvalidBytes(text)) {
        if (!hasInvalidBytes(decodeAll(this.codec, bytes)))
          throw new ProblemError({ code: 'width-splits-character', record, field: index + 1 });
        if (this.invalidOffset < 0)
          this.invalidOffset = this.decoder.firstInvalidOffset + this.bytes - this.decodedBytes;
      }
      this.decodedBytes += width;
      this.advance(width);
      const { line, column } = this.position;
      this.position.advance(text);
      let end = text.length;
      while (text[end - 1] === ' ') end--;
      return { text: text.slice(0, end), line, column, field: index + 1, quoted: false };
    });
  }

  private wrongLength(): ProblemError {
    const { records: record, recordBytes: bytes } = this;
    return new ProblemError({ code: 'wrong-record-length', record, line: this.position.line, bytes });
  }

  private takeLineEnd(): string {
    const found = (['\r', '\n'] as const).filter((character) => this.take(this.marks[character])).join('');
    this.position.advance(found);
    return found;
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
    this.bytes += length;
  }
}
