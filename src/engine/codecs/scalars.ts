/** Unicode scalar values and their UTF-16 form. */

export function isScalarValue(codePoint: number): boolean {
  return codePoint < 0xd800 || (codePoint > 0xdfff && codePoint <= 0x10ffff);
}

export function joinSurrogates(high: number, low: number): number {
  return ((high - 0xd7c0) << 10) | (low & 0x3ff);
}

/** Writes a supplementary code point to `units` at `to`, and returns the new end. */
export function putSurrogatePair(units: Uint16Array, to: number, codePoint: number): number {
  units[to] = 0xd7c0 + (codePoint >> 10);
  units[to + 1] = 0xdc00 | (codePoint & 0x3ff);
  return to + 2;
}
