/** ISO-2022-JP: seven-bit text in which escape sequences switch between character sets. */
import type { Codec, Encoder, EncodingInfo } from './codec';
import { StreamDecoder } from './stream-decoder';
import { expandTable, type CodeTable } from './table';

const ESC = 0x1b;
const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;

const ASCII = 0;
const KANJI = 1;
const ROMAN = 2;
const KANA = 3;

export function createIso2022JpCodec(info: EncodingInfo, table: CodeTable): Codec {
  const { double, codes, holds } = expandTable(table);
  return {
    info,
    holds,
    sequences: [],
    stateless: false,
    createDecoder: () => new Iso2022JpDecoder(double),
    createEncoder: () => new Iso2022JpEncoder(codes),
  };
}

/** The set that the two bytes after ESC choose, or -1. */
function designatedSet(intermediate: number, final: number): number {
  switch ((intermediate << 8) | final) {
    case 0x2842: // ( B
      return ASCII;
    case 0x2442: // $ B
    case 0x2440: // $ @, the 1978 edition
    case 0x2640: // & @, which announces the 1990 edition before $ B
      return KANJI;
    case 0x284a: // ( J
      return ROMAN;
    case 0x2849: // ( I
      return KANA;
    default:
      return -1;
  }
}

/** JIS X 0201 differs from ASCII in two places, and has its kana at 21 to 5F. Gives 0 for none. */
function readJisX0201(set: number, byte: number): number {
  if (set === KANA) return byte <= 0x5f ? 0xff40 + byte : 0;
  return byte === 0x5c ? 0xa5 : byte === 0x7e ? 0x203e : byte;
}

class Iso2022JpDecoder extends StreamDecoder {
  private set = ASCII;
  /** Where SI returns to from the kana that SO began. */
  private designated = ASCII;

  constructor(private readonly double: Uint16Array) {
    super();
  }

  protected scan(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const { units, double } = this;
    let { set, written: to } = this;
    while (at < end) {
      if (set === ASCII) {
        for (let byte; at < end && (byte = bytes[at]) > ESC && byte < 0x80; at++) units[to++] = byte;
      } else if (set === KANJI) {
        for (let unit; at + 1 < end && (unit = double[(bytes[at] << 8) | bytes[at + 1]]) !== 0; at += 2) {
          units[to++] = unit;
        }
      }
      if (at === end) break;

      const byte = bytes[at];
      let length = 1;
      if (byte === ESC) {
        if (at + 2 >= end && !last) break;
        const chosen = at + 2 < end ? designatedSet(bytes[at + 1], bytes[at + 2]) : -1;
        if (chosen < 0) {
          to = this.reject(bytes, at, 1, to);
        } else {
          set = this.designated = chosen;
          length = 3;
        }
      } else if (byte === SHIFT_OUT || byte === SHIFT_IN) {
        set = byte === SHIFT_OUT ? KANA : this.designated;
      } else if (byte <= 0x20 || byte === 0x7f) {
        // Controls and the space are the same in every set.
        units[to++] = byte;
      } else if (byte >= 0x80) {
        to = this.reject(bytes, at, 1, to);
      } else if (set === KANJI) {
        if (at + 1 === end && !last) break;
        if (at + 1 < end && bytes[at + 1] > 0x20 && bytes[at + 1] < 0x7f) length = 2;
        to = this.reject(bytes, at, length, to);
      } else {
        const unit = readJisX0201(set, byte);
        if (unit === 0) to = this.reject(bytes, at, 1, to);
        else units[to++] = unit;
      }
      at += length;
    }
    this.set = set;
    this.written = to;
    return at;
  }
}

function putEscape(out: Uint8Array, at: number, set: number): number {
  out[at] = ESC;
  out[at + 1] = set === KANJI ? 0x24 : 0x28;
  out[at + 2] = set === KANA ? 0x49 : 0x42;
  return at + 3;
}

/** CR and LF are ASCII, so every line ends in ASCII without more ado. */
class Iso2022JpEncoder implements Encoder {
  private set = ASCII;

  /** A table that holds half-width kana has them at their eight-bit codes, A1 to DF. */
  constructor(private readonly codes: Uint32Array) {}

  encode(units: Uint16Array, start: number, end: number, out: Uint8Array, at: number): number {
    const { codes } = this;
    let { set } = this;
    for (let i = start; i < end; i++) {
      const code = codes[units[i]];
      const needed = code < 0x80 ? ASCII : code > 0xff ? KANJI : KANA;
      if (set !== needed) at = putEscape(out, at, (set = needed));
      if (needed === KANJI) out[at++] = code >> 8;
      out[at++] = code & 0x7f;
    }
    this.set = set;
    return at;
  }

  finish(out: Uint8Array, at: number): number {
    return this.set === ASCII ? at : putEscape(out, at, (this.set = ASCII));
  }
}
