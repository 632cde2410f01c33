/** Every code of every table, both ways, against independent converters. docs/encodings.md explains the differences. */
import iconvLite from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { loadCodec } from './load';
import { candidateCodes, fromHex, heldCodePoints, range, read, textOf, toHex, write } from './testing/codes';
import { exodus, glibcWrites, hasGlibc, lite, polyfill, type Oracle } from './testing/oracles';
import { encodeAll } from './whole';

const list = (codes: string): string[] => codes.split(' ');
const hexRange = (first: number, last: number): string[] =>
  range(first, last).map((value) => value.toString(16));

/** 〜 ‖ − ¢ £ ¬, which browsers and Windows read as ～ ∥ － ￠ ￡ ￢. */
const TWINS = '\u301c\u2016\u2212\u00a2\u00a3\u00ac';
const TWIN_CODES = {
  shift_jis: list('8160 8161 817c 8191 8192 81ca'),
  'euc-jp': list('a1c1 a1c2 a1dd a1f1 a1f2 a2cc'),
  'iso-2022-jp': list('2141 2142 215d 2171 2172 224c').map((code) => `1b2442${code}`),
};

/** The 18 pairs of codes that GB18030-2022 exchanged. WHATWG changed only the two-byte ones. */
const GB_TWO_BYTE = list(
  'a6d9 a6da a6db a6dc a6dd a6de a6df a6ec a6ed a6f3 fe59 fe61 fe66 fe67 fe6d fe7e fe90 fea0',
);
const GB_FOUR_BYTE = list(
  '84318236 84318238 84318237 84318239 84318330 84318331 84318332 84318333 84318334 84318335 ' +
    '82359037 82359038 82359039 82359130 82359131 82359132 82359133 82359134',
);
const GB_PRIVATE = [...range(0xe78d, 0xe796), 0xe81e, 0xe826, 0xe82b, 0xe82c, 0xe832, 0xe843, 0xe854, 0xe864];
const GB_PUBLIC = [...range(0xfe10, 0xfe19), ...range(0x9fb4, 0x9fbb)];
/** U+FFFD itself, which the oracles' output does not tell from an error. */
const GB_REPLACEMENT = '8431a437';

const WINDOWS_1252_GAPS = [0x81, 0x8d, 0x8f, 0x90, 0x9d];

describe('reading', () => {
  const oracles: Record<string, Oracle> = { polyfill, exodus, 'iconv-lite': lite };
  const bothWhatwg = (name: string, label: string, differences: string[]) =>
    ['polyfill', 'exodus'].map((oracle) => [name, oracle, label, differences] as const);

  test.each([
    ...bothWhatwg('cp932', 'shift_jis', []),
    ...Object.entries(TWIN_CODES).flatMap(([name, codes]) => bothWhatwg(name, name, codes)),
    ...bothWhatwg('big5', 'big5', ['f9fe']),
    ...bothWhatwg('euc-kr', 'euc-kr', ['a2e8']),
    ...bothWhatwg('windows-1252', 'windows-1252', []),
    ['gb18030', 'exodus', 'gb18030', ['a3a0', ...GB_FOUR_BYTE, GB_REPLACEMENT]],
    ['gb18030', 'polyfill', 'gb18030', ['a3a0', ...GB_TWO_BYTE, ...GB_FOUR_BYTE, GB_REPLACEMENT]],
    // iconv-lite's gaiji stop at F940.
    ['cp932', 'iconv-lite', 'cp932', [...hexRange(0xf941, 0xf97e), ...hexRange(0xf980, 0xf9fc)]],
    ['euc-jp', 'iconv-lite', 'euc-jp', TWIN_CODES['euc-jp']],
    ['euc-kr', 'iconv-lite', 'cp949', ['a2e8']],
    ['windows-1252', 'iconv-lite', 'cp1252', WINDOWS_1252_GAPS.map((byte) => byte.toString(16))],
    ['iso-8859-1', 'iconv-lite', 'latin1', []],
  ] as const)('%s agrees with %s', async (name, oracle, label, differences) => {
    const codec = await loadCodec(name);
    const codes = candidateCodes(name);
    const theirs = oracles[oracle].read(label, codes);
    const differing = codes.filter((code, i) => (read(codec, code) || undefined) !== theirs[i]);
    expect(differing.map(toHex).sort()).toEqual([...differences].sort());
  });

  test.each([
    ...Object.entries(TWIN_CODES).map(([name, codes]) => [name, codes, TWINS] as const),
    ['gb18030', [...GB_FOUR_BYTE, 'a3a0', GB_REPLACEMENT], textOf([...GB_PRIVATE, 0xe5e5, 0xfffd])],
    ['big5', ['f9fe'], '▓'],
    ['euc-kr', ['a2e8'], '㉾'],
  ] as const)('where %s differs from browsers, it follows its own standard', async (name, codes, text) => {
    expect(read(await loadCodec(name), fromHex(codes.join('')))).toBe(text);
  });
});

