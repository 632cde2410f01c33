/** Every code of the encodings beyond the main ones, both ways. docs/encodings.md explains the differences. */
import { describe, expect, test } from 'vitest';
import type { Codec } from './codec';
import { loadCodec } from './load';
import { ENCODINGS, MAIN_ENCODINGS } from './registry';
import { candidateCodes, fromHex, heldCodePoints, range, read, toHex, write } from './testing/codes';
import { exodus, hasGlibc } from './testing/oracles';
import { hasPython, PEERS } from './testing/peers';
import { encodeAll } from './whole';

/** Lists in hex, such as `5c 80-9f`. A peer may differ in nothing else, and must differ in all of these. */
interface Differences {
  /** Codes that we read otherwise, or not at all. */
  readonly reading?: string;
  /** Code points that we write otherwise, or that only one of us holds. */
  readonly writing?: string;
  /** Codes that only we read, or the WHATWG decoder that vouches for them. */
  readonly extra?: string | { readonly whatwg: string };
}
type Comparison = readonly [name: string, peer: keyof typeof PEERS, label: string, differences?: Differences];

const namesIn = (group: string): string[] =>
  ENCODINGS.filter((info) => info.group === group).map(({ name }) => name);
const EUC_C1 = '80-8d 90-9f';

const COMPARISONS: Comparison[] = [
  ...['us-ascii', 'koi8-r', ...namesIn('iso'), ...namesIn('windows')].map(
    // Later editions of windows-1255, which iconv-lite has, assign one more byte.
    (name): Comparison => [name, name === 'windows-1255' ? 'glibc' : 'iconv-lite', name],
  ),
  ...[437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869].map((page): Comparison => [
    `cp${page}`,
    'iconv-lite',
    `cp${page}`,
  ]),
  ['dos-720', 'python', 'cp720'],
  ['ibm864', 'python', 'cp864'],
  ...['037', 500, ...range(1140, 1149)].map((page): Comparison => [`ibm${page}`, 'glibc', `IBM${page}`]),
  ['koi8-u', 'glibc', 'KOI8-U', { reading: 'ae be', writing: '40e 45e 255d 256c' }],
  ['asmo-708', 'codepage', '708'],
  ['ibm870', 'glibc', 'IBM870', { reading: 'b0', writing: 'b7 2d9' }],
  ['cp875', 'glibc', 'CP875', { reading: '74 dd', extra: '6a', writing: '7c a0 b7 387 2207' }],
  ['ibm930', 'glibc', 'IBM930', { writing: '5c 7e' }],
  ['ibm939', 'glibc', 'IBM939', { writing: '5c 7e' }],
  // glibc reads unassigned bytes as SUB.
  ['ibm1390', 'glibc', 'IBM1390', { reading: '57 59 6a 9c ca-cf da-df ea-ef fa-fe' }],
  ['ibm1399', 'glibc', 'IBM1399', { reading: '41 6a 80 90 ca-cf da-df ea-ef fa-fe' }],

  ['macintosh', 'iconv-lite', 'macintosh'],
  ['x-mac-ce', 'python', 'mac_latin2'],
  ['x-mac-greek', 'iconv-lite', 'macgreek'],
  ['x-mac-cyrillic', 'iconv-lite', 'maccyrillic'],
  ['x-mac-ukrainian', 'iconv-lite', 'macukraine'],
  ['x-mac-icelandic', 'iconv-lite', 'maciceland'],
  ['x-mac-turkish', 'iconv-lite', 'macturkish'],
  // The Apple logo, and Thai presentation forms, which have private code points only.
  ['x-mac-romanian', 'iconv-lite', 'macromania', { extra: 'f0', writing: 'f8ff' }],
  ['x-mac-croatian', 'iconv-lite', 'maccroatian', { extra: 'd8', writing: 'f8ff' }],
  ['x-mac-thai', 'iconv-lite', 'macthai', { reading: '83-8c 8f 92-9c', writing: 'f884-f899' }],
  // No other converter has Windows' versions of these, so the peer is the source. See also the last test.
  ['x-mac-arabic', 'codepage', '10004', { reading: '0 1', writing: '0 1' }],
  ['x-mac-hebrew', 'codepage', '10005', { reading: '0 1', writing: '0 1' }],
  ['x-mac-japanese', 'codepage', '10001'],
  ['x-mac-chinesetrad', 'codepage', '10002'],
  ['x-mac-korean', 'codepage', '10003'],
  ['x-mac-chinesesimp', 'codepage', '10008'],

  [
    'shift_jis-2004',
    'glibc',
    'SHIFT_JISX0213',
    { reading: '5c 7e 815c', writing: '5c 7e a5 2014 2015 203e' },
  ],
  [
    'euc-jis-2004',
    'glibc',
    'EUC-JISX0213',
    { reading: 'a1bd', writing: '2014 2015', extra: { whatwg: 'euc-jp' } },
  ],
  ['eucjp-ms', 'glibc', 'EUC-JP-MS', { reading: EUC_C1, writing: EUC_C1 }],
  [
    'cp51932',
    'codepage',
    '51932',
    { reading: '80 a0 ff', writing: '80 f8f0 f8f3', extra: { whatwg: 'euc-jp' } },
  ],
  ['gb2312', 'glibc', 'GB2312', { extra: { whatwg: 'gbk' } }],
  ['gbk', 'glibc', 'GBK', { extra: { whatwg: 'gbk' } }],
  [
    'big5-hkscs',
    'glibc',
    'BIG5-HKSCS',
    {
      // The symbols of plain Big5, which we take from cp950.
      reading: '80 a145 a14e a1c2 a1e3 a1f2 a1f3 a241 a242 a244 a246 a247',
      writing:
        '80 a2 a3 a5 af 2cd 2022 2027 203e 20ac 2215 223c 2295 2299 256d-2570 2574 2609 2641 ' +
        'fe51 fe68 ff0f ff3c ff5e ff64 ffe0 ffe1 ffe3 ffe5',
      extra: { whatwg: 'big5' },
    },
  ],
  ['cp949', 'glibc', 'CP949'],
  ['iso-2022-kr', 'glibc', 'ISO-2022-KR', { writing: '327e' }],
];

