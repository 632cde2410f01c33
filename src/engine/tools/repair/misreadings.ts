/** The ways in which text gets garbled, with the tables that retrace them. */
import type { Codec } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import { decodeAll } from '../../codecs/whole';

/** The encoding that the bytes were wrongly read in. windows-1252 stands for Latin-1 too. */
export interface Reader {
  name: 'windows-1252' | 'cp932' | 'euc-jp';
  /** The bytes behind each character outside ASCII, as one big-endian number, or 0. */
  codes: Uint32Array;
  /** For the characters that several codes are read as, the codes besides that in `codes`. */
  duplicates: Map<number, number[]>;
}

/** The encoding that the bytes really were in. */
export interface Actual {
  name: 'utf-8' | 'cp932' | 'euc-jp';
  /** How many bytes a code has, by its first byte from 80, or 0 if none starts so. */
  lengths: Uint8Array;
  isTrail(byte: number): boolean;
  /** The code point of a whole code, or 0 if no text has it. */
  read(code: number): number;
}

export interface Misreading {
  actual: Actual;
  reader: Reader;
  /** How much better the mended text must read, in bits, when nothing around it is garbled. */
  doubt: number;
}

/** Windows reads the bytes that cp932 leaves undefined as these. */
const WINDOWS_SINGLES = [
  [0x80, 0x80],
  [0xa0, 0xf8f0],
  [0xfd, 0xf8f1],
  [0xfe, 0xf8f2],
  [0xff, 0xf8f3],
] as const;

type Reading = readonly [code: number, unit: number];

function* readingsOf({ directTables }: Codec): Generator<Reading> {
  for (const table of [directTables!.single, directTables!.double ?? []])
    for (let code = 0x80; code < table.length; code++) if (table[code] >= 0x80) yield [code, table[code]];
}

function* threeByteReadings(eucJp: Codec): Generator<Reading> {
  for (let row = 0xa1; row <= 0xfe; row++) {
    for (let cell = 0xa1; cell <= 0xfe; cell++) {
      const text = decodeAll(eucJp, Uint8Array.of(0x8f, row, cell));
      if (text.length === 1 && text > '\x7f') yield [0x8f0000 | (row << 8) | cell, text.charCodeAt(0)];
    }
  }
}

function readerOf(name: Reader['name'], ...lists: Iterable<Reading>[]): Reader {
  const codes = new Uint32Array(0x10000);
  const duplicates = new Map<number, number[]>();
  for (const list of lists) {
    for (const [code, unit] of list) {
      const others = duplicates.get(unit) ?? [];
      if (codes[unit] === 0) codes[unit] = code;
      else if (codes[unit] !== code && !others.includes(code)) duplicates.set(unit, [...others, code]);
    }
  }
  return { name, codes, duplicates };
}

function lengthsOf(...ranges: (readonly [first: number, last: number, length: number])[]): Uint8Array {
  const lengths = new Uint8Array(0x100);
  for (const [first, last, length] of ranges) lengths.fill(length, first, last + 1);
  return lengths;
}

function readUtf8(code: number): number {
  const tail = (code & 0x3f) | ((code >> 2) & 0xfc0);
  if (code <= 0xffff) return tail & 0x7ff;
  if (code <= 0xffffff) {
    const point = tail | ((code >> 4) & 0xf000);
    return point < 0x800 || point >> 11 === 0x1b || point > 0xfffd ? 0 : point;
  }
  const point = tail | ((code >> 4) & 0x3f000) | ((code >> 6) & 0x1c0000);
  return point < 0x10000 || point > 0x10ffff ? 0 : point;
}

function tableReading({ directTables }: Codec, longer = new Map<number, number>()): Actual['read'] {
  const { single, double } = directTables!;
  return (code) => (code > 0xffff ? (longer.get(code) ?? 0) : (code > 0xff ? double! : single)[code]);
}

async function build(): Promise<Misreading[]> {
  const [windows1252, latin1, cp932, shiftJis, eucJp, cp51932] = await Promise.all(
    ['windows-1252', 'iso-8859-1', 'cp932', 'shift_jis', 'euc-jp', 'cp51932'].map((name) => loadCodec(name)),
  );
  const jisX0212 = [...threeByteReadings(eucJp)];
  // Programs differ in a few characters, such as 〜 and ～, and some pass the C1 controls through EUC-JP.
  const controls = [...readingsOf(latin1)].filter(([code]) => code < 0xa0);
  const asWestern = readerOf('windows-1252', readingsOf(windows1252), readingsOf(latin1));
  const asCp932 = readerOf('cp932', readingsOf(cp932), readingsOf(shiftJis), WINDOWS_SINGLES);
  const asEucJp = readerOf('euc-jp', readingsOf(eucJp), readingsOf(cp51932), jisX0212, controls);

  const utf8: Actual = {
    name: 'utf-8',
    lengths: lengthsOf([0xc2, 0xdf, 2], [0xe0, 0xef, 3], [0xf0, 0xf4, 4]),
    isTrail: (byte) => (byte & 0xc0) === 0x80,
    read: readUtf8,
  };
  const sjis: Actual = {
    name: 'cp932',
    lengths: lengthsOf([0x81, 0x9f, 2], [0xa1, 0xdf, 1], [0xe0, 0xfc, 2]),
    isTrail: (byte) => byte >= 0x40 && byte <= 0xfc && byte !== 0x7f,
    read: tableReading(cp932),
  };
  const euc: Actual = {
    name: 'euc-jp',
    lengths: lengthsOf([0x8e, 0x8e, 2], [0x8f, 0x8f, 3], [0xa1, 0xfe, 2]),
    isTrail: (byte) => byte >= 0xa1 && byte <= 0xfe,
    read: tableReading(eucJp, new Map(jisX0212)),
  };
  // Little is valid UTF-8 by chance, whereas most kanji are a pair of half-width kana in the other encoding.
  return [
    { actual: utf8, reader: asWestern, doubt: 6 },
    { actual: utf8, reader: asCp932, doubt: 16 },
    { actual: sjis, reader: asWestern, doubt: 16 },
    { actual: euc, reader: asWestern, doubt: 16 },
    { actual: euc, reader: asCp932, doubt: 20 },
    { actual: sjis, reader: asEucJp, doubt: 26 },
  ];
}

let misreadings: Misreading[] | undefined;

export async function loadMisreadings(): Promise<readonly Misreading[]> {
  return (misreadings ??= await build());
}
