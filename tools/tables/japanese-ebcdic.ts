/** IBM's Japanese host code pages: EBCDIC, with two-byte codes between SO and SI. */
import { run, type Definition } from './definition';
import { fromReadings, outputOf, square, type Reading } from './readings';

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const LF = 0x25;

const SINGLES = run(0, 0xff, 0)
  .map(([byte]) => byte)
  .filter((byte) => ![SHIFT_OUT, SHIFT_IN, LF].includes(byte));
const CODES = [...SINGLES, ...square(0x40, 0xfe)];

function readWithIcu(name: string): Reading[] {
  const lines = CODES.flatMap((code) =>
    code > 0xff ? [SHIFT_OUT, code >> 8, code & 0xff, SHIFT_IN, LF] : [code, LF],
  );
  const flags = ['-f', name, '-t', 'utf-8', '--from-callback', 'skip'];
  const texts = outputOf('uconv', flags, Uint8Array.from(lines)).split('\n');
  if (texts.length !== CODES.length + 1) throw new Error(`uconv lost a line of ${name}`);
  return [[LF, '\n'], ...CODES.map((code, i): Reading => [code, texts[i]])];
}

export function japaneseEbcdic(): Definition[] {
  return [930, 939, 1390, 1399].map((number) => ({
    name: `ibm${number}`,
    family: 'shifted-ebcdic',
    source: "IBM's mappings in ICU (Unicode License)",
    ...fromReadings(readWithIcu(`ibm-${number}`)),
  }));
}
