import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { unitsToString } from '../text/strings';
import { loadCodec } from './load';
import { requireEncoding } from './registry';

const sjis = (text: string): Buffer => iconv.encode(text, 'cp932');
const join = (...parts: (string | Uint8Array)[]): Buffer =>
  Buffer.concat(parts.map((part) => Buffer.from(part)));

async function read(bytes: Uint8Array, size = bytes.length, encoding = 'mixed') {
  const decoder = (await loadCodec(encoding)).createDecoder();
  let text = '';
  for (let at = 0; at < bytes.length; at += size)
    text += unitsToString(decoder.decode(bytes.subarray(at, at + size), false));
  text += unitsToString(decoder.decode(new Uint8Array(0), true));
  return { text, decoder };
}

test('each line is read in its own encoding, however the file is cut', async () => {
  const long = `a${'東西'.repeat(1500)}`;
  const line = fc.oneof(
    // Some of either list are valid in the other encoding too.
    fc
      .constantFrom('1,東西', 'José', '𠮷田', 'Иванов', '25°C', '棟A', '이름', 'id', '', long)
      .map((text) => ({ text, bytes: Buffer.from(text) })),
    fc
      .constantFrom('山田,髙橋', '2,ﾐｷ', 'ﾃｽ', 'ﾂｼ,ﾕｷ', '━━━', '表ソ', '遙子', long)
      .map((text) => ({ text, bytes: sjis(text) })),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { maxLength: 8 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 1, max: 5000 }),
      async (lines, end, size) => {
        const { text } = await read(join(...lines.flatMap(({ bytes }) => [end, bytes])), size);
        expect(text).toBe(lines.map((each) => end + each.text).join(''));
      },
    ),
    { numRuns: 150 },
  );
});

test('it consumes the BOM of a later line, and reports the lines of each encoding', async () => {
  const bytes = join('\ufeff氏名\r\nid\r\n山田\r\n', sjis('佐藤\r\n'), '\ufeffα\r\n\ufeff', sjis('鈴木'));
  const { text, decoder } = await read(bytes, 1);
  expect(text).toBe('\ufeff氏名\r\nid\r\n山田\r\n佐藤\r\nα\r\n鈴木');
  expect(decoder.warnings!()).toEqual([
    {
      code: 'read-as-mixed',
      utf8Count: 3,
      utf8Lines: ['1-3', '5'],
      cp932Count: 2,
      cp932Lines: ['4', '6'],
      boms: 2,
    },
  ]);
});

test('damage is found at its offset, and cut UTF-8 does not pass as cp932', async () => {
  const cut = await read(join(sjis('山田\n'), Buffer.from('東西東西').subarray(0, 10), '\n'));
  expect([cut.text, cut.decoder.firstInvalidOffset]).toEqual(['山田\n東西東\udce8\n', 14]);
  const { decoder } = await read(join('山田\n', sjis('佐藤').subarray(0, 3), ',\n'));
  expect([decoder.firstInvalidOffset, decoder.invalidCount]).toEqual([9, 1]);
});

test('it is no output encoding', () => {
  expect(() => requireEncoding('Mixed')).toThrow('mixed-not-here');
});

test('cp932 reads the BOM of UTF-8 at the start of a file only', async () => {
  expect((await read(join('\ufeff', sjis('山')), 1, 'cp932')).text).toBe('\ufeff山');
  expect((await read(join('a\ufeff'), 1, 'cp932')).decoder.firstInvalidOffset).toBe(1);
});
