import {
  ASCII,
  ASCII_WITHOUT_SHIFTS,
  CODEPAGE,
  codePage,
  grid,
  override,
  run,
  WHATWG,
  whatwgIndex,
  within,
  type Definition,
  type Mapping,
} from './definition';

/** Here a character's place is its pointer: 94 cells to a row, both counted from 0. */
function place(row: number, cell: number): number {
  return (row - 1) * 94 + cell - 1;
}

function rows(first: number, last: number): [number, number] {
  return [place(first, 1), place(last, 94)];
}

function recode(mappings: readonly Mapping[], codeOf: (pointer: number) => number): Mapping[] {
  return mappings.map(([pointer, codePoint]) => [codeOf(pointer), codePoint]);
}

const WINDOWS = whatwgIndex('jis0208', (pointer) => pointer);
const WINDOWS_JIS = within(WINDOWS, rows(1, 8), rows(16, 84));
const NEC_SYMBOLS = within(WINDOWS, rows(13, 13));
const NEC_SELECTED_IBM = within(WINDOWS, rows(89, 92));
const IBM = within(WINDOWS, rows(115, 119));
const GAIJI = run(...rows(95, 114), 0xe000);

/** JIS X 0208 itself, which has other code points than Windows for six symbols. */
const JIS_X_0208 = override(WINDOWS_JIS, [
  [place(1, 33), 0x301c],
  [place(1, 34), 0x2016],
  [place(1, 61), 0x2212],
  [place(1, 81), 0xa2],
  [place(1, 82), 0xa3],
  [place(2, 44), 0xac],
]);

const shiftGrid = grid(0x81, [0x40, 0x7e], [0x80, 0xfc]);
const eucCode = grid(0xa1, [0xa1, 0xfe]);
const jisCode = grid(0x21, [0x21, 0x7e]);

/** The lead bytes jump over the half-width kana, from 9F to E0. */
function shiftCode(pointer: number): number {
  const code = shiftGrid(pointer);
  return code < 0xa000 ? code : code + 0x4000;
}

const KANA = run(0xa1, 0xdf, 0xff61);
const SHIFT_SINGLES = [...ASCII, ...KANA];
export const SHIFT_LEADS: Definition['leads'] = [
  [0x81, 0x9f, 2],
  [0xe0, 0xfc, 2],
];

/** The blocks are in the order in which Windows prefers their duplicates. */
const CP932: Mapping[] = [
  ...SHIFT_SINGLES,
  [0x80, 0x80],
  ...recode([...WINDOWS_JIS, ...NEC_SYMBOLS, ...IBM, ...NEC_SELECTED_IBM, ...GAIJI], shiftCode),
];

export const EUC_LEADS: Definition['leads'] = [
  [0x8e, 0x8e, 2],
  [0x8f, 0x8f, 3],
  [0xa1, 0xfe, 2],
];
const EUC_ASCII_AND_KANA = [...ASCII, ...run(0x8ea1, 0x8edf, 0xff61)];
const thirdSetCode = (pointer: number): number => 0x8f0000 | eucCode(pointer);
export const JIS_X_0212 = whatwgIndex('jis0212', thirdSetCode);
/** JIS X 0212's tilde, which reads as ～. Most Japanese systems cannot read it, and expect A1 C1. */
const THIRD_SET_TILDE = 0x8fa2b7;

/** What Windows' EUC-JP and ISO-2022-JP hold of cp932: all but the gaiji. */
const WINDOWS_94_ROWS = [...WINDOWS_JIS, ...NEC_SYMBOLS, ...NEC_SELECTED_IBM];

/** eucJP-ms has the gaiji in rows 85 to 94 of both sets, and before them what JIS lacks of IBM's additions. */
function eucJpMs(): Mapping[] {
  const thirdSet = override(JIS_X_0212, [[0x8fa2c3, 0xffe4]]);
  const standard = new Set([...WINDOWS_JIS, ...thirdSet].map(([, codePoint]) => codePoint));
  const NUMERO = 0x2116;
  const additions = IBM.filter(([, codePoint]) => codePoint === NUMERO || !standard.has(codePoint));
  return [
    ...EUC_ASCII_AND_KANA,
    ...recode([...WINDOWS_JIS, ...NEC_SYMBOLS, ...run(...rows(85, 94), 0xe000)], eucCode),
    ...thirdSet,
    ...additions.map(([, codePoint], i): Mapping => [thirdSetCode(place(83, 83) + i), codePoint]),
    ...recode(run(...rows(85, 94), 0xe3ac), thirdSetCode),
  ];
}

export const JAPANESE: Definition[] = [
  { name: 'cp932', family: 'multi-byte', source: WHATWG, leads: SHIFT_LEADS, writes: CP932 },
  {
    name: 'shift_jis',
    family: 'multi-byte',
    source: WHATWG,
    leads: SHIFT_LEADS,
    writes: [...SHIFT_SINGLES, ...recode(JIS_X_0208, shiftCode)],
    alsoReads: CP932,
  },
  {
    name: 'euc-jp',
    family: 'multi-byte',
    source: WHATWG,
    leads: EUC_LEADS,
    writes: [
      ...EUC_ASCII_AND_KANA,
      ...recode(JIS_X_0208, eucCode),
      ...JIS_X_0212.filter(([code]) => code !== THIRD_SET_TILDE),
    ],
    alsoReads: [...recode([...NEC_SYMBOLS, ...NEC_SELECTED_IBM], eucCode), ...JIS_X_0212],
  },
  {
    name: 'iso-2022-jp',
    family: 'iso-2022-jp',
    source: WHATWG,
    writes: [...ASCII_WITHOUT_SHIFTS, ...recode(JIS_X_0208, jisCode)],
    alsoReads: recode([...NEC_SYMBOLS, ...NEC_SELECTED_IBM], jisCode),
  },
  {
    name: 'cp51932',
    family: 'multi-byte',
    source: WHATWG,
    leads: EUC_LEADS,
    writes: [...EUC_ASCII_AND_KANA, ...recode(WINDOWS_94_ROWS, eucCode)],
    alsoReads: JIS_X_0212,
  },
  { name: 'eucjp-ms', family: 'multi-byte', source: WHATWG, leads: EUC_LEADS, writes: eucJpMs() },
  {
    name: 'cp50220',
    family: 'iso-2022-jp',
    source: WHATWG,
    writes: [...ASCII_WITHOUT_SHIFTS, ...recode(WINDOWS_94_ROWS, jisCode)],
  },
  {
    name: 'cp50221',
    family: 'iso-2022-jp',
    source: WHATWG,
    writes: [...ASCII_WITHOUT_SHIFTS, ...KANA, ...recode(WINDOWS_94_ROWS, jisCode)],
  },
  {
    name: 'x-mac-japanese',
    family: 'multi-byte',
    source: CODEPAGE,
    leads: SHIFT_LEADS,
    writes: codePage('x-mac-japanese'),
  },
];
