import fc from 'fast-check';
import iconvLite from 'iconv-lite';
import { expect, test } from 'vitest';
import { markInvalidBytes } from '../text/strings';
import { loadCodec } from './load';
import { heldCodePoints, read, textOf } from './testing/codes';
import { decodeAll, encodeAll } from './whole';

const codec = await loadCodec('utf-7');
const written = (text: string): string => Buffer.from(encodeAll(codec, text)).toString('latin1');

test.each([
  // The examples of RFC 2152.
  ['A+ImIDkQ.', 'A≢Α.'],
  ['Hi Mom -+Jjo--!', 'Hi Mom -☺-!'],
  ['+ZeVnLIqe-', '日本語'],
  ['Item 3 is +AKM-1.', 'Item 3 is £1.'],
  ['+ZeVnLIqe', '日本語'],
  ['1 +- 1 \\~', '1 + 1 \\~'],
  // Damage: a bare plus, a character cut short, padding that is not zero, half a pair, an eight-bit byte.
  ['1 + 1+', '1 [0x2B] 1[0x2B]'],
  ['+ZeVnLIq\nA', '日本[0x71]\nA'],
  ['+ZeV-A', '[0x5A][0x65][0x56]A'],
  ['+2EIAQQ-', '[0x32][0x45][0x49]A'],
  ['+ZeU\xe9', '日[0xE9]'],
])('%j reads as %j', (bytes, text) => {
  expect(markInvalidBytes(decodeAll(codec, Buffer.from(bytes, 'latin1')))).toBe(text);
});

test('every run is closed, and what separates fields and lines stands for itself', () => {
  expect(written('日本語,"£";|\t +\\\r\n')).toBe('+ZeVnLIqe-,"+AKM-";|\t +-+AFw-\r\n');
});

function agreesWithIconvLite(text: string): boolean {
  const theirReading = iconvLite.decode(Buffer.from(encodeAll(codec, text)), 'utf-7', { stripBOM: false });
  return theirReading === text && read(codec, iconvLite.encode(text, 'utf-7')) === text;
}

test('iconv-lite and we read each other: all of Unicode, and mixed text', () => {
  expect(agreesWithIconvLite(textOf(heldCodePoints(codec)))).toBe(true);
  const unit = fc.constantFrom(...'aZ9+-/\\~ ,\n\0é山𠮷');
  fc.assert(fc.property(fc.string({ unit, maxLength: 20 }), agreesWithIconvLite), { numRuns: 500 });
});
