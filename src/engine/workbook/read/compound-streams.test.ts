import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compoundFile, recordsIn, sheetJsBook } from '../testing/binary-workbooks';
import { outcomeOf } from '../testing/open';
import { topStreamsOf } from './compound-streams';

const filled = (length: number) => Buffer.from(new Uint8Array(length).map((_, i) => i % 251));

test('streams are those that SheetJS wrote, in mini sectors and past the 109 listed in the header', () => {
  const sizes = [1, 64, 4095, 4096, 5000, 7_500_000];
  const file = compoundFile({
    ...Object.fromEntries(sizes.map((size) => [size, filled(size)])),
    'a/b': filled(9),
  });
  const streams = topStreamsOf(file).filter(({ name }) => !name.startsWith('\x01'));
  expect(streams.map(({ name }) => Number(name)).sort((a, b) => a - b)).toEqual(sizes);
  for (const stream of streams) expect(filled(Number(stream.name)).equals(stream.read())).toBe(true);
});

const ROWS = Array.from({ length: 200 }, (_, i) => [`髙${i}`, `${i}`]);
const book = compoundFile({ Workbook: Buffer.concat(recordsIn(sheetJsBook(ROWS, 'biff8'))) });
const [fat, directory] = [76, 48].map((at) => 512 * (1 + book.readInt32LE(at)));
const entry = book.indexOf(Buffer.from('Workbook', 'utf16le'));
const start = book.readInt32LE(entry + 116);
function changed(at: number, value: number) {
  const bytes = Buffer.from(book);
  bytes.writeInt32LE(value, at);
  return outcomeOf(bytes);
}

test('an overstated size does no harm, and a chain with a circle or a gap is refused', async () => {
  expect(await changed(entry + 120, 1 << 20)).toEqual(ROWS);
  expect(await changed(fat + 4 * (start + 3), start + 1)).toBe('workbook-damaged');
  expect(await changed(fat + 4 * (start + 3), start + 5)).toBe('workbook-damaged');
});

test('any changed number in the header, the table or the directory gives the same rows or a refusal', async () => {
  const place = fc.tuple(fc.constantFrom(24, fat, directory + 64, entry + 64), fc.nat(15));
  const value = fc.oneof(fc.integer({ min: -2, max: 30 }), fc.constant(2 ** 31 - 1));
  await fc.assert(
    fc.asyncProperty(place, value, async ([part, field], value) => {
      const outcome = await changed(part + 4 * field, value);
      if (typeof outcome === 'string') expect(outcome).toMatch(/^workbook-/);
      else expect(outcome).toEqual(ROWS);
    }),
    { numRuns: 200, seed: 16 },
  );
}, 60_000);
