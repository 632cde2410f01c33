/** The encodings that bytes get wrongly read in, with the tables that lead back to the bytes. */
import type { Codec } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import { decodeAll } from '../../codecs/whole';

export interface Reader {
  /** windows-1252 stands for Latin-1 too. */
  name: string;
  isSingleByte: boolean;
  /** Whether some bytes have no character, so that a ? may stand for one. */
  losesBytes: boolean;
  /** The bytes behind each character outside ASCII, as one big-endian number, or 0. */
  codes: Uint32Array;
  /** For the characters that several codes are read as, the codes besides that in `codes`. */
  duplicates: Map<number, number[]>;
}

type Reading = readonly [code: number, unit: number];

/** Windows reads the bytes that cp932 leaves undefined as these. */
const WINDOWS_SINGLES: Reading[] = [
  [0x80, 0x80],
  [0xa0, 0xf8f0],
  [0xfd, 0xf8f1],
  [0xfe, 0xf8f2],
  [0xff, 0xf8f3],
];
/** The bytes on which tables of MacRoman differ: Ω, € or ¤, and Apple's logo. */
const MAC_VARIANTS: Reading[] = [
  [0xbd, 0x3a9],
  [0xbd, 0x2126],
  [0xdb, 0x20ac],
  [0xdb, 0xa4],
  [0xf0, 0xf8ff],
];
/** Some programs pass these bytes on as the C1 controls. */
const CONTROLS = Array.from({ length: 0x20 }, (_, i): Reading => [0x80 + i, 0x80 + i]);

function* readingsOf({ directTables }: Codec): Generator<Reading> {
  for (const table of [directTables!.single, directTables!.double ?? []])
    for (let code = 0x80; code < table.length; code++) if (table[code] >= 0x80) yield [code, table[code]];
}

export function* threeByteReadings(eucJp: Codec): Generator<Reading> {
  for (let row = 0xa1; row <= 0xfe; row++) {
    for (let cell = 0xa1; cell <= 0xfe; cell++) {
      const text = decodeAll(eucJp, Uint8Array.of(0x8f, row, cell));
      if (text.length === 1 && text > '\x7f') yield [0x8f0000 | (row << 8) | cell, text.charCodeAt(0)];
    }
  }
}

function readerOf(name: string, ...lists: Iterable<Reading>[]): Reader {
  const codes = new Uint32Array(0x10000);
  const duplicates = new Map<number, number[]>();
  const bytes = new Set<number>();
  let isSingleByte = true;
  for (const list of lists) {
    for (const [code, unit] of list) {
      if (code > 0xff) isSingleByte = false;
      else if (list !== CONTROLS) bytes.add(code);
      const others = duplicates.get(unit) ?? [];
      if (codes[unit] === 0) codes[unit] = code;
      else if (codes[unit] !== code && !others.includes(code)) duplicates.set(unit, [...others, code]);
    }
  }
  return { name, isSingleByte, losesBytes: !isSingleByte || bytes.size < 0x80, codes, duplicates };
}

async function build(name: string): Promise<Reader> {
  const readingsIn = async (other: string): Promise<Iterable<Reading>> => readingsOf(await loadCodec(other));
  const own = await readingsIn(name);
  // Programs differ in a few characters, such as 〜 and ～.
  if (name === 'cp932') return readerOf(name, own, await readingsIn('shift_jis'), WINDOWS_SINGLES);
  if (name === 'euc-jp')
    return readerOf(
      name,
      own,
      await readingsIn('cp51932'),
      threeByteReadings(await loadCodec(name)),
      CONTROLS,
    );
  // Windows reads the codes that GBK leaves to users as GB 18030 does.
  if (name === 'gbk') return readerOf(name, own, await readingsIn('gb18030'));
  if (name === 'macintosh') return readerOf(name, own, MAC_VARIANTS);
  return readerOf(name, own, name.startsWith('windows-') ? CONTROLS : []);
}

const readers = new Map<string, Promise<Reader>>();

export function loadReader(name: string): Promise<Reader> {
  if (!readers.has(name)) {
    const reader = build(name);
    readers.set(name, reader);
    // A table that could not be fetched may be there next time.
    reader.catch(() => readers.delete(name));
  }
  return readers.get(name)!;
}
