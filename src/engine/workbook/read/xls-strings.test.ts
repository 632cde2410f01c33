import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesSource } from '../../io';
import { DEFAULT_OPTIONS } from '../../options';
import { openSheet } from '../open';
import { double, EOF, record } from '../testing/binary-workbooks';
import { outcomeOf } from '../testing/open';

const words = (...numbers: number[]) => Buffer.from(Uint16Array.from(numbers).buffer);
const wide = (text: string) => Buffer.from(text, 'utf16le');

/** [MS-XLS] 2.5.293, with one run of another font. A run is its first kana, and the characters under it. */
function withFurigana(text: string, kana: string, runs: number[][]) {
  const rest = Buffer.concat([
    words(0, 0x35, runs.length, kana.length, kana.length),
    wide(kana),
    words(...runs.flat()),
  ]);
  const extension = Buffer.concat([words(1, rest.length), rest]);
  const head = Buffer.concat([words(text.length), Uint8Array.of(0x0d), words(1, extension.length, 0)]);
  return { head, text, tail: Buffer.concat([words(1, 5), extension]) };
}
const plain = (text: string) => ({ head: Buffer.from([text.length, 0, 1]), text, tail: Buffer.alloc(0) });

/** A record ends wherever `cut` says so and the format lets it. Text that goes on is narrow if it can be. */
function piecesOf(strings: ReturnType<typeof plain>[], cut = () => false) {
  const pieces: Uint8Array[][] = [[words(0, 0, 1, 0)]];
  const add = (bytes: Uint8Array) => pieces.at(-1)!.push(bytes);
  for (const { head, text, tail } of strings) {
    if (cut()) pieces.push([]);
    add(head);
    let isWide = true;
    for (let at = 0; at < text.length; at++) {
      if (cut()) pieces.push([Uint8Array.of(Number((isWide = /[^ -ÿ]/.test(text.slice(at)))))]);
      add(Buffer.from(text[at], isWide ? 'utf16le' : 'latin1'));
    }
    for (const byte of tail) {
      if (cut()) pieces.push([]);
      add(Uint8Array.of(byte));
    }
  }
  return pieces.map((piece) => Buffer.concat(piece));
}

const bookOf = (pieces: Buffer[], ...cells: Buffer[]) =>
  Buffer.concat([
    ...[record(0x809, 0x600, 5), record(0xe0, Buffer.alloc(20)), record(0x85, 0, 0, 0, 1, Buffer.from('S'))],
    ...[
      ...pieces.map((piece, i) => record(i ? 0x3c : 0xfc, piece)),
      EOF,
      record(0x809, 0x600, 0x10),
      ...cells,
      EOF,
    ],
  ]);
const shared = (column: number, index = column) => record(0xfd, 0, column, 0, index, 0);

test('texts and their furigana are the same wherever the records end', async () => {
  const strings = [
    withFurigana('山田 さくら子', 'ヤマダコ', [
      [0, 0, 2],
      [3, 6, 1],
    ]),
    plain('𠮷 café au lait'),
    withFurigana('髙橋', 'タカハシ', []),
    withFurigana('林', 'ハヤシ', [[0, 3, 1]]),
    withFurigana('森', '', []),
  ];
  const readings = ['ヤマダ さくらコ', undefined, 'タカハシ', undefined, undefined];
  await fc.assert(
    fc.asyncProperty(fc.infiniteStream(fc.nat(5)), async (dice) => {
      const pieces = piecesOf(strings, () => dice.next().value === 0);
      const book = bookOf(pieces, ...strings.map((_, i) => shared(i)));
      const sheet = await openSheet(bytesSource('in.xls', book), DEFAULT_OPTIONS, {});
      const [{ cells }] = await sheet.head(1, {});
      expect(cells).toMatchObject(strings.map(({ text }, i) => ({ text, reading: readings[i] })));
    }),
    { numRuns: 60, seed: 16 },
  );
});

test('a string that is cut is refused where a cell needs it', async () => {
  const [whole] = piecesOf([plain('山'), plain('川口')]);
  for (let lost = 1; lost < 7; lost++) {
    const pieces = [whole.subarray(0, -lost)];
    expect(await outcomeOf(bookOf(pieces, shared(0)))).toEqual([['山']]);
    expect(await outcomeOf(bookOf(pieces, shared(0), shared(1)))).toBe('workbook-damaged');
  }
});

test('of two records for one cell, the later counts', async () => {
  const number = (column: number) => record(0x203, 0, column, 0, double(7));
  const cells = [shared(0), shared(0, 1), shared(1), number(1), number(2), shared(2, 0)];
  expect(await outcomeOf(bookOf(piecesOf([plain('山'), plain('川')]), ...cells))).toEqual([
    ['川', '7', '山'],
  ]);
});
