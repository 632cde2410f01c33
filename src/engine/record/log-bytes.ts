import { reportCell } from '../csv/cells';
import { formatCodes } from '../text/strings';

const COMMA = 0x2c;
const QUOTE = 0x22;
const ZERO = 0x30;
const encoder = new TextEncoder();

const asciiSet = (characters: string): Uint8Array =>
  Uint8Array.from({ length: 0x80 }, (_, unit) => Number(characters.includes(String.fromCharCode(unit))));
/** What `reportCell` may guard at the start of a text, and what it quotes anywhere, the comma aside. */
const GUARDED = asciiSet("'=+-@\t");
const QUOTED = asciiSet('"\r\n');

/** Every two digits, as a little-endian word. */
function digitPairs(digits: string): Uint16Array {
  const base = digits.length;
  return new Uint16Array(base * base).map(
    (_, pair) => digits.charCodeAt(Math.floor(pair / base)) | (digits.charCodeAt(pair % base) << 8),
  );
}
const DECIMAL_PAIRS = digitPairs('0123456789');
const HEX_PAIRS = digitPairs('0123456789ABCDEF');

/** From 100. */
function digitCount(value: number): number {
  if (value < 1e4) return value < 1e3 ? 3 : 4;
  if (value < 1e7) return value < 1e5 ? 5 : value < 1e6 ? 6 : 7;
  return value < 1e8 ? 8 : value < 1e9 ? 9 : 10;
}

/**
 * Writes the log's cells as UTF-8, each with the comma after it. A log may have tens of millions of rows, so the
 * usual cell makes no string. The caller reserves the room.
 */
export class LogBytes {
  length = 0;
  private bytes = new Uint8Array(1 << 10);
  private view = new DataView(this.bytes.buffer);

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.length + count, 2 * this.bytes.length));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  /** All that was written. It is valid until the next write. */
  take(): Uint8Array {
    const written = this.bytes.subarray(0, this.length);
    this.length = 0;
    return written;
  }

  /** As it is, with no comma. */
  raw(text: string): void {
    this.reserve(3 * text.length);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  number(value: number): void {
    if (value > 0x7fffffff) return this.raw(`${value},`);
    const { view, length } = this;
    if (value < 100) {
      const isOneDigit = value < 10;
      view.setInt32(length, (DECIMAL_PAIRS[value] | (COMMA << 16)) >> (isOneDigit ? 8 : 0), true);
      return void (this.length = length + (isOneDigit ? 2 : 3));
    }
    let rest = value | 0;
    let at = length + digitCount(rest);
    view.setUint8(at, COMMA);
    this.length = at + 1;
    while (rest >= 10) {
      const hundreds = (rest / 100) | 0;
      view.setUint16((at -= 2), DECIMAL_PAIRS[rest - hundreds * 100], true);
      rest = hundreds;
    }
    if (at > length) view.setUint8(length, ZERO + rest);
  }

  /** As `reportCell` has it. */
  text(text: string, inQuotes = false): void {
    const { bytes } = this;
    let at = this.length;
    if (inQuotes) bytes[at++] = QUOTE;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit === COMMA && !inQuotes) return this.text(text, true);
      if (unit < 0x80 ? QUOTED[unit] === 1 || (i === 0 && GUARDED[unit] === 1) : (unit & 0xf800) === 0xd800)
        return this.raw(`${reportCell(text)},`);
      if (unit < 0x80) {
        bytes[at++] = unit;
        continue;
      }
      if (unit >= 0x800) bytes[at++] = 0xe0 | (unit >> 12);
      bytes[at++] = unit >= 0x800 ? 0x80 | ((unit >> 6) & 0x3f) : 0xc0 | (unit >> 6);
      bytes[at++] = 0x80 | (unit & 0x3f);
    }
    if (inQuotes) bytes[at++] = QUOTE;
    bytes[at] = COMMA;
    this.length = at + 1;
  }

  /** The two texts, then the codes of each. */
  textsAndCodes(before: string, after: string): void {
    const first = this.length;
    const second = first + before.length + 1;
    const end = this.plainWithCodes(before, first, second + after.length + 1);
    const last = end < 0 ? end : this.plainWithCodes(after, second, end);
    if (last >= 0) return void (this.length = last);
    this.text(before);
    this.text(after);
    this.codes(before);
    this.codes(after);
  }

  /** A number, date or code that needs no quotes has a known size, so its two cells are written in one pass. -1 for other text. */
  private plainWithCodes(text: string, at: number, codesAt: number): number {
    const { view } = this;
    const { length } = text;
    if (length === 0) return -1;
    for (let i = 0; i < length; i++, codesAt = (codesAt + 7) | 0) {
      const unit = text.charCodeAt(i);
      if (unit >= 0x80 || unit <= COMMA || (i === 0 && GUARDED[unit] === 1)) return -1;
      view.setUint8((at + i) | 0, unit);
      // `U+00`, two digits and a space.
      view.setInt32(codesAt, 0x30302b55, true);
      view.setInt32((codesAt + 4) | 0, HEX_PAIRS[unit] | 0x200000, true);
    }
    view.setUint8(at + length, COMMA);
    view.setUint8(codesAt - 1, COMMA);
    return codesAt;
  }

  /** As `formatCodes` has it. */
  private codes(text: string): void {
    const { view } = this;
    let at = this.length;
    for (let i = 0; i < text.length; i++, at += 7) {
      const unit = text.charCodeAt(i);
      if ((unit & 0xf800) === 0xd800) return this.raw(`${formatCodes(text)},`);
      // `U+`, the digits and a space.
      view.setInt32(at, 0x2b55 | (HEX_PAIRS[unit >> 8] << 16), true);
      view.setInt32(at + 4, HEX_PAIRS[unit & 0xff] | 0x200000, true);
    }
    this.length = Math.max(at, this.length + 1);
    view.setUint8(this.length - 1, COMMA);
  }

  /** What was written from `start`, to be written again. */
  copyFrom(start: number): Snippet {
    const { length, view } = this;
    const words: number[] = [];
    for (let at = start; at < length; at += 4) words.push(view.getInt32(at, true));
    return { words: Int32Array.from(words), length: length - start };
  }

  /** It may write three bytes more than it keeps. */
  paste({ words, length }: Snippet): void {
    const { view } = this;
    for (let i = 0, at = this.length; i < words.length; i++, at += 4) view.setInt32(at, words[i], true);
    this.length += length;
  }
}

export interface Snippet {
  words: Int32Array;
  length: number;
}

export function snippetOf(text: string): Snippet {
  const bytes = new LogBytes();
  bytes.raw(text);
  // The last word is read whole.
  bytes.reserve(3);
  return bytes.copyFrom(0);
}
