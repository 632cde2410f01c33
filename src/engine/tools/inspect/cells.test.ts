import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadCodec } from '../../codecs/load';
import { decodeAll, encodeAll } from '../../codecs/whole';
import { readWindow } from './cells';
import { parseBytes, parseCodePoints } from './query';
import { findBytes, findPlace, findText } from './search';
import { hexBytes } from '../../testing/convert';
import { iconv, seekable } from './testing/sources';

const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-32be',
  'cp932',
  'euc-jp',
  'iso-2022-jp',
  'gb18030',
  'iso-2022-kr',
  'ibm939',
  'utf-7',
];

async function cellsOf(bytes: Uint8Array, encoding: string, start = 0, end = bytes.length) {
  return (await readWindow(seekable(bytes), await loadCodec(encoding), start, end)).cells;
}

test.each([
  [
    'cp932',
    '41 955c 8e 20 b1',
    [
      [1, 'A'],
      [2, '表'],
      [1, '\udc8e'],
      [1, ' '],
      [1, 'ｱ'],
    ],
  ],
  [
    'utf-8',
    'f0a0aeb7 e5b1 41',
    [
      [4, '𠮷'],
      [1, '\udce5'],
      [1, '\udcb1'],
      [1, 'A'],
    ],
  ],
  [
    'iso-2022-jp',
    '1b2442 3b33 1b2842 41',
    [
      [3, ''],
      [2, '山'],
      [3, ''],
      [1, 'A'],
    ],
  ],
])('%s: each character has its own bytes', async (encoding, hex, expected) => {
  expect((await cellsOf(hexBytes(hex), encoding)).map(({ length, text }) => [length, text])).toEqual(
    expected,
  );
});

test.each(ENCODINGS)('%s: a window anywhere shows what reading from the top does', async (encoding) => {
  const codec = await loadCodec(encoding);
  const characters = [...'a\n山表上不𠮷'].filter((character) => codec.holds(character.codePointAt(0)!));
  const texts = fc.string({ unit: fc.constantFrom(...characters), minLength: 30, maxLength: 80 });
  await fc.assert(
    fc.asyncProperty(texts, fc.nat(), async (text, seed) => {
      const bytes = encodeAll(codec, text);
      const start = seed % bytes.length;
      const whole = await cellsOf(bytes, encoding);
      expect(whole.map((cell) => cell.text).join('')).toBe(text);
      expect(await cellsOf(bytes, encoding, start, start + 8)).toEqual(
        whole.filter(({ offset, length }) => offset + length > start && offset < start + 8),
      );
    }),
    { numRuns: 40 },
  );
});

test('cells cover any bytes exactly once', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ maxLength: 30, size: 'max' }),
      fc.constantFrom(...ENCODINGS),
      async (bytes, encoding) => {
        const cells = await cellsOf(bytes, encoding);
        expect(cells.reduce((sum, { length }) => sum + length, 0)).toBe(bytes.length);
        expect(cells.map(({ text }) => text).join('')).toBe(decodeAll(await loadCodec(encoding), bytes));
      },
    ),
    { numRuns: 500 },
  );
});

test('a long run of two-byte codes is read in step', async () => {
  // Both bytes of 亞 could start a code.
  const bytes = iconv(`a${'亞'.repeat(50_000)}`, 'CP932');
  expect(await cellsOf(bytes, 'cp932', 90_000, 90_001)).toEqual([{ offset: 89_999, length: 2, text: '亞' }]);
});

test('text is found by what it reads as, and bytes by what they are', async () => {
  const source = seekable(hexBytes('955c 5c eee0 fbfc'));
  const codec = await loadCodec('cp932');
  expect(await findText(source, codec, '\\', 0, {})).toEqual({ offset: 2, length: 1 });
  expect(await findText(source, codec, '髙', 0, {})).toEqual({ offset: 3, length: 2 });
  expect(await findText(source, codec, '髙', 5, {})).toEqual({ offset: 5, length: 2 });
  expect(await findText(source, codec, '高', 0, {})).toBeUndefined();
  expect(await findBytes(source, parseBytes('5C'), 0, {})).toEqual({ offset: 1, length: 1 });
});

test.each([1 << 15, 1 << 22])('a match across byte %i is found', async (edge) => {
  const source = seekable(Buffer.from(`${'a'.repeat(edge - 4)}山川a`));
  const span = { offset: edge - 4, length: 6 };
  expect(await findText(source, await loadCodec('utf-8'), '山川', 0, {})).toEqual(span);
  expect(await findBytes(source, Buffer.from('山川'), 0, {})).toEqual(span);
});

test('a line and column lead to their bytes', async () => {
  const source = seekable(Buffer.from('\ufeffa\r\n𠮷髙\rb'));
  const at = async (line: number, column: number) =>
    findPlace(source, await loadCodec('utf-8'), { line, column }, {});
  expect(await Promise.all([at(1, 1), at(2, 1), at(2, 2), at(2, 9), at(3, 1), at(4, 1)])).toEqual([
    { offset: 3, length: 1 },
    { offset: 6, length: 4 },
    { offset: 10, length: 3 },
    { offset: 13, length: 1 },
    { offset: 14, length: 1 },
    undefined,
  ]);
});

test('queries are read as people type them', () => {
  expect(parseCodePoints('u+20bb7 Ｕ＋９ＡＤ９')).toBe('𠮷髙');
  expect([...parseBytes('0x8E,52 0d0a')]).toEqual([0x8e, 0x52, 0x0d, 0x0a]);
  for (const query of ['', 'D800', '110000', '山'])
    expect(() => parseCodePoints(query)).toThrow('bad-search');
  for (const query of ['', '8', 'GG']) expect(() => parseBytes(query)).toThrow('bad-search');
});
