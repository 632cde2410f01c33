import { isHighSurrogate, isLowSurrogate } from '../text/strings';
import { BULK_LENGTH } from './bulk';
import type { Codec, EncodingInfo } from './codec';
import { isScalarValue } from './scalars';
import { statelessCodec } from './stateless';
import { StreamDecoder } from './stream-decoder';

export function createUtf16Codec(info: EncodingInfo, littleEndian: boolean): Codec {
  const low = littleEndian ? 0 : 1;
  const createDecoder = (): Utf16Decoder => new Utf16Decoder(littleEndian);
  return statelessCodec(info, isScalarValue, createDecoder, (units, start, end, out, at) => {
    if (end - start >= BULK_LENGTH) {
      copyUnits(bytesOf(units, start, end), out.subarray(at), littleEndian);
      return at + 2 * (end - start);
    }
    for (let i = start; i < end; i++, at += 2) {
      out[at + low] = units[i];
      out[at + 1 - low] = units[i] >> 8;
    }
    return at;
  });
}

function bytesOf(units: Uint16Array, start: number, end: number): Uint8Array {
  return new Uint8Array(units.buffer, units.byteOffset + 2 * start, 2 * (end - start));
}

/** Copies between the host's byte order and the encoding's, in either direction. */
function copyUnits(from: Uint8Array, to: Uint8Array, littleEndian: boolean): void {
  to.set(from);
  if (littleEndian) return;
  const { length } = from;
  // Words need an aligned address. Whatever lies around them is swapped a byte at a time.
  const head = to.byteOffset % 2 === 0 ? to.byteOffset % 4 : length;
  const count = ((length - head) >> 4) << 2;
  if (count > 0) swapWords(new Int32Array(to.buffer, to.byteOffset + head, count));
  swapPairs(to, 0, head);
  swapPairs(to, head + 4 * count, length);
}

function swapPairs(bytes: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end; at += 2) {
    const first = bytes[at];
    bytes[at] = bytes[at + 1];
    bytes[at + 1] = first;
  }
}

function swapped(word: number): number {
  return ((word & 0xff00ff) << 8) | ((word >> 8) & 0xff00ff);
}

/** The number of words is a multiple of four. */
function swapWords(words: Int32Array): void {
  for (let w = 0; w < words.length; w += 4) {
    words[w] = swapped(words[w]);
    words[w + 1] = swapped(words[w + 1]);
    words[w + 2] = swapped(words[w + 2]);
    words[w + 3] = swapped(words[w + 3]);
  }
}

/** Has a bit of `TOP_BITS` set if either half is a surrogate: that half turns to zero, and only zero borrows. */
function surrogateFlags(word: number): number {
  const masked = (word & 0xf800f800) ^ 0xd800d800;
  return (masked - 0x10001) & ~masked;
}
const TOP_BITS = 0x80008000 | 0;

/** Where the valid text in `units[start, end)` stops. Eight units at a time while there is no surrogate. */
function endOfValidUnits(units: Uint16Array, start: number, end: number): number {
  const words = new Int32Array(units.buffer, 0, end >> 1);
  let i = start;
  while (i < end) {
    let w = i >> 1;
    for (; w + 3 < words.length; w += 4) {
      const flags =
        surrogateFlags(words[w]) |
        surrogateFlags(words[w + 1]) |
        surrogateFlags(words[w + 2]) |
        surrogateFlags(words[w + 3]);
      if ((flags & TOP_BITS) !== 0) break;
    }
    i = Math.max(i, 2 * w);
    const stop = Math.min(i + 8, end);
    for (; i < stop; i++) {
      if ((units[i] & 0xf800) !== 0xd800) continue;
      if (i + 1 === end || !isHighSurrogate(units[i]) || !isLowSurrogate(units[i + 1])) return i;
      i++;
    }
  }
  return end;
}

class Utf16Decoder extends StreamDecoder {
  constructor(private readonly littleEndian: boolean) {
    super();
  }

  protected scan(bytes: Uint8Array, at: number, end: number, last: boolean): number {
    const { units, littleEndian } = this;
    const low = littleEndian ? 0 : 1;
    const high = 1 - low;
    let to = this.written;
    const count = (end - at) >>> 1;
    if (count >= BULK_LENGTH) {
      // Copy everything, keep what proves valid, and go through the rest unit by unit.
      copyUnits(bytes.subarray(at, at + 2 * count), bytesOf(units, to, to + count), littleEndian);
      const valid = endOfValidUnits(units, to, to + count) - to;
      to += valid;
      at += 2 * valid;
    }
    for (; at + 1 < end; at += 2) {
      const unit = bytes[at + low] | (bytes[at + high] << 8);
      if ((unit & 0xf800) !== 0xd800) {
        units[to++] = unit;
        continue;
      }
      if (isHighSurrogate(unit) && at + 3 >= end && !last) break;
      const next = at + 3 < end ? bytes[at + 2 + low] | (bytes[at + 2 + high] << 8) : 0;
      if (isHighSurrogate(unit) && isLowSurrogate(next)) {
        units[to++] = unit;
        units[to++] = next;
        at += 2;
      } else {
        to = this.reject(bytes, at, 2, to);
      }
    }
    if (last && at < end) to = this.reject(bytes, at++, 1, to);
    this.written = to;
    return at;
  }
}
