/** The form of the generated tables, and their expansion to typed arrays. */

/** A code is its bytes read as one big-endian number, such as 0x8e52 or 0x8fb0a1. */
export interface CodeTable {
  /** Which decoder and encoder run on the table. */
  readonly family:
    'single-byte' | 'multi-byte' | 'gb18030' | 'iso-2022-jp' | 'iso-2022-kr' | 'shifted-ebcdic';
  /** Packed codes that are read and written. No code point appears twice. */
  readonly roundTrip: string;
  /** Packed codes that are only read: duplicates and vendors' additions. */
  readonly readOnly: string;
  /** Codes that are read and written as two BMP code points. */
  readonly sequences?: readonly (readonly [code: number, text: string])[];
  /** Codes that are only read as several code points. */
  readonly readSequences?: readonly (readonly [code: number, text: string])[];
  /** The bytes that begin a code, assigned or not, of that many bytes. */
  readonly leads?: readonly (readonly [first: number, last: number, codeLength: number])[];
  /** GB18030's four-byte codes for the BMP, packed by their ordinal number. */
  readonly fourByte?: string;
  /** For EBCDIC, on request: LF and NEL change places. */
  readonly swapsNewlines?: boolean;
}

/**
 * A packed list is a series of numbers, in order of code. Each number is written five bits to a
 * character, lowest first, from `FIRST_DIGIT`, with `MORE_DIGITS` set on all but its last character.
 * Its low two bits are a `STEP`, and the rest is the amount.
 */
export const FIRST_DIGIT = 0x3f;
export const MORE_DIGITS = 0x20;
export const STEP = {
  /** The next code's code point is this much above the last one. */
  up: 0,
  /** The next code's code point is this much below the last one. */
  down: 1,
  /** This many codes follow, each one code point above the last. */
  run: 2,
  /** This many codes are not in the list. */
  skip: 3,
} as const;

export function unpack(packed: string, visit: (code: number, codePoint: number) => void): void {
  let code = 0;
  let codePoint = 0;
  for (let at = 0; at < packed.length;) {
    let value = 0;
    for (let shift = 0, digit = MORE_DIGITS; digit & MORE_DIGITS; shift += 5) {
      digit = packed.charCodeAt(at++) - FIRST_DIGIT;
      value |= (digit & ~MORE_DIGITS) << shift;
    }
    const step = value & 3;
    const amount = value >> 2;
    if (step === STEP.skip) code += amount;
    else if (step === STEP.run) for (let i = 0; i < amount; i++) visit(code++, ++codePoint);
    else visit(code++, (codePoint += step === STEP.up ? amount : -amount));
  }
}

/** In the arrays 0 means none, except that code 0 is U+0000 in every encoding. */
export interface ExpandedTable {
  /** The BMP code point of each one-byte code. */
  readonly single: Uint16Array;
  /** The BMP code point of each two-byte code. */
  readonly double: Uint16Array;
  /** The text of what those cannot express: longer codes, supplementary characters and sequences. */
  readonly others: ReadonlyMap<number, string>;
  /** The code to write for each BMP code point. */
  readonly codes: Uint32Array;
  /** The code to write for a surrogate pair or a sequence, or 0. */
  readonly codeOfPair: (first: number, second: number) => number;
  readonly holds: (codePoint: number) => boolean;
  readonly sequences: readonly string[];
}

const LF = 0x0a;
const NEL = 0x85;

export function expandTable(table: CodeTable): ExpandedTable {
  const single = new Uint16Array(0x100);
  const double = new Uint16Array(table.family === 'single-byte' ? 0 : 0x10000);
  const others = new Map<number, string>(table.readSequences);
  const codes = new Uint32Array(0x10000);
  const addReading = (code: number, codePoint: number): void => {
    if (code > 0xffff || codePoint > 0xffff) others.set(code, String.fromCodePoint(codePoint));
    else (code > 0xff ? double : single)[code] = codePoint;
  };
  const pairCodes = new Map<number, number>();
  // Few units ever come second, which spares nearly all text the look-up in the map.
  const endsPair = new Uint8Array(0x10000);
  const addPair = (code: number, text: string): void => {
    others.set(code, text);
    pairCodes.set((text.charCodeAt(0) << 16) | text.charCodeAt(1), code);
    endsPair[text.charCodeAt(1)] = 1;
  };
  const codeOfPair = (first: number, second: number): number =>
    endsPair[second] === 0 ? 0 : (pairCodes.get((first << 16) | second) ?? 0);

  unpack(table.readOnly, addReading);
  unpack(table.roundTrip, (code, codePoint) => {
    if (codePoint > 0xffff) return addPair(code, String.fromCodePoint(codePoint));
    if (table.swapsNewlines && (codePoint === LF || codePoint === NEL)) codePoint = LF + NEL - codePoint;
    addReading(code, codePoint);
    codes[codePoint] = code;
  });
  const sequences = table.sequences ?? [];
  for (const [code, text] of sequences) addPair(code, text);
  const holds = (codePoint: number): boolean =>
    codePoint <= 0xffff
      ? codePoint === 0 || codes[codePoint] !== 0
      : codeOfPair(0xd7c0 + (codePoint >> 10), 0xdc00 | (codePoint & 0x3ff)) !== 0;
  return { single, double, others, codes, codeOfPair, holds, sequences: sequences.map(([, text]) => text) };
}
