/** The ways in which text gets garbled. */
import { loadCodec } from '../../codecs/load';
import type { Language } from '../../detect/plausibility';
import { loadReader, type Reader, threeByteReadings } from './readers';

/** The encoding that the bytes really were in. */
export interface Actual {
  name: string;
  /** Those that it is used for. UTF-8 names none. */
  languages?: readonly Language[];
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
  /** How many bits it starts behind the common misreadings when it competes with them. */
  rarity: number;
}

export interface Misreadings {
  /** UTF-8 read as windows-1252 is the first. */
  undone: readonly Misreading[];
  /** These are never undone, but text that they explain must not be taken for something else. */
  rivals: readonly Misreading[];
}

type Row = readonly [actual: string, readAs: string, doubt: number, rarity: number];

/** Little is valid UTF-8 by chance, whereas most kanji are a pair of half-width kana in the other encoding. */
const JAPANESE: Row[] = [
  ['utf-8', 'windows-1252', 6, 0],
  ['utf-8', 'cp932', 16, 0],
  ['cp932', 'windows-1252', 16, 0],
  ['euc-jp', 'windows-1252', 16, 2],
  ['euc-jp', 'cp932', 20, 2],
  ['cp932', 'euc-jp', 26, 2],
];
const OTHER_READERS =
  'macintosh ibm437 ibm850 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 iso-8859-2';
const CHINESE_AND_KOREAN = ['gbk', 'big5', 'cp949'];
const OTHERS: Row[] = [
  ...CHINESE_AND_KOREAN.map((actual): Row => [actual, 'windows-1252', 18, 3]),
  ...OTHER_READERS.split(' ').map((readAs): Row => ['utf-8', readAs, 8, 5]),
  ['utf-8', 'gbk', 18, 5],
];
const ALPHABETS: Record<string, Language[]> = {
  'windows-1250': ['polish', 'czech', 'hungarian', 'croatian', 'romanian'],
  'windows-1251': ['cyrillic'],
  'koi8-r': ['cyrillic'],
  'windows-1253': ['greek'],
  'windows-1255': ['hebrew'],
  'windows-1256': ['arabic'],
  'windows-874': ['thai'],
};
const RIVALS: Row[] = [
  ...Object.keys(ALPHABETS).map((actual): Row => [actual, 'windows-1252', Infinity, 5]),
  ...CHINESE_AND_KOREAN.map((actual): Row => [actual, 'cp932', Infinity, 6]),
];

function lengthsOf(...ranges: (readonly [first: number, last: number, length: number])[]): Uint8Array {
  const lengths = new Uint8Array(0x100);
  for (const [first, last, length] of ranges) lengths.fill(length, first, last + 1);
  return lengths;
}

/** Surrogates pass, since Java and some databases write each half of a pair as a code (CESU-8). */
function readUtf8(code: number): number {
  const tail = (code & 0x3f) | ((code >> 2) & 0xfc0);
  if (code <= 0xffff) return tail & 0x7ff;
  if (code <= 0xffffff) {
    const point = tail | ((code >> 4) & 0xf000);
    return point < 0x800 || point > 0xfffd ? 0 : point;
  }
  const point = tail | ((code >> 4) & 0x3f000) | ((code >> 6) & 0x1c0000);
  return point < 0x10000 || point > 0x10ffff ? 0 : point;
}

const UTF_8: Actual = {
  name: 'utf-8',
  lengths: lengthsOf([0xc2, 0xdf, 2], [0xe0, 0xef, 3], [0xf0, 0xf4, 4]),
  isTrail: (byte) => (byte & 0xc0) === 0x80,
  read: readUtf8,
};

const TWO_BYTES = {
  lengths: lengthsOf([0x81, 0xfe, 2]),
  isTrail: (byte: number) => byte >= 0x40 && byte <= 0xfe && byte !== 0x7f,
};
const ONE_BYTE = { lengths: lengthsOf([0x80, 0xff, 1]), isTrail: () => false };
const SHAPES: Record<string, Omit<Actual, 'name' | 'read'>> = {
  cp932: {
    languages: ['japanese'],
    lengths: lengthsOf([0x81, 0x9f, 2], [0xa1, 0xdf, 1], [0xe0, 0xfc, 2]),
    isTrail: (byte) => byte >= 0x40 && byte <= 0xfc && byte !== 0x7f,
  },
  'euc-jp': {
    languages: ['japanese'],
    lengths: lengthsOf([0x8e, 0x8e, 2], [0x8f, 0x8f, 3], [0xa1, 0xfe, 2]),
    isTrail: (byte) => byte >= 0xa1 && byte <= 0xfe,
  },
  gbk: { ...TWO_BYTES, languages: ['simplified', 'traditional', 'japanese'] },
  big5: { ...TWO_BYTES, languages: ['traditional'] },
  cp949: { ...TWO_BYTES, languages: ['korean'] },
};

async function loadActual(name: string): Promise<Actual> {
  if (name === 'utf-8') return UTF_8;
  const codec = await loadCodec(name);
  const { single, double } = codec.directTables!;
  const longer = new Map(name === 'euc-jp' ? threeByteReadings(codec) : []);
  return {
    name,
    ...(SHAPES[name] ?? { ...ONE_BYTE, languages: ALPHABETS[name] }),
    read: (code) => (code > 0xffff ? (longer.get(code) ?? 0) : (code > 0xff ? double! : single)[code]),
  };
}

function load(rows: readonly Row[]): Promise<Misreading[]> {
  return Promise.all(
    rows.map(async ([actual, readAs, doubt, rarity]) => ({
      actual: await loadActual(actual),
      reader: await loadReader(readAs),
      doubt,
      rarity,
    })),
  );
}

/** `japanese` does without the large tables of Chinese and Korean. */
export type Scope = 'japanese' | 'all';

const loaded: Partial<Record<Scope, Misreadings>> = {};

export async function loadMisreadings(scope: Scope): Promise<Misreadings> {
  const [undone, rivals] = scope === 'all' ? [[...JAPANESE, ...OTHERS], RIVALS] : [JAPANESE, []];
  return (loaded[scope] ??= { undone: await load(undone), rivals: await load(rivals) });
}
