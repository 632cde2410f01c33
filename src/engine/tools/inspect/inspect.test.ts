import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { characterBytes } from './capacity';
import { HASH_NAMES } from './hash-names';
import { createPortableHasher } from './hashes';
import { inspect } from './inspect';
import { chooseReading } from './reading';
import { hexBytes, sourceInPieces } from '../../testing/convert';
import { iconv } from './testing/sources';

async function inspected(content: string | Uint8Array, encoding = 'auto', targets: string[] = []) {
  const source = sourceInPieces('a.txt', content, 3);
  const reading = await chooseReading(source, encoding, {});
  return inspect({ source, reading, targets, hashes: HASH_NAMES, createHasher: createPortableHasher });
}

test('counts line ends and lists unseen characters with their first place', async () => {
  expect(await inspected('\ufeffa b\r\n𠮷\u200b\u200b\n\r\ue000\ufeff')).toMatchObject({
    size: 26,
    bom: 'utf-8-bom',
    sevenBit: false,
    text: {
      characters: 12,
      lines: 4,
      newlines: { crlf: 1, lf: 1, cr: 1 },
      invalid: null,
      invisible: {
        total: 3,
        listed: [
          { code: 'U+200B', count: 2, line: 2, column: 2 },
          { code: 'U+FEFF', count: 1, line: 4, column: 2 },
        ],
      },
      privateUse: { listed: [{ code: 'U+E000', line: 4, column: 1 }] },
    },
  });
  expect(await inspected('')).toMatchObject({ size: 0, sevenBit: true, text: { lines: 0 } });
});

test('a binary file has its size and hashes', async () => {
  const bytes = hexBytes('89504e470d0a1a0a0000000d494844520000000100000001080600');
  const hashes = Object.fromEntries(
    HASH_NAMES.map((name) => [name, createHash(name).update(bytes).digest('hex')]),
  );
  expect(await inspected(bytes)).toMatchObject({ size: 27, hashes, basis: 'none', text: null });
});

test('says where a file is not valid in the given encoding', async () => {
  const { text } = await inspected(hexBytes('61 0a 62 8e 52 ff'), 'utf-8', ['cp932']);
  expect(text).toMatchObject({ invalid: { count: 2, offset: 3, line: 2, column: 2 }, capacities: [] });
});

test('a damaged file is read in the encoding of the rest', async () => {
  const rows = iconv('佐藤 さくら,大阪府大阪市北区\r\n'.repeat(200), 'CP932');
  const { text } = await inspected(Buffer.concat([rows, hexBytes('ff'), rows]));
  expect(text).toMatchObject({ encoding: 'cp932', invalid: { count: 1, offset: rows.length, line: 201 } });
});

test.each([
  ['cp932', 'CP932', 'a山田ｱ\r\n'],
  ['iso-2022-jp', 'ISO-2022-JP', 'a山田b川\n山'],
  ['gb18030', 'GB18030', 'é山𠮷'],
  ['ibm939', 'IBM939', 'a山田b川'],
  ['big5-hkscs', 'BIG5-HKSCS', 'aÊ\u0304Ê山Ê\u030c'],
  ['utf-16le', 'UTF-16', '𠮷a'],
])('the size in %s is what glibc writes', async (target, glibcName, content) => {
  const { text } = await inspected(content, 'utf-8', [target]);
  expect(text!.capacities[0].size).toBe(iconv(content, glibcName).length);
});

test('names what an encoding lacks', async () => {
  const { text } = await inspected('髙髙𠮷a', 'utf-8', ['shift_jis', 'cp932']);
  expect(text!.capacities).toMatchObject([
    { size: null, missing: 3, examples: ['髙', '𠮷'] },
    { size: null, missing: 1 },
  ]);
});

test('gives one character in each encoding', async () => {
  const { encodings } = await characterBytes('髙', ['cp932', 'shift_jis', 'utf-8', 'utf-16be']);
  expect(encodings.map(({ bytes }) => bytes)).toEqual(['FB FC', null, 'E9 AB 99', '9A D9']);
});
