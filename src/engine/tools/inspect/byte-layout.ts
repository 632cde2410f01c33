/** What tools that work on an encoding's bytes must know of it. The codec is asked, so no list can go stale. */
import type { Codec } from '../../codecs/codec';
import { decodeAll, encodeAll } from '../../codecs/whole';

export const ESC = 0x1b;
export const SHIFT_OUT = 0x0e;
export const SHIFT_IN = 0x0f;

export interface ByteLayout {
  /** Every character starts at a multiple of this: 2 in UTF-16, 4 in UTF-32, else 1. */
  unitBytes: number;
  cr: Uint8Array;
  lf: Uint8Array;
  /** Whether SO and SI switch between character sets. */
  hasShifts: boolean;
  /** Whether ISO 2022 escape sequences choose the character sets. */
  hasEscapes: boolean;
  /** Whether an escape sequence alone settles how the next bytes are read, as in ISO-2022-JP. */
  escapesSwitch: boolean;
  /** Whether SO still holds after a line end. */
  shiftOutlastsLine: boolean;
}

/** An ASCII character's bytes, without anything that an encoder writes once at the start. */
function bytesOf(codec: Codec, character: string): Uint8Array {
  return encodeAll(codec, character + character).slice(encodeAll(codec, character).length);
}

export function byteLayoutOf(codec: Codec): ByteLayout {
  const read = (...bytes: number[]): string => decodeAll(codec, Uint8Array.from(bytes));
  const lf = bytesOf(codec, '\n');
  const escapesSwitch = read(ESC, 0x28, 0x42) === '';
  const opening = encodeAll(codec, '\n');
  const hasShifts = read(...opening, SHIFT_OUT, SHIFT_IN) === '\n';
  return {
    unitBytes: lf.length,
    cr: bytesOf(codec, '\r'),
    lf,
    hasShifts,
    hasEscapes: escapesSwitch || read(ESC, 0x24, 0x29, 0x43) === '',
    escapesSwitch,
    shiftOutlastsLine: hasShifts && !read(...opening, SHIFT_OUT, ...lf, ...bytesOf(codec, 'A')).endsWith('A'),
  };
}

/** The length of the escape sequence at `at`: ESC, bytes from 20 to 2F, and a final byte. 0 if there is none. */
export function escapeLength(bytes: ArrayLike<number>, at: number): number {
  if (bytes[at] !== ESC) return 0;
  let end = at + 1;
  while (bytes[end] >= 0x20 && bytes[end] <= 0x2f) end++;
  return end > at + 1 && bytes[end] >= 0x30 && bytes[end] <= 0x7e ? end + 1 - at : 0;
}
