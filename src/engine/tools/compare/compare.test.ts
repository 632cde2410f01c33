import fc from 'fast-check';
import iconvLite from 'iconv-lite';
import { expect, test } from 'vitest';
import { hexBytes, sourceInPieces } from '../../testing/convert';
import { compare } from './compare';

function compared(
  a: string | Uint8Array,
  b: string | Uint8Array,
  encodings = ['auto', 'auto'],
  chunkBytes = 1 << 16,
) {
  return compare(
    { source: sourceInPieces('a.txt', a, chunkBytes), encoding: encodings[0] },
    { source: sourceInPieces('b.txt', b, chunkBytes + 2), encoding: encodings[1] },
  );
}

const lines = fc.array(fc.string({ unit: fc.constantFrom('a', ' ', '表', '髙', '上') }), { minLength: 1 });
const ways = fc.record({
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'cp932'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  addBOM: fc.boolean(),
});

test('one text is the same in any encodings and line ends', async () => {
  await fc.assert(
    fc.asyncProperty(
      lines,
      ways,
      ways,
      fc.integer({ min: 1, max: 7 }),
      async (text, first, second, chunkBytes) => {
        const [a, b] = [first, second].map(({ encoding, lineEnd, addBOM }) =>
          iconvLite.encode(text.join(lineEnd), encoding, { addBOM }),
        );
        const { result } = await compared(a, b, [first.encoding, second.encoding], chunkBytes);
        expect(result).toBe(a.equals(b) ? 'same-bytes' : 'same-text');
      },
    ),
  );
});

test('one added character is found at its line and column', async () => {
  await fc.assert(
    fc.asyncProperty(lines, fc.nat(), fc.nat(), async (drawn, lineSeed, columnSeed) => {
      const text = drawn.map((line, index) => `${index}${line}\n`);
      const line = lineSeed % text.length;
      const column = columnSeed % text[line].length;
      const changed = text.with(line, `${text[line].slice(0, column)}𠮷${text[line].slice(column)}`);
      const place = { line: line + 1, column: column + 1 };
      expect(await compared(text.join(''), changed.join(''), ['utf-8', 'utf-8'], 5)).toMatchObject({
        result: 'different',
        differingLines: 1,
        differences: [{ a: { ...place, text: '' }, b: { ...place, codes: 'U+20BB7' } }],
      });
    }),
  );
});

test('an added or removed line does not make the rest differ', async () => {
  const rows = Array.from({ length: 5000 }, (_, index) => `${index}\n`);
  const { differences } = await compared(
    rows.join(''),
    rows.toSpliced(4500, 1).toSpliced(10, 0, 'new\n').join(''),
    undefined,
    999,
  );
  expect(differences).toMatchObject([
    { a: null, b: { line: 11, text: 'new\n' } },
    { a: { line: 4501, text: '4500\n' }, b: null },
  ]);
});

test('all differing lines are counted, and the first hundred listed', async () => {
  const { differingLines, differences } = await compared('a\n'.repeat(4500), 'b\n'.repeat(4500));
  expect([differingLines, differences.length]).toEqual([4500, 100]);
});

test('a very long line is one difference, with its column in code points', async () => {
  const long = `a${'𠮷'.repeat(30_000)}`;
  expect(await compared(`${long}髙${long}`, `${long}高${long}`, undefined, 1000)).toMatchObject({
    differingLines: 1,
    differences: [{ a: { line: 1, column: 30_002, codes: 'U+9AD9' }, b: { codes: 'U+9AD8' } }],
  });
});

const placesOf = async (a: string, b: string) =>
  (await compared(a, b, ['utf-8', 'utf-8'])).differences.map((spot) =>
    [spot.a, spot.b].map((side) => `${side?.column}:${side?.text}`).join(' '),
  );

test.each([
  ['1,髙橋,東京,山﨑', '1,高橋,東京,山崎', ['3:髙 3:高', '10:﨑 10:崎']],
  ['髙田﨑', '高田崎', ['1:髙 1:高', '3:﨑 3:崎']],
  ['𠮷,a,㈱b', '[U+20BB7],a,(株)', ['1:𠮷 1:[U+20BB7]', '5:㈱b 13:(株)']],
  ['a,b,c,d', 'a,,c,d ', ['3:b 3:', '8: 7: ']],
  ['😀1😀', '[U+1F600]1[U+1F600]', ['1:😀1😀 1:[U+1F600]1[U+1F600]']],
])('each difference of %s and %s is marked alone', async (a, b, places) => {
  expect(await placesOf(a, b)).toEqual(places);
});

test('putting each difference of a line in turns one line into the other', async () => {
  const line = fc.string({ unit: fc.constantFrom(...'a1,山𠮷'), minLength: 1, maxLength: 20, size: 'max' });
  await fc.assert(
    fc.asyncProperty(line, line, async (first, second) => {
      const text = [...first];
      const { differences } = await compared(first, second, ['utf-8', 'utf-8']);
      for (const { a, b } of differences.toReversed())
        text.splice(a!.column - 1, [...a!.text].length, b!.text);
      expect(text.join('')).toBe(second);
    }),
    { seed: 13 },
  );
});

test('where a long line is cut is no difference, and a line lists 50 at most', async () => {
  const long = Array.from({ length: 4000 }, (_, index) => `${index},`).join('');
  expect(await placesOf(long, `山${long}`)).toEqual(['1: 1:山']);
  expect(await placesOf('髙,'.repeat(80), '高,'.repeat(80))).toHaveLength(50);
});

test('a missing last line end is a difference', async () => {
  expect((await compared('a\n', 'a')).differences).toMatchObject([
    { a: { codes: 'U+000A' }, b: { text: '' } },
  ]);
});

test('binary files are compared by their bytes', async () => {
  const png = '89504e470d0a1a0a0000000d494844520000000100000001080600';
  expect((await compared(hexBytes(png), hexBytes(png))).result).toBe('same-bytes');
  expect(await compared(hexBytes(png), hexBytes(`${png}00`))).toMatchObject({
    result: 'different',
    offset: 27,
    texts: null,
  });
});

test('different invalid bytes are different', async () => {
  const { differences, warnings } = await compared(hexBytes('61ff'), hexBytes('61fe'), ['utf-8', 'utf-8']);
  expect(differences).toMatchObject([{ a: { codes: '0xFF' }, b: { codes: '0xFE' } }]);
  expect(warnings).toMatchObject([
    { file: 'a.txt', offset: 1 },
    { file: 'b.txt', offset: 1 },
  ]);
});

test('a file too short to detect is read in the candidate that matches', async () => {
  expect(await compared('山田\n', hexBytes('bbb3c5c40a'))).toMatchObject({
    result: 'same-text',
    texts: [{}, { encoding: 'euc-jp' }],
  });
});
