import {
  ASCII,
  ASCII_WITHOUT_SHIFTS,
  CODEPAGE,
  codePage,
  grid,
  WHATWG,
  whatwgIndex,
  type Definition,
  type Mapping,
} from './definition';

const CP949 = whatwgIndex('euc-kr', grid(0x81, [0x41, 0xfe]));
const KS_X_1001 = CP949.filter(([code]) => code >> 8 >= 0xa1 && (code & 0xff) >= 0xa1);

const LEADS: Definition['leads'] = [[0x81, 0xfe, 2]];

export const KOREAN: Definition[] = [
  {
    name: 'euc-kr',
    family: 'multi-byte',
    source: WHATWG,
    leads: LEADS,
    writes: [...ASCII, ...KS_X_1001],
    // The 2002 edition added ㉾, which Windows and browsers cannot read.
    alsoReads: [...CP949, [0xa2e8, 0x327e]],
  },
  { name: 'cp949', family: 'multi-byte', source: WHATWG, leads: LEADS, writes: [...ASCII, ...CP949] },
  {
    name: 'iso-2022-kr',
    family: 'iso-2022-kr',
    source: WHATWG,
    writes: [
      ...ASCII_WITHOUT_SHIFTS,
      ...KS_X_1001.map(([code, codePoint]): Mapping => [code & 0x7f7f, codePoint]),
    ],
    alsoReads: [[0x2268, 0x327e]],
  },
  {
    name: 'x-mac-korean',
    family: 'multi-byte',
    source: CODEPAGE,
    leads: [[0xa1, 0xfd, 2]],
    writes: codePage('x-mac-korean'),
  },
];
