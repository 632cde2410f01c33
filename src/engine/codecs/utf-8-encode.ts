import { isHighSurrogate } from '../text/strings';
import { BULK_LENGTH, viewOf } from './bulk';
import { joinSurrogates } from './scalars';

/**
 * For each code unit, its bytes in the low three bytes and their number in the top one; -1 for a
 * surrogate. Filled on first use.
 */
const words = new Int32Array(0x10000);

function fillWords(): void {
  for (let unit = 0; unit < 0x80; unit++) words[unit] = 0x01000000 | unit;
  for (let unit = 0x80; unit < 0x800; unit++) words[unit] = 0x020080c0 | (unit >> 6) | ((unit & 0x3f) << 8);
  for (let unit = 0x800; unit < 0x10000; unit++) {
    words[unit] = 0x038080e0 | (unit >> 12) | ((unit & 0xfc0) << 2) | ((unit & 0x3f) << 16);
  }
  words.fill(-1, 0xd800, 0xe000);
}

/** Four units at a time. Each store is four bytes wide, and the next overwrites what was too much. */
export function encodeUtf8(
  units: Uint16Array,
  start: number,
  end: number,
  out: Uint8Array,
  at: number,
): number {
  if (end - start < BULK_LENGTH) return encodeOneByOne(units, start, end, out, at);
  if (words[0] === 0) fillWords();
  const source = viewOf(units);
  const target = viewOf(out);
  let i = start;
  while (i < end) {
    for (; i + 3 < end; i += 4) {
      const front = source.getInt32(2 * i, true);
      const back = source.getInt32(2 * i + 4, true);
      if (((front | back) & 0xff80ff80) === 0) {
        target.setInt32(at, ((front | (front >> 8)) & 0xffff) | ((back | (back >> 8)) << 16), true);
        at = (at + 4) | 0;
        continue;
      }
      const first = words[front & 0xffff];
      const second = words[front >>> 16];
      const third = words[back & 0xffff];
      const fourth = words[back >>> 16];
      if ((first | second | third | fourth) < 0) {
        break;
      }
      target.setInt32(at, first, true);
      at = (at + (first >> 24)) | 0;
      target.setInt32(at, second, true);
      at = (at + (second >> 24)) | 0;
      target.setInt32(at, third, true);
      at = (at + (third >> 24)) | 0;
      target.setInt32(at, fourth, true);
      at = (at + (fourth >> 24)) | 0;
    }
    // Four units with a surrogate among them, or the last few.
    const stop = Math.min(i + 4, end);
    at = encodeOneByOne(units, i, stop, out, at);
    i = isHighSurrogate(units[stop - 1]) ? stop + 1 : stop;
  }
  return at;
}

/** A surrogate pair that begins before `end` is written whole. */
function encodeOneByOne(units: Uint16Array, start: number, end: number, out: Uint8Array, at: number): number {
  for (let i = start; i < end; i++) {
    const unit = units[i];
    if (unit < 0x80) {
      out[at++] = unit;
    } else if (unit < 0x800) {
      out[at++] = 0xc0 | (unit >> 6);
      out[at++] = 0x80 | (unit & 0x3f);
    } else if (!isHighSurrogate(unit)) {
      out[at++] = 0xe0 | (unit >> 12);
      out[at++] = 0x80 | ((unit >> 6) & 0x3f);
      out[at++] = 0x80 | (unit & 0x3f);
    } else {
      const codePoint = joinSurrogates(unit, units[++i]);
      out[at++] = 0xf0 | (codePoint >> 18);
      out[at++] = 0x80 | ((codePoint >> 12) & 0x3f);
      out[at++] = 0x80 | ((codePoint >> 6) & 0x3f);
      out[at++] = 0x80 | (codePoint & 0x3f);
    }
  }
  return at;
}
