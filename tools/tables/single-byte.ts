import { ASCII, run, WHATWG, whatwgIndex, type Definition } from './definition';

export const SINGLE_BYTE: Definition[] = [
  {
    name: 'windows-1252',
    family: 'single-byte',
    source: WHATWG,
    writes: [...ASCII, ...whatwgIndex('windows-1252', (pointer) => 0x80 + pointer)],
  },
  {
    name: 'iso-8859-1',
    family: 'single-byte',
    source: 'the first 256 code points of Unicode',
    writes: run(0, 0xff, 0),
  },
];
