/** Decodes from the middle of a file, and tells which bytes each character came from. */
import type { Codec, Decoder } from '../../codecs/codec';
import { MIXED } from '../../codecs/registry';
import { encodeAll } from '../../codecs/whole';
import { ProblemError } from '../../problems/problem';
import { isInvalidByte, unitsToString } from '../../text/strings';
import { type ByteLayout, byteLayoutOf, ESC, escapeLength, SHIFT_IN, SHIFT_OUT } from './byte-layout';

/** A file that can be read at any place. */
export interface SeekableSource {
  readonly size: number;
  /** Gives less past the end. */
  read(start: number, end: number): Promise<Uint8Array>;
}

export interface Span {
  offset: number;
  length: number;
}

/** A character, an invalid byte (as a lone surrogate), or shift bytes (with no text). */
export interface Cell extends Span {
  text: string;
}

/** More than a character takes together with the escape sequences before it. */
export const MARGIN_BYTES = 16;
/** How far back to look for a sure start. A longer stretch without one is taken to begin in the initial state. */
const LOOKBACKS = [1 << 12, 1 << 16, 1 << 22];
/** No byte below `+` is part of a longer code, nor of UTF-7's Base64. */
const FIRST_TRAIL_BYTE = 0x2b;

function isSureStart(byte: number, { escapesSwitch, hasShifts }: ByteLayout): boolean {
  if (escapesSwitch) return byte === ESC;
  return hasShifts ? byte === SHIFT_OUT || byte === SHIFT_IN : byte < FIRST_TRAIL_BYTE;
}

/** A decoder in the state that it would have after reading the file up to `offset`. */
export async function decoderAt(source: SeekableSource, codec: Codec, offset: number): Promise<Decoder> {
  // Its decoder gives a whole line at once, so no bytes could be matched to a character.
  if (codec.info === MIXED) throw new ProblemError({ code: 'mixed-not-here' });
  const layout = byteLayoutOf(codec);
  const decoder = codec.createDecoder();
  // ISO-2022-KR names its character set once, at the start, and its encoder does the same.
  decoder.decode(encodeAll(codec, '\n'), false);
  if (layout.unitBytes > 1 || codec.info.mimeName === 'UTF-8') {
    decoder.decode(await source.read(Math.max(0, offset - (offset % 4) - 4), offset), false);
    return decoder;
  }
  let before: Uint8Array = new Uint8Array(0);
  let start = -1;
  for (const lookback of LOOKBACKS) {
    before = await source.read(Math.max(0, offset - lookback), offset);
    start = before.findLastIndex((byte) => isSureStart(byte, layout));
    if (start >= 0 || lookback >= offset) break;
  }
  decoder.decode(before.subarray(Math.max(0, start)), false);
  return decoder;
}

/** Gives a decoder one byte at a time. The first cell is short if `offset` is inside a character. */
class CellReader {
  readonly cells: Cell[] = [];
  /** The bytes from `offset` that no cell has yet. */
  private readonly waiting: number[] = [];

  constructor(
    private readonly decoder: Decoder,
    private readonly layout: ByteLayout,
    private offset: number,
  ) {}

  read(bytes: Uint8Array, last: boolean): void {
    for (let at = 0; at < bytes.length; at++) {
      this.waiting.push(bytes[at]);
      this.share(this.decoder.decode(bytes.subarray(at, at + 1), false));
    }
    if (!last) return;
    this.share(this.decoder.decode(new Uint8Array(0), true));
    if (this.waiting.length > 0) this.take(this.waiting.length, '');
  }

  /** Several characters come at once when a code turns out to be invalid, or stands for a sequence. */
  private share(units: Uint16Array): void {
    if (units.length === 0) return;
    const characters = [...unitsToString(units)];
    while (characters.length > 0) {
      const codePoint = characters[0].codePointAt(0)!;
      if (isInvalidByte(codePoint)) {
        if (this.waiting[0] !== (codePoint & 0xff)) this.takeShifts();
        this.take(1, characters.shift()!);
        continue;
      }
      this.takeShifts();
      const isLoneByte = characters.length > 1 && this.waiting[0] === codePoint && codePoint < 0x80;
      if (isLoneByte) this.take(1, characters.shift()!);
      else this.take(this.waiting.length, characters.splice(0).join(''));
    }
  }

  private takeShifts(): void {
    const { waiting, layout } = this;
    while (waiting.length > 1) {
      const isShift = layout.hasShifts && (waiting[0] === SHIFT_OUT || waiting[0] === SHIFT_IN);
      const length = isShift ? 1 : layout.hasEscapes ? escapeLength(waiting, 0) : 0;
      if (length === 0) return;
      this.take(length, '');
    }
  }

  private take(wanted: number, text: string): void {
    const { length } = this.waiting.splice(0, wanted);
    this.cells.push({ offset: this.offset, length, text });
    this.offset += length;
  }
}

/** The cells of the bytes from `start` to `end`, for a decoder that has read up to `start`. */
export async function cellsBetween(
  source: SeekableSource,
  codec: Codec,
  decoder: Decoder,
  start: number,
  end: number,
): Promise<Cell[]> {
  const reader = new CellReader(decoder, byteLayoutOf(codec), start);
  reader.read(await source.read(start, end), end >= source.size);
  return reader.cells;
}

export interface HexWindow {
  start: number;
  bytes: Uint8Array;
  /** Those that have a byte in the window. */
  cells: Cell[];
}

export async function readWindow(
  source: SeekableSource,
  codec: Codec,
  start: number,
  end: number,
): Promise<HexWindow> {
  const from = Math.max(0, start - MARGIN_BYTES);
  const decoder = await decoderAt(source, codec, from);
  const cells = await cellsBetween(source, codec, decoder, from, end + MARGIN_BYTES);
  return {
    start,
    bytes: await source.read(start, end),
    cells: cells.filter(({ offset, length }) => offset + length > start && offset < end),
  };
}
