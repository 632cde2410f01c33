import {
  ASCII,
  CODEPAGE,
  codePage,
  GB18030_RANGES,
  grid,
  override,
  run,
  WHATWG,
  whatwgIndex,
  within,
  type Definition,
  type Mapping,
} from './definition';

const LEADS: Definition['leads'] = [[0x81, 0xfe, 2]];

/**
 * Two-byte codes that the 2005 (the first here) and 2022 editions moved out of the private use area.
 * In each case the four-byte code of the new code point took over the private one.
 */
const GB18030_MOVES: Mapping[] = [
  [0xa8bc, 0x1e3f],
  [0xa6d9, 0xfe10],
  [0xa6da, 0xfe12],
  [0xa6db, 0xfe11],
  ...run(0xa6dc, 0xa6df, 0xfe13),
  ...run(0xa6ec, 0xa6ed, 0xfe17),
  [0xa6f3, 0xfe19],
  ...[0xfe59, 0xfe61, 0xfe66, 0xfe67, 0xfe6d, 0xfe7e, 0xfe90, 0xfea0].map((code, i): Mapping => [
    code,
    0x9fb4 + i,
  ]),
];

/** The 2000 edition. WHATWG has the 2005 change, and reads A3A0 as a second U+3000. */
const GB18030_2000 = override(whatwgIndex('gb18030', grid(0x81, [0x40, 0x7e], [0x80, 0xfe])), [
  [0xa8bc, 0xe7c7],
  [0xa3a0, 0xe5e5],
]);

const GB18030_2022 = override(GB18030_2000, GB18030_MOVES);

function fourByteCodes(): Mapping[] {
  const formerCodePoints = new Map(GB18030_2000);
  const swaps = new Map(GB18030_MOVES.map(([code, codePoint]) => [codePoint, formerCodePoints.get(code)]));
  return GB18030_RANGES.filter(([, codePoint]) => codePoint <= 0xffff)
    .flatMap(([ordinal, codePoint], i, ranges) =>
      run(ordinal, i + 1 < ranges.length ? ranges[i + 1][0] - 1 : ordinal + 0xffff - codePoint, codePoint),
    )
    .map(([ordinal, codePoint]) => [ordinal, swaps.get(codePoint) ?? codePoint]);
}

const BIG5_HKSCS = whatwgIndex('big5', grid(0x81, [0x40, 0x7e], [0xa1, 0xfe]));
const CP950 = override(
  within(BIG5_HKSCS, [0xa140, 0xa3bf], [0xa3e1, 0xa3e1], [0xa440, 0xc67e], [0xc940, 0xf9fe]),
  [[0xf9fe, 0x2593]],
);

/** The characters with two codes for which Windows writes the later one: ═ ╞ ╡ ╪ 十 卅. */
const CP950_PREFERRED = [0xf9f9, 0xf9e9, 0xf9eb, 0xf9ea, 0xa451, 0xa4ca];
const CP950_IN_ORDER = [...CP950.filter(([code]) => CP950_PREFERRED.includes(code)), ...CP950];

/** Duplicates that HKSCS keeps only for old data, and that come before the code to write. */
const HKSCS_COMPATIBILITY = [0x8fcc, 0x92c8, 0x9644, 0x96ed, 0x9bec, 0xc6cf, 0xc6d3, 0xc6d5];
const HKSCS = within(BIG5_HKSCS, [0x8740, 0xa0fe], [0xc6a1, 0xc8fe], [0xfa40, 0xfefe]).filter(
  ([code]) => !HKSCS_COMPATIBILITY.includes(code),
);
const HKSCS_SEQUENCES: Definition['sequences'] = [
  [0x8862, '\u00ca\u0304'],
  [0x8864, '\u00ca\u030c'],
  [0x88a3, '\u00ea\u0304'],
  [0x88a5, '\u00ea\u030c'],
];

export const CHINESE: Definition[] = [
  {
    name: 'gb18030',
    family: 'gb18030',
    source: WHATWG,
    leads: LEADS,
    writes: [...ASCII, ...GB18030_2022],
    // Windows' GBK has the euro sign here.
    alsoReads: [[0x80, 0x20ac]],
    fourByte: fourByteCodes(),
  },
  {
    name: 'big5',
    family: 'multi-byte',
    source: WHATWG,
    leads: LEADS,
    writes: [...ASCII, ...CP950_IN_ORDER],
    alsoReads: BIG5_HKSCS,
    readSequences: HKSCS_SEQUENCES,
  },
  {
    name: 'big5-hkscs',
    family: 'multi-byte',
    source: WHATWG,
    leads: LEADS,
    writes: [...ASCII, ...override(CP950_IN_ORDER, within(BIG5_HKSCS, [0xf9fe, 0xf9fe])), ...HKSCS],
    alsoReads: BIG5_HKSCS,
    sequences: HKSCS_SEQUENCES,
  },
  {
    name: 'gb2312',
    family: 'multi-byte',
    source: `${CODEPAGE}, and ${WHATWG}`,
    leads: LEADS,
    // Windows' table lacks ‖.
    writes: [...ASCII, ...within(codePage('gb2312'), [0xa1a1, 0xf7fe]), [0xa1ac, 0x2016]],
    alsoReads: [...GB18030_2022, ...codePage('gbk')],
  },
  {
    name: 'gbk',
    family: 'multi-byte',
    source: `${CODEPAGE}, and ${WHATWG}`,
    leads: LEADS,
    writes: codePage('gbk'),
    alsoReads: GB18030_2022,
  },
  {
    name: 'x-mac-chinesetrad',
    family: 'multi-byte',
    source: CODEPAGE,
    leads: [[0x81, 0xfc, 2]],
    writes: codePage('x-mac-chinesetrad'),
  },
  {
    name: 'x-mac-chinesesimp',
    family: 'multi-byte',
    source: CODEPAGE,
    leads: [[0xa1, 0xf7, 2]],
    writes: codePage('x-mac-chinesesimp'),
  },
];
