/** Small conversions between strings, code units and code points. */

const utf16 = new TextDecoder('utf-16le', { ignoreBOM: true, fatal: true });
const SHORT = 256;
const ARGUMENT_LIMIT = 8192;

/** Keeps lone surrogates, which mark invalid bytes. */
export function unitsToString(units: Uint16Array): string {
  if (units.length > SHORT) {
    try {
      return utf16.decode(units);
    } catch {
      // There is a lone surrogate, which only the slower way below keeps.
    }
  }
  if (units.length <= ARGUMENT_LIMIT) return Reflect.apply(String.fromCharCode, null, units) as string;
  let text = '';
  for (let at = 0; at < units.length; at += ARGUMENT_LIMIT) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, at + ARGUMENT_LIMIT)) as string;
  }
  return text;
}

const singles = new Array<string>(1 << 10).fill('\0');

/** `text.slice(start, end)`. One unit is mostly the very string that it was before, which is quick to compare and look up. */
export function sliceShared(text: string, start: number, end: number): string {
  if (end - start !== 1) return text.slice(start, end);
  const unit = text.charCodeAt(start);
  const slot = unit % singles.length;
  return singles[slot].charCodeAt(0) === unit ? singles[slot] : (singles[slot] = String.fromCharCode(unit));
}

const listsByLength = Array.from({ length: 48 }, (_, length) => Array.from({ length }, () => 0));

/** `units[start, end)` as text. For a short one, a plain list is quicker to spread than a view is to make. */
export function unitsBetween(units: Uint16Array, start: number, end: number): string {
  if (end - start >= listsByLength.length) return unitsToString(units.subarray(start, end));
  const list = listsByLength[end - start];
  for (let i = start; i < end; i++) list[i - start] = units[i];
  return String.fromCharCode(...list);
}

export function stringToUnits(text: string): Uint16Array {
  const units = new Uint16Array(text.length);
  for (let i = 0; i < text.length; i++) units[i] = text.charCodeAt(i);
  return units;
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

const SPACE = /\s/;

function isSpace(unit: number): boolean {
  // Kana, kanji and printable ASCII need no look-up.
  if (unit > 0x3000 ? unit !== 0xfeff : unit > 0x20 && unit < 0xa0) return false;
  return SPACE.test(String.fromCharCode(unit));
}

/** Whether `trim` would shorten it, which is slower to find out. */
export function hasSpaceAround(text: string): boolean {
  const { length } = text;
  return length > 0 && (isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(length - 1)));
}

/** A copy that does not keep alive the long text that it was cut from. */
export function detached(text: string): string {
  return unitsToString(stringToUnits(text));
}

/** `text.slice(start, end)`, narrowed so that no surrogate pair is cut. */
export function sliceWhole(text: string, start: number, end: number): string {
  const splitsPair = (at: number): boolean =>
    isLowSurrogate(text.charCodeAt(at)) && isHighSurrogate(text.charCodeAt(at - 1));
  return text.slice(splitsPair(start) ? start + 1 : Math.max(0, start), splitsPair(end) ? end - 1 : end);
}

/** Whether a code point taken from decoded text stands for an invalid byte. */
export function isInvalidByte(codePoint: number): boolean {
  return codePoint >= 0xdc00 && codePoint <= 0xdcff;
}

export function isVariationSelector(codePoint: number): boolean {
  return (codePoint >= 0xfe00 && codePoint <= 0xfe0f) || (codePoint >= 0xe0100 && codePoint <= 0xe01ef);
}

export function isPrivateUse(codePoint: number): boolean {
  return (codePoint >= 0xe000 && codePoint <= 0xf8ff) || codePoint >= 0xf0000;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** `U+20BB7`, or `0xFF` for an invalid byte. */
export function formatCodePoint(codePoint: number): string {
  return isInvalidByte(codePoint) ? `0x${hex(codePoint & 0xff, 2)}` : `U+${hex(codePoint, 4)}`;
}

/** `U+20BB7 U+E0100` */
export function formatCodes(text: string): string {
  let codes = '';
  for (const character of text) codes += (codes && ' ') + formatCodePoint(character.codePointAt(0)!);
  return codes;
}

export function hasInvalidBytes(text: string): boolean {
  return /[\udc00-\udcff]/u.test(text);
}

/** Shows the invalid bytes in decoded text as `[0xFF]`. */
export function markInvalidBytes(text: string): string {
  return text.replace(/[\udc00-\udcff]/gu, (mark) => `[${formatCodePoint(mark.charCodeAt(0))}]`);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function startsWithBytes(bytes: Uint8Array, start: Uint8Array): boolean {
  for (let i = 0; i < start.length; i++) if (bytes[i] !== start[i]) return false;
  return true;
}
