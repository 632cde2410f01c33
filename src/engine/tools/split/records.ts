/** Finds where a file's records end, as byte offsets, in any encoding. */
import type { Codec, Decoder } from '../../codecs/codec';
import { encodeAll } from '../../codecs/whole';
import { END_MARK, FIELD_START, isJoinMark, QUOTED, type Quoting, quotingAfter } from '../../csv/quoting';
import { type Progress, readChunks, type Source } from '../../io';
import { concatBytes } from '../../text/strings';
import { type ByteLayout, byteLayoutOf } from '../inspect/byte-layout';
import { INITIAL_STATE, type ShiftState, ShiftTracker } from './shift-state';

export type LineEnd = '\r\n' | '\n' | '\r';

export interface RecordSpan {
  start: number;
  /** After the line end. */
  end: number;
  line: number;
  /** The last record may have none. */
  lineEnd: LineEnd | undefined;
  /** The first code unit. Undefined if the record is only shift bytes or end marks at the end of the file. */
  firstUnit: number | undefined;
  stateBefore: ShiftState;
  stateAfter: ShiftState;
}

export interface RecordFormat {
  codec: Codec;
  /** Undefined for plain text and for CSV without quoting, in which each line is a record. */
  delimiter: string | undefined;
}

export interface ScanResult {
  size: number;
  /** How many of the last bytes are the end-of-file mark of MS-DOS. */
  endMarkBytes: number;
  invalid?: { count: number; line: number; offset: number };
  /** The line of a record whose quote is never closed. */
  unclosedLine?: number;
}

/** The end mark's bytes, without the designator that ISO-2022-KR puts before any text. */
export function endMarkOf(codec: Codec): Uint8Array {
  return encodeAll(codec, String.fromCharCode(END_MARK)).slice(-byteLayoutOf(codec).unitBytes);
}

/** Decodes one line at a time, so the end of the text so far is also a known place in the bytes. */
class RecordScanner {
  private readonly layout: ByteLayout;
  private readonly decoder: Decoder;
  private readonly shifts: ShiftTracker;
  private quoting: Quoting = FIELD_START;
  private atLineStart = true;
  private readonly endMark: Uint8Array;
  private endMarkBytes = 0;
  /** Whether the present record has more than end marks. */
  private hasText = false;
  private offset: number;
  private line = 1;
  private invalidLine = 0;
  private record: RecordSpan;

  constructor(
    private readonly format: RecordFormat,
    private readonly start: number,
    private readonly onRecord: (record: RecordSpan) => void,
  ) {
    this.layout = byteLayoutOf(format.codec);
    this.decoder = format.codec.createDecoder();
    this.shifts = new ShiftTracker(this.layout);
    this.endMark = endMarkOf(format.codec);
    this.offset = start;
    this.record = this.open(INITIAL_STATE);
  }

  /** Gives back what must wait for more: part of a code unit, and a CR that an LF may follow. */
  write(bytes: Uint8Array, last: boolean): Uint8Array {
    const { unitBytes, cr, lf } = this.layout;
    // The one byte of a line end that is not zero.
    const key = lf.findIndex((byte) => byte !== 0);
    const [crKey, lfKey] = [cr[key], lf[key]];
    const has = (code: Uint8Array, at: number): boolean =>
      unitBytes === 1 ? bytes[at] === code[0] : code.every((byte, i) => bytes[at + i] === byte);
    let end = bytes.length - (bytes.length % unitBytes);
    if (!last && has(cr, end - unitBytes)) end -= unitBytes;
    let start = 0;
    for (let at = 0; at < end; at += unitBytes) {
      const byte = bytes[at + key];
      if ((byte !== lfKey && byte !== crKey) || !has(byte === lfKey ? lf : cr, at)) continue;
      const isPair = byte === crKey && has(lf, at + unitBytes);
      if (isPair) at += unitBytes;
      this.read(bytes.subarray(start, at + unitBytes), isPair ? '\r\n' : byte === crKey ? '\r' : '\n', false);
      start = at + unitBytes;
    }
    this.read(bytes.subarray(start, last ? bytes.length : end), undefined, last);
    return new Uint8Array(bytes.subarray(end));
  }

  finish(): ScanResult {
    const { invalidCount: count, firstInvalidOffset } = this.decoder;
    const unclosedLine = this.quoting === QUOTED ? this.record.line : undefined;
    if (!this.hasText) this.record.firstUnit = undefined;
    if (this.offset > this.record.start) this.close(undefined);
    const invalid = { count, line: this.invalidLine, offset: this.start + firstInvalidOffset };
    return {
      size: this.offset,
      endMarkBytes: this.endMarkBytes,
      invalid: count > 0 ? invalid : undefined,
      unclosedLine,
    };
  }

  private read(bytes: Uint8Array, lineEnd: LineEnd | undefined, last: boolean): void {
    const units = this.decoder.decode(bytes, last);
    this.shifts.read(bytes);
    this.offset += bytes.length;
    this.record.firstUnit ??= units[0];
    this.hasText ||= units.some((unit) => unit !== END_MARK);
    this.countEndMarks(bytes);
    if (this.invalidLine === 0 && this.decoder.invalidCount > 0) this.invalidLine = this.line;
    if (this.format.delimiter) this.followQuotes(units, this.format.delimiter.charCodeAt(0));
    if (!lineEnd) return;
    this.line++;
    this.atLineStart = true;
    if (this.quoting !== QUOTED) this.close(lineEnd);
  }

  private countEndMarks(bytes: Uint8Array): void {
    const { endMark } = this;
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] === endMark[(end - 1) % endMark.length]) end--;
    const count = bytes.length - Math.ceil(end / endMark.length) * endMark.length;
    this.endMarkBytes = end === 0 ? this.endMarkBytes + count : Math.max(0, count);
  }

  private followQuotes(units: Uint16Array, delimiter: number): void {
    let { quoting } = this;
    let i = 0;
    while (this.atLineStart && i < units.length && isJoinMark(units[i])) i++;
    this.atLineStart &&= i === units.length;
    for (; i < units.length; i++) quoting = quotingAfter(quoting, units[i], delimiter);
    this.quoting = quoting;
  }

  private open(state: ShiftState): RecordSpan {
    const { offset: start, line } = this;
    return {
      start,
      end: start,
      line,
      lineEnd: undefined,
      firstUnit: undefined,
      stateBefore: state,
      stateAfter: state,
    };
  }

  private close(lineEnd: LineEnd | undefined): void {
    const { record } = this;
    record.end = this.offset;
    record.lineEnd = lineEnd;
    record.stateAfter = this.shifts.state;
    this.record = this.open(record.stateAfter);
    this.hasText = false;
    this.onRecord(record);
  }
}

/** The source's bytes from `start` on. */
export async function* chunksFrom(
  source: Source,
  start: number,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  let offset = 0;
  for await (const chunk of readChunks(source, progress)) {
    if (offset + chunk.length > start) yield chunk.subarray(Math.max(0, start - offset));
    offset += chunk.length;
  }
}

/** `start` is the length of the BOM. */
export async function scanRecords(
  source: Source,
  format: RecordFormat,
  start: number,
  onRecord: (record: RecordSpan) => void,
  progress: Progress,
): Promise<ScanResult> {
  const scanner = new RecordScanner(format, start, onRecord);
  let waiting: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunksFrom(source, start, progress)) {
    waiting = scanner.write(waiting.length > 0 ? concatBytes([waiting, chunk]) : chunk, false);
  }
  scanner.write(waiting, true);
  return scanner.finish();
}
