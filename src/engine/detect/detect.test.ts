import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { loadCodec } from '../codecs/load';
import { bytesSource, type Source } from '../io';
import { type Detection, detectEncoding } from './detect';
import { chooseInputEncoding, explainInvalidBytes } from './input-encoding';
import { scoreText } from './plausibility';
import { sourceInPieces } from '../testing/convert';
import { findTrouble } from './validity';

const ROSTER = '番号,氏名,住所\r\n1,佐藤 さくら,大阪府大阪市北区\r\n2,鈴木 一郎,北海道札幌市中央区\r\n';
const WESTERN = 'José Müller;Zürich\nFrançois Lefèvre;Besançon\n';
const FILLER = '1234,abcd\n'.repeat(120_000);

const { encode } = iconv;
const hex = (digits: string): Buffer => Buffer.from(digits, 'hex');
const sourceOf = (...parts: (string | Uint8Array)[]): Source =>
  bytesSource('in.txt', Buffer.concat(parts.map((part) => Buffer.from(part))));
const detect = (...parts: (string | Uint8Array)[]): Promise<Detection> => detectEncoding(sourceOf(...parts));
const answer = ({ certain, candidates }: Detection): string =>
  certain ? candidates[0].encoding : 'uncertain';

describe('is certain of', () => {
  test.each([
    ...['cp932', 'euc-jp', 'utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].map((name) => [
      name,
      ROSTER,
    ]),
    ['cp932', '0001,ﾔﾏﾀﾞ ﾀﾛｳ,1200\r\n'],
    ['cp932', '髙橋 一郎,山﨑 德子\r\n'],
    ['utf-16le', '山田'],
    ['utf-16be', 'id,qty\n'],
    ['utf-16le', 'id,route\r\n1,A→B\r\n'],
    ['utf-32le', '〒100-0001'],
    ['utf-16le', 'あいうえおかきくけこさしすせそ'.repeat(10)],
    ['utf-16le', `山田太郎と上田花子\n${ROSTER}`],
    ['utf-8', '10Ω 5μF\n'],
    ['utf-8', 'Tōkyō, Brașov\n'],
    ['cp932', '山田\r\n'.repeat(500)],
    ['utf-8', 'id,qty'],
    ['utf-8', ''],
    ['utf-8', 'a\x01b\x01c\n\x1b[1mbold\x1b(B\x1b[m\n\x1a'],
    ['windows-1252', WESTERN],
    ['windows-1252', 'Þórður Guðmundsson;Hafnarfjörður, Ísland\n'],
    ['gb18030', '王芳,上海市浦东新区\n'],
    ['big5', '張雅婷,臺中市西屯區\n'],
    ['euc-kr', '박지훈,대전광역시 유성구\n'],
    ['windows-1251', 'ИВАНОВ ПЁТР;Нижний Новгород\n'],
    ['koi8-r', 'Иванов Пётр;Нижний Новгород\n'],
    ['windows-1250', 'Michał Wiśniewski;Łódź, ulica Świętokrzyska\n'],
    ['windows-1254', 'Ayşe Yılmaz;İstanbul, Bağdat Caddesi\nÇağla Işık;Eskişehir, Gül Sokağı\n'],
    ['windows-1253', 'Άννα Παπαδοπούλου;Θεσσαλονίκη\n'],
    ['windows-1255', 'שרה כהן;רחוב הרצל, ירושלים\n'],
    ['windows-874', 'สมชาย ใจดี;กรุงเทพมหานคร\n'],
  ])('%s: %j', async (encoding, text) => {
    expect(answer(await detect(encode(text, encoding)))).toBe(encoding);
  });

  test('cp932 with gaiji, which iconv-lite cannot write', async () => {
    const bytes = [hex('f040'), encode('田 花子,渡', 'cp932'), hex('f9fc'), '\r\n'];
    expect(answer(await detect(...bytes))).toBe('cp932');
  });

  test('what follows a megabyte of ASCII, and shows it', async () => {
    const detection = await detect(FILLER, encode('住所,東京都\n', 'cp932'));
    expect(detection.candidates[0]).toMatchObject({ encoding: 'cp932', sample: '住所,東京都' });
    expect(answer(await detect(FILLER, '\x1b$B;3ED\x1b(B\n'))).toBe('iso-2022-jp');
  });

  test('a declared encoding, unless the file is valid UTF-8', async () => {
    expect(answer(await detect(hex('b0a1')))).toBe('uncertain');
    expect(answer(await detectEncoding(sourceOf(hex('b0a1')), {}, 'EUC-KR'))).toBe('euc-kr');
    expect(answer(await detectEncoding(sourceOf(hex('8e52')), {}, 'Shift_JIS'))).toBe('cp932');
    expect(answer(await detectEncoding(sourceOf('山'), {}, 'Shift_JIS'))).toBe('utf-8');
  });
});

