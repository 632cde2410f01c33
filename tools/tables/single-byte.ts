import { ENCODINGS } from '../../src/engine/codecs/registry';
import { ASCII, CODEPAGE, codePage, run, WHATWG, whatwgIndex, type Definition } from './definition';

const GROUPS = ['windows', 'iso', 'dos', 'mac', 'ebcdic'];
const DOUBLE_BYTE = /japanese|chinese|korean|^ibm(93|139)/;
const FROM_CODEPAGE = ENCODINGS.filter(
  ({ name, group }) => GROUPS.includes(group) && !DOUBLE_BYTE.test(name),
);

const SUB = 0x1a;
const EBCDIC_SUB = 0x3f;

function fromCodePage(name: string): Definition {
  // The source of cp875 fills its unassigned bytes with SUB.
  const writes = codePage(name).filter(
    ([byte, codePoint]) => name !== 'cp875' || codePoint !== SUB || byte === EBCDIC_SUB,
  );
  // That of x-mac-thai leaves out DEL.
  if (name === 'x-mac-thai') writes.push([0x7f, 0x7f]);
  return { name, family: 'single-byte', source: CODEPAGE, writes };
}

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
  { name: 'us-ascii', family: 'single-byte', source: 'the first 128 code points of Unicode', writes: ASCII },
  ...['koi8-r', 'koi8-u', ...FROM_CODEPAGE.map(({ name }) => name)].map(fromCodePage),
];
