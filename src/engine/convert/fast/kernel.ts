import { CR, LF, QUOTE } from '../position';
import type { NewlineCounts } from '../report';

/**
 * Takes input codes straight to output bytes. An entry has up to three bytes, lowest first, and their
 * count in the top byte. 0 sends the line to the slower paths.
 */
export interface KernelTables {
  readonly isUtf8: boolean;
  /** By byte. */
  readonly single: Int32Array;
  /** By code point for UTF-8 input, else by `lead << 8 | trail`. */
  readonly wide: Int32Array;
  /** 0 if printable ASCII is written as it is read, which allows four bytes at a time. Else -1. */
  readonly asciiDiffers: number;
  /** The CSV delimiter, or -1 for plain text, where quotes mean nothing. */
  readonly delimiter: number;
  readonly newline: 'keep' | 'crlf' | 'lf';
}

/** How far a fast path got: always to the end of a whole line. */
export interface CleanLines extends NewlineCounts {
  read: number;
  written: number;
}

/** A byte of input gives at most this many bytes of output: LF to CRLF in UTF-16. */
export const MAX_KERNEL_GROWTH = 4;

/**
 * Converts whole lines from `start` for as long as nothing in them changes, counting line ends and
 * following quotes in the same loop. It stops before a line that ends inside quotes.
 */
export function transcodeCleanLines(
  tables: KernelTables,
  input: DataView,
  start: number,
  end: number,
  output: DataView,
  at: number,
): CleanLines {
  const { isUtf8, single, wide, asciiDiffers, delimiter } = tables;
  const keepsNewlines = tables.newline === 'keep';
  const writesCr = tables.newline === 'crlf';
  const lastWord = (end - 4) | 0;
  let i = start | 0;
  let o = at | 0;
  let read = i;
  let written = o;
  let crlf = 0;
  let lf = 0;
  let cr = 0;
  let quoted = false;
  // A quote opens here, or after a delimiter: at the start of the line, or just after a closing quote.
  let mayOpenAt = i;

  while (i <= lastWord) {
    const word = input.getInt32(i, true);
    let packed: number;
    if ((word & 0x80) !== 0) {
      if (!isUtf8) {
        packed = wide[((word & 0xff) << 8) | ((word >> 8) & 0xff)];
        i = (i + 2) | 0;
        if (packed === 0) {
          packed = single[word & 0xff];
          i = (i - 1) | 0;
        }
      } else if ((word & 0xc0c0f0) === 0x8080e0 && (word & 0x200f) !== 0) {
        packed = wide[((word & 0x0f) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f)];
        i = (i + 3) | 0;
      } else if ((word & 0xc0e0) === 0x80c0 && (word & 0x1e) !== 0) {
        packed = wide[((word & 0x1f) << 6) | ((word >> 8) & 0x3f)];
        i = (i + 2) | 0;
      } else break;
      if (packed === 0) break;
      output.setInt32(o, packed, true);
      o = (o + (packed >> 24)) | 0;
      continue;
    }

    // The top bit of each byte that is not ASCII, is below 0x0E, or is a quote. A borrow can only set
    // bits above a true one, so the lowest is exact.
    const special =
      (word | (word - 0x0e0e0e0e) | ((word ^ 0x22222222) - 0x01010101) | asciiDiffers) & 0x80808080;
    if ((special & 0x80) === 0) {
      output.setInt32(o, word, true);
      const plain = special === 0 ? 4 : (31 - Math.clz32(special & -special)) >> 3;
      i = (i + plain) | 0;
      o = (o + plain) | 0;
      continue;
    }

    const byte = word & 0xff;
    packed = single[byte];
    if (packed === 0) break;
    if (byte === LF || byte === CR) {
      if (quoted) break;
      const isCrlf = (word & 0xffff) === 0x0a0d;
      if (isCrlf) crlf++;
      else if (byte === LF) lf++;
      else cr++;
      if (keepsNewlines ? byte === CR : writesCr) {
        output.setInt32(o, single[CR], true);
        o = (o + (single[CR] >> 24)) | 0;
      }
      if (!keepsNewlines || isCrlf || byte === LF) {
        output.setInt32(o, single[LF], true);
        o = (o + (single[LF] >> 24)) | 0;
      }
      read = mayOpenAt = i = (i + (isCrlf ? 2 : 1)) | 0;
      written = o;
      continue;
    }
    if (byte === QUOTE && delimiter >= 0) {
      if (quoted) mayOpenAt = (i + 1) | 0;
      quoted = !quoted && (i === mayOpenAt || input.getUint8(i - 1) === delimiter);
    }
    output.setInt32(o, packed, true);
    o = (o + (packed >> 24)) | 0;
    i = (i + 1) | 0;
  }
  return { read, written, crlf, lf, cr };
}
