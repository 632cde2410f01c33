const words = (...values: number[]) =>
  Buffer.from(values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]));
const zeros = (count: number) => Array<number>(count).fill(0);

/** One closed outline of straight lines. */
function outline(points: number[][]): Buffer {
  const deltas = (axis: number) => points.map((point, i) => point[axis] - (points[i - 1]?.[axis] ?? 0));
  const flags = Buffer.alloc(points.length, 1);
  const glyph = Buffer.concat([
    words(1, 100, 0, 900, 800, points.length - 1, 0),
    flags,
    words(...deltas(0), ...deltas(1)),
  ]);
  return Buffer.concat([glyph, Buffer.alloc(-glyph.length & 3)]);
}

/**
 * A TrueType font laid out as EUDC.TTE is: every private-use character has a glyph, and most are empty. Those of
 * `drawn` are triangles, two ems wide, so that a test can tell them from any other font's.
 */
export function gaijiFont(drawn: number[]): Buffer {
  const count = 1 + 6400;
  const triangle = outline([
    [100, 0],
    [500, 800],
    [900, 0],
  ]);
  const glyphs = Array.from({ length: count }, (_, glyph) =>
    glyph === 0 || drawn.includes(0xe000 + glyph - 1) ? triangle : Buffer.alloc(0),
  );
  const starts = [0];
  for (const glyph of glyphs) starts.push(starts.at(-1)! + glyph.length / 2);
  const tables = Object.entries({
    'OS/2': words(1, 1000, 400, 5, ...zeros(27), 0x40, 0xe000, 0xf8ff, 800, -200, 0, 800, 200, ...zeros(4)),
    cmap: words(
      0,
      1,
      3,
      1,
      0,
      12,
      4,
      32,
      0,
      4,
      4,
      1,
      0,
      0xf8ff,
      0xffff,
      0,
      0xe000,
      0xffff,
      1 - 0xe000,
      1,
      0,
      0,
    ),
    glyf: Buffer.concat(glyphs),
    head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000, ...zeros(8), 100, 0, 900, 800, 0, 8, 2, 0, 0),
    hhea: words(1, 0, 800, -200, 0, 2000, 0, 0, 900, 1, ...zeros(7), 1),
    hmtx: words(2000, ...Array<number>(count).fill(100)),
    loca: words(...starts),
    maxp: words(1, 0, count, 3, 1, 0, 0, 2, ...zeros(8)),
    name: words(0, 1, 18, 3, 1, 0x409, 1, 8, 0, ...Buffer.from('EUDC')),
    post: words(3, ...zeros(15)),
  });
  const padded = tables.map(([, content]) => Buffer.concat([content, Buffer.alloc(-content.length & 3)]));
  let start = 12 + 16 * tables.length;
  const records = tables.flatMap(([tag, { length }], index) => {
    const record = [Buffer.from(tag), words(0, 0, start >> 16, start, length >> 16, length)];
    start += padded[index].length;
    return record;
  });
  return Buffer.concat([words(1, 0, tables.length, 128, 3, 32), ...records, ...padded]);
}
