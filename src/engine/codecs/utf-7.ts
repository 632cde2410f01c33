/** UTF-7 (RFC 2152): ASCII, with runs of UTF-16 in Base64 between `+` and `-`. */
import { isHighSurrogate } from '../text/strings';
import type { Codec, Encoder, EncodingInfo } from './codec';
import { isScalarValue } from './scalars';
import { StreamDecoder } from './stream-decoder';

const PLUS = 0x2b;
const MINUS = 0x2d;

const DIGITS = Uint8Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', (digit) =>
  digit.charCodeAt(0),
);
/** Each byte's value as a Base64 digit, or -1. */
const VALUES = Int8Array.from({ length: 0x100 }, (_, byte) => DIGITS.indexOf(byte));
/** The RFC lets all printable ASCII but `\` and `~` stand for itself, and tab, CR and LF. */
const IS_DIRECT = Array.from({ length: 0x80 }, (_, unit) =>
  /[\t\r\n -[\]-}]/.test(String.fromCharCode(unit)),
);

export function createUtf7Codec(info: EncodingInfo): Codec {
  return {
    info,
    holds: isScalarValue,
    sequences: [],
    stateless: false,
    createDecoder: () => new Utf7Decoder(),
    createEncoder: () => new Utf7Encoder(),
  };
}

class Utf7Decoder extends StreamDecoder {
  private inRun = false;
  /** The 0, 2 or 4 bits that the last character left over in its last digit. */
  private bits = 0;
  private bitCount = 0;

  protected scan(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    while (at < end) {
      const byte = bytes[at];
      let length = 1;
      if (this.inRun) {
        if (VALUES[byte] >= 0) {
          length = this.readCharacter(bytes, at, end, last);
          if (length === 0) break;
        } else {
          this.inRun = false;
          if (byte !== MINUS) length = 0;
        }
      } else if (byte === PLUS) {
        if (at + 1 === end && !last) break;
        const next = at + 1 < end ? bytes[at + 1] : 0;
        this.inRun = VALUES[next] >= 0;
        this.bits = this.bitCount = 0;
        if (next === MINUS) {
          this.units[this.written++] = PLUS;
          length = 2;
        } else if (!this.inRun) {
          this.written = this.reject(bytes, at, 1, this.written);
        }
      } else if (byte < 0x80) {
        this.units[this.written++] = byte;
      } else {
        this.written = this.reject(bytes, at, 1, this.written);
      }
      at += length;
    }
    return at;
  }

  /** Reads or rejects the digits of one character. Returns their number, or 0 to wait for more bytes. */
  private readCharacter(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    // A surrogate pair takes up to six digits, and a seventh tells whether the run goes on.
    let available = 0;
    while (available < 7 && at + available < end && VALUES[bytes[at + available]] >= 0) available++;
    if (available < 7 && at + available === end && !last) return 0;

    const digitsFor = (unitCount: number): number => Math.ceil((16 * unitCount - this.bitCount) / 6);
    let length = digitsFor(1);
    if (length > available) {
      this.written = this.reject(bytes, at, available, this.written);
      return available;
    }
    const first = this.unitAt(bytes, at, length, 1);
    const second =
      isHighSurrogate(first) && digitsFor(2) <= available ? this.unitAt(bytes, at, digitsFor(2), 2) : 0;
    const isPair = second >= 0xdc00 && second <= 0xdfff;
    if (isPair) length = digitsFor(2);
    this.bitCount += 6 * length - (isPair ? 32 : 16);
    this.bits = VALUES[bytes[at + length - 1]] & ((1 << this.bitCount) - 1);
    // A run is padded with zeros. Other bits are the start of a character that was cut off.
    const isCutOff = length === available && this.bits !== 0;
    if (isCutOff || !(isPair || isScalarValue(first))) {
      this.written = this.reject(bytes, at, length, this.written);
    } else {
      this.units[this.written++] = first;
      if (isPair) this.units[this.written++] = second;
    }
    return length;
  }

  /** The last of the `unitCount` units that the leftover bits and `length` digits spell. */
  private unitAt(bytes: Uint8Array, at: number, length: number, unitCount: number): number {
    let { bits } = this;
    for (let i = 0; i < length; i++) bits = (bits << 6) | VALUES[bytes[at + i]];
    return (bits >>> (this.bitCount + 6 * length - 16 * unitCount)) & 0xffff;
  }
}

/** Every run is closed with `-`, so the bytes never depend on what follows it. */
class Utf7Encoder implements Encoder {
  readonly sharesBytes = true;
  private inRun = false;
  /** The 0, 2 or 4 bits that do not fill a digit yet. */
  private bits = 0;
  private bitCount = 0;

  encode(units: Uint16Array, start: number, end: number, out: Uint8Array, at: number): number {
    for (let i = start; i < end; i++) {
      const unit = units[i];
      if (unit < 0x80 && IS_DIRECT[unit]) {
        at = this.finish(out, at);
        out[at++] = unit;
        if (unit === PLUS) out[at++] = MINUS;
        continue;
      }
      if (!this.inRun) out[at++] = PLUS;
      this.inRun = true;
      this.bits = (this.bits << 16) | unit;
      for (this.bitCount += 16; this.bitCount >= 6;)
        out[at++] = DIGITS[(this.bits >> (this.bitCount -= 6)) & 0x3f];
    }
    return at;
  }

  finish(out: Uint8Array, at: number): number {
    if (!this.inRun) return at;
    if (this.bitCount > 0) out[at++] = DIGITS[(this.bits << (6 - this.bitCount)) & 0x3f];
    out[at++] = MINUS;
    this.inRun = false;
    this.bitCount = 0;
    return at;
  }
}