test('encodings that give the same text are one candidate, and Japanese names it', async () => {
  // Hiragana have the same codes in JIS X 0208 and GB 2312.
  const { candidates } = await detect(encode('さくら もち\n', 'gb18030'));
  expect(candidates.filter(({ sample }) => sample === 'さくら もち')).toMatchObject([{ encoding: 'euc-jp' }]);
});

describe('is not certain of', () => {
  const rows = (text: string): string =>
    Array.from({ length: 500 }, (_, row) => `${row},${text}\r\n`).join('');
  test.each([
    ['a few bytes that are valid UTF-8 by chance', encode('有,無\n', 'euc-jp'), 'euc-jp'],
    ['the same in Chinese', encode('指示\n', 'gb18030'), 'gb18030'],
    ['one sign, however often it comes', encode(rows('±5'), 'windows-1252'), 'windows-1252'],
    ['one unit, however often it comes', encode(rows('10 µg'), 'windows-1252'), 'windows-1252'],
    ['a part number that is also UTF-16', Buffer.from('0B0D'), 'utf-8'],
    // YAMADA TARO 0123, which every EBCDIC code page reads alike.
    ['EBCDIC', hex('e8c1d4c1c4c140e3c1d9d640f0f1f2f3'.repeat(20)), 'ibm037'],
  ])('%s', async (_, bytes, encoding) => {
    const { certain, candidates, problem } = await detect(bytes);
    expect([certain, problem]).toEqual([false, undefined]);
    expect(candidates.map((candidate) => candidate.encoding)).toContain(encoding);
  });
});

describe('names the cause:', () => {
  test.each([
    ['cp932', ROSTER, 'euc-jp', '4,さとう はなこ,とうきょう\r\n'.repeat(3)],
    ['cp932', ROSTER, 'euc-jp', '4,さとう はなこ,とうきょう\r\n'.repeat(3000)],
    ['euc-jp', ROSTER, 'gb18030', '王芳,上海市浦东新区\n张伟,北京市朝阳区\n'.repeat(20)],
    ['windows-1252', WESTERN, 'windows-1251', 'Иванов Пётр;Нижний Новгород\n'.repeat(500)],
    ['utf-8', 'id,name\r\n', 'utf-16le', 'id,name\r\n'],
    ['utf-8', ROSTER, 'utf-16le', `\ufeff${ROSTER}`],
  ])('a change that leaves the bytes valid, %#: from %s', async (from, text, to, appended) => {
    const copies = 40_000;
    const line = copies * (text.split('\n').length - 1) + 1;
    const { problem } = await detect(encode(text.repeat(copies), from), encode(appended, to));
    expect(problem).toEqual({ code: 'encoding-changes', line, from, to });
  });

  test.each([
    ['NULs', Buffer.alloc(100)],
    ['filler', Buffer.alloc(100, 0xff)],
    ['numbers that are valid UTF-16', Buffer.from(Int16Array.from({ length: 500 }, (_, i) => i).buffer)],
    [
      'a script with an archive after it',
      Buffer.concat([Buffer.from(FILLER), deflateSync(String([...Array(3000).keys()]))]),
    ],
  ])('binary: %s', async (_, bytes) => {
    expect((await detect(bytes)).reason).toBe('binary');
  });

  test.each([
    ['utf-8', ['José\nMüller\n', hex('ff'), '\n'], 3],
    ['utf-8', [Buffer.from('山田').subarray(0, 5), ',1\n'], 1],
    ['utf-8', [ROSTER, Buffer.from('田中').subarray(0, 5)], 4],
    ['utf-8', [ROSTER.repeat(20_000), hex('80'), ROSTER], 60_001],
    ['cp932', [encode(ROSTER, 'cp932'), hex('ff')], 4],
    ['utf-16le', [encode(ROSTER, 'utf-16le'), hex('41')], 4],
  ])('damaged %s', async (encoding, parts, line) => {
    expect(await detect(...parts)).toMatchObject({
      certain: false,
      problem: { code: 'damaged-text', encoding, line },
    });
  });

  describe.each([1, 15_000])('after %i copies,', (copies) => {
    test.each([
      ['utf-8', 'cp932', ROSTER],
      ['cp932', 'utf-8', ROSTER],
      ['cp932', 'euc-jp', ROSTER],
      ['euc-jp', 'cp932', ROSTER],
      ['windows-1252', 'utf-8', WESTERN],
      ['utf-8', 'windows-1252', WESTERN],
    ])('%s that becomes %s', async (from, to, text) => {
      const line = copies * (text.split('\n').length - 1) + 1;
      const { problem } = await detect(encode(text.repeat(copies), from), encode(text, to));
      const readAs = [from, to].sort().join() === 'cp932,utf-8' ? 'mixed' : undefined;
      expect(problem).toEqual({ code: 'encoding-changes', line, from, to, readAs });
    });
  });

  test('binary data, but only under auto', async () => {
    await fc.assert(
      fc.asyncProperty(fc.noBias(fc.uint8Array({ minLength: 600, maxLength: 2000 })), async (bytes) => {
        expect((await detect('x', bytes)).reason).toBe('binary');
      }),
      { numRuns: 20 },
    );
    const pdf = sourceOf('%PDF-1.7\n');
    await expect(chooseInputEncoding(pdf, 'auto', {})).rejects.toThrow('binary-file');
    expect((await chooseInputEncoding(pdf, 'cp932', {})).name).toBe('cp932');
  });
});

