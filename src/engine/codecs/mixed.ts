/** Reads exports that were joined: each line is UTF-8 if it is valid and plausible as that, and else cp932. */
import type { Problem } from '../problems/problem';
import { CR, LF } from '../text/position';
import { unitsToString } from '../text/strings';
import { type Codec, type Decoder, type EncodingInfo, MAX_HELD_BYTES } from './codec';
import { statelessCodec } from './stateless';
import { isSurelyUtf8 } from './utf-8-chance';

const BOM = [0xef, 0xbb, 0xbf];
const MAX_LISTED_RANGES = 8;
/** A line with this many three-byte codes, and no more invalid bytes than that, is UTF-8 with damage. */
const DAMAGED_UTF8_CODES = 3;

/** It is never an output. Its encoder serves those who ask how a line end or a space is written. */
export function createMixedCodec(info: EncodingInfo, utf8: Codec, cp932: Codec): Codec {
  const createDecoder = (): Decoder => new MixedDecoder(utf8, cp932);
  const encoder = utf8.createEncoder();
  return statelessCodec(info, (codePoint) => codePoint < 0x80, createDecoder, encoder.encode.bind(encoder));
}

/** One of the two encodings, with the lines that it has read. */
class Part {
  readonly decoder: Decoder;
  bytes = 0;
  lines = 0;
  private readonly trial: Decoder;
  private readonly ranges: [first: number, last: number][] = [];
  private hasMoreRanges = false;

  constructor(readonly codec: Codec) {
    this.decoder = codec.createDecoder();
    this.trial = codec.createDecoder();
  }

  attempt(bytes: Uint8Array): { units: Uint16Array; invalid: number } {
    const before = this.trial.invalidCount;
    const units = this.trial.decode(bytes, true);
    return { units, invalid: this.trial.invalidCount - before };
  }

  count(line: number, continuesRange: boolean): void {
    this.lines++;
    if (this.hasMoreRanges) return;
    if (continuesRange) this.ranges.at(-1)![1] = line;
    else if (this.ranges.length < MAX_LISTED_RANGES) this.ranges.push([line, line]);
    else this.hasMoreRanges = true;
  }

  listed(): string[] {
    const listed = this.ranges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
    return this.hasMoreRanges ? [...listed, '…'] : listed;
  }
}

class MixedDecoder implements Decoder {
  firstInvalidOffset = -1;
  private readonly utf8: Part;
  private readonly cp932: Part;
  private units = new Uint16Array(0);
  private written = 0;
  /** The line from the byte before its first one outside ASCII, until its encoding is settled. */
  private readonly held = new Uint8Array(1 + MAX_HELD_BYTES);
  private heldEnd = 1;
  /** Reads the rest of a line that was too long to hold. */
  private settled: Part | undefined;
  private latest: Part | undefined;
  private previousByte = LF;
  /** How many bytes have been decoded or consumed. */
  private offset = 0;
  private line = 1;
  private laterBoms = 0;

  constructor(utf8: Codec, cp932: Codec) {
    this.utf8 = new Part(utf8);
    this.cp932 = new Part(cp932);
  }

  get invalidCount(): number {
    return this.utf8.decoder.invalidCount + this.cp932.decoder.invalidCount;
  }

  warnings(): Problem[] {
    const { utf8, cp932 } = this;
    return [
      {
        code: 'read-as-mixed',
        utf8Count: utf8.lines,
        utf8Lines: utf8.listed(),
        cp932Count: cp932.lines,
        cp932Lines: cp932.listed(),
        ...(this.laterBoms > 0 && { boms: this.laterBoms }),
      },
    ];
  }

  decode(bytes: Uint8Array, last: boolean): Uint16Array {
    if (this.units.length < bytes.length + this.held.length)
      this.units = new Uint16Array(bytes.length + this.held.length);
    this.written = 0;
    for (let at = 0; at < bytes.length;) {
      if (this.heldEnd === 1 && !this.settled) at = this.copyAscii(bytes, at);
      let end = at;
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      this.take(bytes.subarray(at, end));
      if (end < bytes.length) this.endLine();
      at = end;
    }
    if (last) this.endLine();
    return this.units.subarray(0, this.written);
  }

  private copyAscii(bytes: Uint8Array, start: number): number {
    let at = start;
    for (; at < bytes.length && bytes[at] < 0x80; at++) {
      const byte = (this.units[this.written++] = bytes[at]);
      if (byte === CR || (byte === LF && this.previousByte !== CR)) this.line++;
      this.previousByte = byte;
    }
    this.offset += at - start;
    return at;
  }

  private take(bytes: Uint8Array): void {
    if (this.settled) return this.read(this.settled, bytes, false);
    const fitting = bytes.subarray(0, this.held.length - this.heldEnd);
    this.held.set(fitting, this.heldEnd);
    this.heldEnd += fitting.length;
    if (fitting.length === bytes.length) return;
    this.settled = this.release(false);
    this.read(this.settled, bytes.subarray(fitting.length), false);
  }

  private endLine(): void {
    if (this.settled) this.read(this.settled, new Uint8Array(0), true);
    else if (this.heldEnd > 1) this.release(true);
    this.settled = undefined;
  }

  /** Settles the encoding of the held bytes, and reads them. */
  private release(isWhole: boolean): Part {
    const { held, heldEnd } = this;
    const startsLine = this.previousByte === LF || this.previousByte === CR;
    let start = 1;
    for (
      ;
      startsLine && start + 3 <= heldEnd && BOM.every((byte, i) => held[start + i] === byte);
      start += 3
    ) {
      // The file's own BOM is its reader's to consume and report.
      if (this.offset === start - 1) this.units[this.written++] = 0xfeff;
      else this.laterBoms++;
      this.offset += 3;
    }
    held[start - 1] = this.previousByte;
    // A cut line is judged up to a byte that can only start a character in UTF-8.
    const end = isWhole ? heldEnd : held.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
    const part = this.partFor(held.subarray(start - 1, end > start ? end : heldEnd), start > 1);
    const text = held.subarray(start, heldEnd);
    if (text.some((byte) => byte >= 0x80)) {
      part.count(this.line, part === this.latest);
      this.latest = part;
    }
    this.read(part, text, isWhole);
    this.heldEnd = 1;
    this.previousByte = 0;
    return part;
  }

  private partFor(bytes: Uint8Array, followsBom: boolean): Part {
    const { utf8, cp932 } = this;
    const { units, invalid } = utf8.attempt(bytes);
    if (invalid > 0) {
      // Read as cp932, such a line might pass as valid, and garbled.
      let codes = 0;
      for (const unit of units) if (unit >= 0x3000 && (unit & 0xf800) !== 0xd800) codes++;
      return codes >= Math.max(DAMAGED_UTF8_CODES, invalid) ? utf8 : cp932;
    }
    const isUtf8 =
      followsBom ||
      units.some((unit) => unit >= 0x800 && cp932.codec.holds(unit)) ||
      isSurelyUtf8(unitsToString(units)) ||
      cp932.attempt(bytes).invalid > 0;
    return isUtf8 ? utf8 : cp932;
  }

  private read(part: Part, bytes: Uint8Array, last: boolean): void {
    const units = part.decoder.decode(bytes, last);
    this.units.set(units, this.written);
    this.written += units.length;
    if (this.firstInvalidOffset < 0 && part.decoder.invalidCount > 0)
      this.firstInvalidOffset = part.decoder.firstInvalidOffset + this.offset - part.bytes;
    part.bytes += bytes.length;
    this.offset += bytes.length;
  }
}
