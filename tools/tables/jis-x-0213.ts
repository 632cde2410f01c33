/** The two encodings of JIS X 0213:2004. */
import { ASCII, override, run, type Definition, type Mapping } from './definition';
import { EUC_LEADS, JIS_X_0212, SHIFT_LEADS } from './japanese';
import { fromReadings, outputOf, square, type Reading } from './readings';

const SCRIPT = `
import json, sys
def read(code):
    try: return bytes.fromhex('%x' % code).decode(sys.argv[1])
    except UnicodeError: return ''
json.dump([[code, read(code)] for code in json.load(sys.stdin)], sys.stdout)`;

function define(name: string, leads: Definition['leads'], codes: number[], changes: Mapping[]): Definition {
  const readings: Reading[] = JSON.parse(outputOf('python3', ['-c', SCRIPT, name], JSON.stringify(codes)));
  const { writes, sequences } = fromReadings(readings);
  const source = "the JIS X 0213 mappings of Python's codecs (PSF License)";
  return {
    name,
    family: 'multi-byte',
    source,
    leads,
    writes: [...ASCII, ...override(writes, changes)],
    sequences,
  };
}

/** The second plane takes only the rows that JIS X 0212 leaves empty. */
function isSecondPlane(code: number): boolean {
  const row = (code >> 8) - 0xa0;
  return [1, 3, 4, 5, 8, 12, 13, 14, 15].includes(row) || row >= 78;
}

export function jisX0213(): Definition[] {
  const kana = run(0xa1, 0xdf, 0).map(([byte]) => byte);
  const plane = square(0xa1, 0xfe);
  const shiftCodes = square(0x40, 0xfc).filter((code) => code >= 0xe000 || (code >= 0x8100 && code < 0xa000));
  const eucCodes = [
    ...kana.map((byte) => 0x8e00 | byte),
    ...plane,
    ...plane.filter(isSecondPlane).map((code) => 0x8f0000 | code),
  ];
  // The double parentheses are the full-width ones. 5C and 7E stay ASCII, so 81 5F and 81 B0 are full-width too.
  const shiftChanges: Mapping[] = [[0x815f, 0xff3c], [0x81b0, 0xff5e], ...run(0x81d4, 0x81d5, 0xff5f)];
  return [
    define('shift_jis-2004', SHIFT_LEADS, [...kana, ...shiftCodes], shiftChanges),
    { ...define('euc-jis-2004', EUC_LEADS, eucCodes, run(0xa2d6, 0xa2d7, 0xff5f)), alsoReads: JIS_X_0212 },
  ];
}
