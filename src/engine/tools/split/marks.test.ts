import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { ByteCollector } from '../../io';
import { sourceInPieces } from '../../testing/convert';
import { join } from './join';
import { planSplit } from './split';

it.each([
  [['h\r\n1\r\n\x1a', 'h\r\n2\r\n\x1a'], 'h\r\n1\r\n2\r\n\x1a'],
  [['h\n1\x1a\x1a', 'h\n2\n'], 'h\n1\n2\n'],
  [['h\x1a', '\x1a', 'h\n2\n', 'h\n\x1a'], 'h\n2\n\x1a'],
])('joins %j without an end mark between them', async (parts, expected) => {
  for (const inputEncoding of ['cp932', 'utf-16le', 'utf-16be']) {
    for (const size of [1, 100]) {
      const sources = parts.map((text) => sourceInPieces('a.csv', iconv.encode(text, inputEncoding), size));
      const output = new ByteCollector();
      const { rows } = await join(sources, { inputEncoding, header: true }, output.write);
      expect(iconv.decode(Buffer.from(output.bytes()), inputEncoding)).toBe(expected);
      expect(rows).toBe(expected.match(/\d/g)!.length);
    }
  }
});

it.each([
  ['a final end mark is no row', 'a\nb\n\x1a', true, 2],
  ['a quote opens after a later BOM', 'a\n\ufeff"b\nc"\n', true, 2],
  ['quotes may be text', '"a\nb\nc"\n', false, 3],
])('in a split, %s', async (_, text, quotes, count) => {
  const { parts } = await planSplit(sourceInPieces('a.csv', text, 2), {
    inputEncoding: 'utf-8',
    rows: 1,
    quotes,
  });
  expect(parts.map(({ rows }) => rows)).toEqual(Array(count).fill(1));
});
