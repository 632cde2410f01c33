/** Which gaiji a font such as Windows' EUDC.TTE can draw. The browser does the drawing. */
import { ProblemError } from '../engine/problems/problem';

/** TrueType as Windows and as Apple mark it, and OpenType with CFF outlines. */
const SIGNATURES = [0x00010000, 0x74727565, 0x4f54544f];
const PRIVATE_USE = [
  [0xe000, 0xf8ff],
  [0xf0000, 0x10fffd],
];

type Glyphs = Map<number, number>;

function* privateUseWithin(first: number, last: number): Generator<number> {
  for (const [low, high] of PRIVATE_USE)
    for (let codePoint = Math.max(first, low); codePoint <= Math.min(last, high); codePoint++)
      yield codePoint;
}

/** Ranges must ascend, which also bounds the work that a damaged table can cause. */
function requireAscending(first: number, lastBefore: number): void {
  if (first <= lastBefore) throw new RangeError();
}

function readFormat4(cmap: DataView, at: number): Glyphs {
  const glyphs: Glyphs = new Map();
  const size = cmap.getUint16(at + 6);
  for (let ends = at + 14, last = -1; ends < at + 14 + size && last < 0xffff; ends += 2) {
    const [first, delta, offset] = [1, 2, 3].map((array) => cmap.getUint16(ends + 2 + array * size));
    requireAscending(first, last);
    last = Math.max(first, cmap.getUint16(ends));
    for (const codePoint of privateUseWithin(first, last)) {
      const base =
        offset === 0 ? codePoint : cmap.getUint16(ends + 2 + 3 * size + offset + 2 * (codePoint - first));
      if (base !== 0) glyphs.set(codePoint, (base + delta) & 0xffff);
    }
  }
  return glyphs;
}

function readFormat12(cmap: DataView, at: number): Glyphs {
  const glyphs: Glyphs = new Map();
  for (let group = 0, last = -1; group < cmap.getUint32(at + 12); group++) {
    const [first, end, glyph] = [0, 4, 8].map((field) => cmap.getUint32(at + 16 + 12 * group + field));
    requireAscending(first, last);
    last = Math.max(first, end);
    for (const codePoint of privateUseWithin(first, last)) glyphs.set(codePoint, glyph + codePoint - first);
  }
  return glyphs;
}

function readCmap(cmap: DataView): Glyphs {
  const starts = Array.from({ length: cmap.getUint16(2) }, (_, index) => 4 + 8 * index)
    .filter((record) => [0, 3].includes(cmap.getUint16(record)))
    .map((record) => cmap.getUint32(record + 4));
  const [wide, narrow] = [12, 4].map((format) => starts.find((at) => cmap.getUint16(at) === format));
  if (wide !== undefined) return readFormat12(cmap, wide);
  return narrow === undefined ? new Map<number, number>() : readFormat4(cmap, narrow);
}

/** EUDC.TTE gives every private-use character a glyph, so only those with an outline count. Throws for a damaged font. */
export function gaijiInFont(file: string, bytes: Uint8Array): Set<string> {
  const font = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4 || !SIGNATURES.includes(font.getUint32(0)))
    throw new ProblemError({ code: 'gaiji-font-unknown', file });
  const tables = new Map<string, DataView>();
  let part = '';
  function table(tag: string): DataView {
    part = tag;
    return tables.get(tag) ?? new DataView(new ArrayBuffer(0));
  }
  let drawn: [number, number][];
  try {
    for (let index = 0; index < font.getUint16(4); index++) {
      const record = 12 + 16 * index;
      const [start, length] = [font.getUint32(record + 8), font.getUint32(record + 12)];
      part = String.fromCharCode(...bytes.subarray(record, record + 4)).replace(/[^ -~]/g, '?');
      if (start + length > bytes.length) throw new RangeError();
      tables.set(part, new DataView(bytes.buffer, bytes.byteOffset + start, length));
    }
    const count = table('maxp').getUint16(4);
    drawn = [...readCmap(table('cmap'))].filter(([, glyph]) => glyph > 0 && glyph < count);
    if (!tables.has('CFF ')) {
      const isLong = table('head').getInt16(50) === 1;
      const loca = table('loca');
      const startOf = (glyph: number): number =>
        isLong ? loca.getUint32(4 * glyph) : loca.getUint16(2 * glyph);
      drawn = drawn.filter(([, glyph]) => startOf(glyph + 1) > startOf(glyph));
    }
  } catch (error) {
    throw error instanceof RangeError ? new ProblemError({ code: 'gaiji-font-damaged', file, part }) : error;
  }
  if (drawn.length === 0) throw new ProblemError({ code: 'gaiji-font-empty', file });
  return new Set(drawn.map(([codePoint]) => String.fromCodePoint(codePoint)));
}
