import { ASCII, grid, WHATWG, whatwgIndex, type Definition } from './definition';

const CP949 = whatwgIndex('euc-kr', grid(0x81, [0x41, 0xfe]));
const KS_X_1001 = CP949.filter(([code]) => code >> 8 >= 0xa1 && (code & 0xff) >= 0xa1);

export const KOREAN: Definition[] = [
  {
    name: 'euc-kr',
    family: 'multi-byte',
    source: WHATWG,
    leads: [[0x81, 0xfe, 2]],
    writes: [...ASCII, ...KS_X_1001],
    // The 2002 edition added ㉾, which Windows and browsers cannot read.
    alsoReads: [...CP949, [0xa2e8, 0x327e]],
  },
];
