/** Checks UTF-8 without decoding it. */
import { isLineEnd } from './sample';

/** The length of the valid multi-byte code that starts at `at`, or 0. */
function codeLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const second = bytes[at + 1];
  if (lead < 0xc2 || lead > 0xf4 || (second & 0xc0) !== 0x80) return 0;
  if (lead < 0xe0) return 2;
  if ((bytes[at + 2] & 0xc0) !== 0x80 || (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f))
    return 0;
  if (lead < 0xf0) return 3;
  return (bytes[at + 3] & 0xc0) !== 0x80 ||
    (lead === 0xf0 && second < 0x90) ||
    (lead === 0xf4 && second > 0x8f)
    ? 0
    : 4;
}

/** Returns `end`, or the place of the first code that is not valid. An ASCII byte must precede `end`. */
export function skipUtf8(bytes: Uint8Array, view: DataView, at: number, end: number): number {
  while (at < end) {
    while (at + 3 < end) {
      const word = view.getInt32(at, true);
      const high = word & 0x80808080;
      if (high === 0) at += 4;
      else if ((word & 0x80) === 0) at += (31 - Math.clz32(high & -high)) >> 3;
      // The leads E0 and ED limit their second byte, and are left to the code below.
      else if ((word & 0xc0c0f0) === 0x8080e0 && ((0x2001 >> (word & 0x0f)) & 1) === 0) at += 3;
      else break;
    }
    if (at === end) break;
    const length = bytes[at] < 0x80 ? 1 : codeLength(bytes, at);
    if (length === 0) break;
    at += length;
  }
  return at;
}

/** How many multi-byte codes are valid, and how many bytes are not. An unfinished last code may be let off. */
export function countUtf8(bytes: Uint8Array, complete: boolean): { valid: number; invalid: number } {
  let valid = 0;
  let invalid = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = codeLength(bytes, at);
    if (length > 0) {
      valid++;
      at += length - 1;
    } else if (complete || at + 3 < bytes.length) invalid++;
  }
  return { valid, invalid };
}

/** The rest of the line from `start`, if that is valid UTF-8 and nothing but ASCII comes before it. */
export function utf8LineFrom(bytes: Uint8Array, start: number): Uint8Array | undefined {
  let end = start;
  while (end < bytes.length && !isLineEnd(bytes[end])) {
    const length = bytes[end] < 0x80 ? 1 : codeLength(bytes, end);
    if (length === 0) return undefined;
    end += length;
  }
  let first = start;
  for (; first > 0 && !isLineEnd(bytes[first - 1]); first--) if (bytes[first - 1] >= 0x80) return undefined;
  return bytes.subarray(first, end);
}