describe('writing', () => {
  /** Without LF, which separates the items that go to iconv. */
  const BMP = [...range(0, 9), ...range(0x0b, 0xd7ff), ...range(0xe000, 0xffff)];
  const CHARACTERS = BMP.map((codePoint) => String.fromCharCode(codePoint));
  const C1 = range(0x80, 0x9f);
  /** ═ ╞ ╡ ╪ have two codes, and we write the one that Windows writes. */
  const BIG5_BOXES = [0x2550, 0x255e, 0x2561, 0x256a];

  async function differences(name: string, theirs: (string | undefined)[]): Promise<number[]> {
    const codec = await loadCodec(name);
    return BMP.filter((codePoint, i) => write(codec, codePoint) !== theirs[i]);
  }
  const sorted = (codePoints: readonly number[]): number[] => codePoints.toSorted((a, b) => a - b);

  test.runIf(hasGlibc).each([
    ['cp932', 'CP932', [0x80]],
    // glibc has ¥ and ‾ where we keep ASCII.
    ['shift_jis', 'SHIFT_JIS', [0x5c, 0x7e, 0xa5, 0x203e]],
    // glibc writes ～ in JIS X 0212.
    ['euc-jp', 'EUC-JP', [...C1.filter((control) => control !== 0x8e && control !== 0x8f), 0xff5e]],
    ['iso-2022-jp', 'ISO-2022-JP', [0x0e, 0x0f, 0x1b, 0xa5, 0x203e]],
    // glibc gives private code points to the area where we read HKSCS.
    ['big5', 'BIG5', [0x80, ...BIG5_BOXES, ...range(0xf6b1, 0xf848)]],
    ['euc-kr', 'EUC-KR', [...C1, 0x327e]],
    ['windows-1252', 'CP1252', WINDOWS_1252_GAPS],
    ['iso-8859-1', 'ISO-8859-1', []],
  ] as const)('%s agrees with glibc', async (name, label, expected) => {
    expect(await differences(name, glibcWrites(label, CHARACTERS))).toEqual(sorted(expected));
  });

  test.runIf(hasGlibc)(
    'gb18030 agrees with glibc, whose versions differ on 24 private code points',
    async () => {
      const unsettled = [...GB_PRIVATE, 0xe816, 0xe817, 0xe818, 0xe831, 0xe83b, 0xe855];
      const found = await differences('gb18030', glibcWrites('GB18030', CHARACTERS));
      expect(found.filter((codePoint) => !unsettled.includes(codePoint))).toEqual([]);
    },
  );

  test.each([
    ['cp932', 'cp932', range(0xe000, 0xe757)],
    ['gb18030', 'gb18030', [...GB_PRIVATE, ...GB_PUBLIC, 0xe5e5, 0xfffd]],
    // For 十 and 卅 iconv-lite takes the duplicates among the symbols.
    ['big5', 'cp950', [...BIG5_BOXES, 0x5341, 0x5345]],
    ['windows-1252', 'cp1252', WINDOWS_1252_GAPS],
    ['iso-8859-1', 'latin1', []],
  ] as const)('%s agrees with iconv-lite', async (name, label, expected) => {
    expect(await differences(name, lite.write!(label, CHARACTERS))).toEqual(sorted(expected));
  });

  test('euc-kr is cp949 without the extension', async () => {
    const theirs = lite.write!('cp949', CHARACTERS).map((code) =>
      code?.length === 4 && fromHex(code).some((byte) => byte < 0xa1) ? undefined : code,
    );
    expect(await differences('euc-kr', theirs)).toEqual([]);
  });

  test.each([
    ['cp932', '髙Ⅰ∵ⅰ￢\ue000\ue757', 'fbfc 8754 81e6 fa40 81ca f040 f9fc'],
    ['shift_jis', '\\~\u301c\u2015\uff3c', '5c 7e 8160 815c 815f'],
    ['big5', '═╞╡╪十卅', 'f9f9 f9e9 f9eb f9ea a451 a4ca'],
  ])('%s picks the documented codes', async (name, text, bytes) => {
    expect(encodeAll(await loadCodec(name), text)).toEqual(fromHex(bytes));
  });

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be', 'gb18030'])(
    '%s writes all of Unicode as iconv-lite does',
    async (name) => {
      const codec = await loadCodec(name);
      const held = heldCodePoints(codec);
      expect(held.length).toBe(0x110000 - 0x800);
      const text = textOf(name === 'gb18030' ? held.filter((codePoint) => codePoint > 0xffff) : held);
      expect(iconvLite.encode(text, name).equals(encodeAll(codec, text))).toBe(true);
    },
  );
});