describe('a chosen encoding', () => {
  test('may not contradict the BOM', async () => {
    await expect(chooseInputEncoding(sourceOf(hex('fffe000041000000')), 'utf-16le', {})).rejects.toThrow(
      'utf-32le',
    );
  });

  test('warns of UTF-8, without reading a pipe to its end', async () => {
    const warning = { code: 'looks-like-utf-8', encoding: 'cp932' };
    expect((await chooseInputEncoding(sourceOf(FILLER, '東西'), 'cp932', {})).warnings).toEqual([warning]);
    const endless: Source = {
      name: 'stdin',
      *chunks() {
        for (;;) yield Buffer.from(FILLER);
      },
    };
    expect((await chooseInputEncoding(endless, 'cp932', {})).warnings).toEqual([]);
  });

  test('that meets an invalid byte is told what fits', async () => {
    const problem = {
      code: 'invalid-bytes',
      encoding: 'utf-8',
      line: 1,
      column: 1,
      offset: 0,
      byte: '0xC8',
    } as const;
    const explained = await explainInvalidBytes(
      sourceOf(encode(ROSTER, 'euc-jp')),
      { ...problem, fits: [] },
      {},
    );
    expect(explained).toMatchObject({ fits: expect.arrayContaining(['euc-jp']) as unknown });
  });
});

test.each(['utf-8', 'cp932', 'euc-jp', 'gb18030', 'windows-1252', 'windows-1253'])(
  'the quick check of %s stops where the decoder does, however the file is cut',
  async (encoding) => {
    const codec = await loadCodec(encoding);
    const piece = fc.oneof(
      {
        weight: 12,
        arbitrary: fc
          .constantFrom('abcde', ',', '\n', '山田', 'ｱ', 'é', 'Ω', '𠮷', '\ud7ff', 'ก')
          .map((text) => encode(text, encoding)),
      },
      { weight: 1, arbitrary: fc.uint8Array({ maxLength: 3 }) },
      { weight: 1, arbitrary: fc.constantFrom('eda080', 'e08080', 'c080', 'f4908080', 'b1350d').map(hex) },
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { maxLength: 30 }),
        fc.integer({ min: 1, max: 60 }),
        async (pieces, size) => {
          const bytes = new Uint8Array(Buffer.concat(pieces));
          const decoder = codec.createDecoder();
          decoder.decode(bytes, true);
          expect((await findTrouble(sourceInPieces('in.txt', bytes, size), codec, {}))?.offset ?? -1).toBe(
            decoder.firstInvalidOffset,
          );
        },
      ),
      { numRuns: 400 },
    );
  },
);

test.each([
  ['文字化けの例です', 'cp932'],
  ['Müller à Besançon', 'windows-1252'],
])('%s is more plausible than its mojibake', (text, misreadAs) => {
  const [real, garbled] = [text, iconv.decode(Buffer.from(text), misreadAs)].map(scoreText);
  expect(real.bits).toBeLessThan(garbled.bits);
  expect(real.surprise).toBeLessThan(garbled.surprise);
});