function expand(list = ''): number[] {
  return (list.match(/\S+/g) ?? []).flatMap((item) => {
    const [first, last = first] = item.split('-').map((hex) => parseInt(hex, 16));
    return range(first, last);
  });
}

const inHex = (values: number[]): string[] =>
  values.toSorted((a, b) => a - b).map((value) => value.toString(16));
const numbersOf = (codes: Uint8Array[]): number[] => codes.map((code) => parseInt(toHex(code), 16));

/** Without the byte pairs that are two codes. */
function codesOf(codec: Codec): Uint8Array[] {
  const standsAlone = range(0, 0xff).map((byte) => Boolean(read(codec, Uint8Array.of(byte))));
  return candidateCodes(codec.info.name).filter((code) => code.length === 1 || !standsAlone[code[0]]);
}

describe.runIf(hasGlibc && hasPython)('every code', () => {
  test.each(COMPARISONS)('of %s agrees with %s', async (name, peer, label, differences = {}) => {
    const { reading, writing, extra } = differences;
    const codec = await loadCodec(name);
    const codes = codesOf(codec);
    const ours = codes.map((code) => read(codec, code) || undefined);
    const theirs = PEERS[peer].read(label, codes);
    const misread = codes.filter((_, i) => theirs[i] !== undefined && ours[i] !== theirs[i]);
    expect(inHex(numbersOf(misread))).toEqual(inHex(expand(reading)));

    const onlyOurs = codes.filter((_, i) => theirs[i] === undefined && ours[i] !== undefined);
    if (typeof extra === 'object') {
      const vouched = exodus.read(extra.whatwg, onlyOurs);
      const unvouched = onlyOurs.filter((code, i) => read(codec, code) !== vouched[i]);
      expect(unvouched.map(toHex)).toEqual(extra.whatwg === 'gbk' ? ['a3a0'] : []);
    } else {
      expect(inHex(numbersOf(onlyOurs))).toEqual(inHex(expand(extra)));
    }

    // Whatever the peer holds is among what it reads.
    const theirCodePoints = theirs.flatMap((text) =>
      text && [...text].length === 1 ? text.codePointAt(0)! : [],
    );
    const codePoints = [...new Set([...heldCodePoints(codec, 0x2ffff), ...theirCodePoints])];
    const characters = codePoints.map((codePoint) => String.fromCodePoint(codePoint));
    const written = PEERS[peer].write(label, [...characters, ...codec.sequences]);
    const miswritten = codePoints.filter((codePoint, i) => write(codec, codePoint) !== written[i]);
    expect(inHex(miswritten)).toEqual(inHex(expand(writing)));
    expect(codec.sequences.map((text) => toHex(encodeAll(codec, text)))).toEqual(
      written.slice(characters.length),
    );
  });

  /** Where a vendor's set builds on a standard one, an independent converter vouches for that part. */
  test.each([
    ['asmo-708', 'iso-8859-6', 'c1-da e0-f2', ''],
    ['x-mac-arabic', 'mac_arabic', '0-9f b0-b9 c1-da e0-fa', ''],
    ['x-mac-hebrew', 'iso-8859-8', '0-7f e0-fa', ''],
    ['x-mac-japanese', 'cp932', '8140-84fc 889f-eaa4', ''],
    ['x-mac-chinesetrad', 'cp950', 'a440-c67e c940-f9d5', ''],
    ['x-mac-chinesesimp', 'gb2312', 'a1ad-f7fe', ''],
    ['x-mac-korean', 'euc_kr', 'a1a1-fdfe', 'b4d3'],
  ])('that %s shares with %s agrees with Python', async (name, label, shared, differing) => {
    const codec = await loadCodec(name);
    const codes = expand(shared)
      .filter((code) => code <= 0xff || (code & 0xff) >= 0x40)
      .map((code) => fromHex(code.toString(16).padStart(2, '0')));
    const theirs = PEERS.python.read(label, codes);
    const misread = codes.filter((code, i) => theirs[i]?.length === 1 && read(codec, code) !== theirs[i]);
    expect(inHex(numbersOf(misread))).toEqual(inHex(expand(differing)));
  });
});

test.each(['cp50220', 'cp50221'])('every code of %s is that of cp51932 in seven bits', async (name) => {
  const codec = await loadCodec(name);
  const codes = candidateCodes(name);
  const browsers = exodus.read('iso-2022-jp', codes);
  expect(codes.filter((code, i) => (read(codec, code) || undefined) !== browsers[i]).map(toHex)).toEqual([]);

  const codePoints = range(0x81, 0xdfff).concat(range(0xf900, 0xffff));
  const euc = PEERS.codepage.write(
    '51932',
    codePoints.map((codePoint) => String.fromCharCode(codePoint)),
  );
  const inSevenBits = (code: string | undefined): string | undefined => {
    if (code === undefined) return undefined;
    const low = toHex(fromHex(code).map((byte) => byte & 0x7f));
    if (!code.startsWith('8e')) return `1b2442${low}1b2842`;
    return name === 'cp50221' ? `1b2849${low.slice(2)}1b2842` : undefined;
  };
  expect(codePoints.filter((codePoint, i) => write(codec, codePoint) !== inSevenBits(euc[i]))).toEqual([]);
});

test('no encoding goes without a comparison', async () => {
  const compared = await Promise.all(COMPARISONS.map(async ([name]) => (await loadCodec(name)).info));
  const rest = ENCODINGS.filter((info) => !MAIN_ENCODINGS.includes(info) && !compared.includes(info));
  expect(rest.map(({ name }) => name)).toEqual(['cp50220', 'cp50221', 'utf-7']);
});

test.each([
  ['shift_jis-2004', 25],
  ['euc-jis-2004', 25],
  ['ibm1390', 25],
  ['ibm1399', 25],
  ['big5-hkscs', 4],
])('%s has its %i combining pairs', async (name, count) => {
  expect((await loadCodec(name)).sequences).toHaveLength(count);
});

test.each([
  ['ibm939', 'A山\n田', 'c1 0e4565 0f 25 0e4563 0f'],
  ['iso-2022-kr', '서\n울', '1b242943 0e3c2d 0f 0a 0e3f6f 0f'],
  ['iso-2022-kr', '', ''],
  ['cp50221', 'ｱ\n①ｲ', '1b284931 1b28420a 1b24422d21 1b284932 1b2842'],
])('%s writes %j with each line ending unshifted', async (name, text, bytes) => {
  expect(encodeAll(await loadCodec(name), text)).toEqual(fromHex(bytes));
});

test.each([
  ['ibm930', 'b2a0'],
  ['ibm939', 'e0a1'],
])('%s writes \\ and ~ where glibc reads them, as ICU does', async (name, bytes) => {
  expect(toHex(encodeAll(await loadCodec(name), '\\~'))).toBe(bytes);
});

test.each(namesIn('ebcdic'))('%s ends lines with 0x25, or 0x15 on request', async (name) => {
  for (const [ebcdicNewline, bytes] of [
    ['0x15', '1525'],
    ['0x25', '2515'],
  ] as const) {
    const codec = await loadCodec(name, { ebcdicNewline });
    expect(toHex(encodeAll(codec, '\n\x85'))).toBe(bytes);
    expect(read(codec, fromHex(bytes))).toBe('\n\x85');
  }
});

test('the EBCDIC newline changes no other encoding', async () => {
  expect(await loadCodec('iso-8859-2', { ebcdicNewline: '0x15' })).toBe(await loadCodec('iso-8859-2'));
});
