/** The names of the encodings. No table or conversion code belongs here: the first screen loads it. */
import { ProblemError } from '../problems/problem';
import { editDistance } from '../text/edit-distance';
import type { EncodingInfo } from './codec';

function legacy(
  name: string,
  mimeName: string,
  codePage: number | undefined,
  group: string,
  aliases: string,
): EncodingInfo {
  return { name, aliases: aliases.split(' '), codePage, mimeName, group, unicode: false, writesBom: false };
}

function utf(
  name: string,
  mimeName: string,
  codePage: number | undefined,
  bom: number[],
  aliases: string,
): EncodingInfo {
  return { ...legacy(name, mimeName, codePage, 'unicode', aliases), unicode: true, bom, writesBom: true };
}

const UTF8_BOM = [0xef, 0xbb, 0xbf];

export const MAIN_ENCODINGS: readonly EncodingInfo[] = [
  legacy('cp932', 'Shift_JIS', 932, 'japanese', 'windows-31j ms932 mskanji sjis-win cswindows31j x-ms-cp932'),
  { ...utf('utf-8', 'UTF-8', 65001, UTF8_BOM, 'utf-8n utf-8-nobom unicode-1-1-utf-8'), writesBom: false },
  utf('utf-8-bom', 'UTF-8', undefined, UTF8_BOM, 'utf-8-sig utf-8-with-bom'),
  legacy('shift_jis', 'Shift_JIS', undefined, 'japanese', 'sjis x-sjis csshiftjis'),
  legacy('euc-jp', 'EUC-JP', 20932, 'japanese', 'ujis x-euc-jp cseucpkdfmtjapanese'),
  legacy('iso-2022-jp', 'ISO-2022-JP', undefined, 'japanese', 'jis csiso2022jp'),
  utf('utf-16le', 'UTF-16LE', 1200, [0xff, 0xfe], 'utf-16 unicode ucs-2 ucs-2le'),
  utf('utf-16be', 'UTF-16BE', 1201, [0xfe, 0xff], 'unicodefffe bigendianunicode ucs-2be'),
  utf('utf-32le', 'UTF-32LE', 12000, [0xff, 0xfe, 0, 0], 'utf-32 ucs-4le'),
  utf('utf-32be', 'UTF-32BE', 12001, [0, 0, 0xfe, 0xff], 'ucs-4be'),
  legacy('windows-1252', 'windows-1252', 1252, 'western', 'x-cp1252'),
  legacy('iso-8859-1', 'ISO-8859-1', 28591, 'western', 'latin1 l1 iso-ir-100 ibm819 cp819 csisolatin1'),
  legacy('gb18030', 'GB18030', 54936, 'chinese', 'gb18030-2022'),
  legacy('big5', 'Big5', 950, 'chinese', 'cn-big5 csbig5 x-x-big5'),
  legacy('euc-kr', 'EUC-KR', 51949, 'korean', 'cseuckr ksx1001'),
];

/**
 * The others, by group, in few bytes. An entry is the MIME name, the code page (0 for none) and any
 * aliases. The canonical name is the MIME name in lower case, unless it stands in front with `=`.
 */
const MORE_ENCODINGS: Record<string, string> = {
  japanese:
    'Shift_JIS-2004 0 sjis-2004 shift_jisx0213,EUC-JIS-2004 0 euc-jp-2004 euc-jisx0213,cp51932=EUC-JP 51932,' +
    'eucJP-ms 0 eucjp-win eucjp-open,cp50220=ISO-2022-JP 50220,cp50221=ISO-2022-JP 50221',
  chinese: 'GB2312 20936 euc-cn,GBK 936,Big5-HKSCS 951',
  korean: 'cp949=EUC-KR 949 ks_c_5601-1987 uhc,ISO-2022-KR 50225',
  windows:
    'windows-874 874 tis-620,' +
    [1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page} ${page}`).join(),
  iso: '2 latin2,3 latin3,4 latin4,5 cyrillic,6 arabic,7 greek,8 hebrew iso-8859-8-i,9 latin5,10 latin6,13 latin7,14 latin8,15 latin9,16 latin10'.replace(
    /(\d+) /g,
    (_, part: string) => `ISO-8859-${part} ${28590 + Number(part)} `,
  ),
  dos:
    'ASMO-708 708,DOS-720 720,dos-862=IBM862 862,cp866=IBM866 866,IBM00858 858,' +
    [437, 737, 775, 850, 852, 855, 857, 860, 861, 863, 864, 865, 869]
      .map((page) => `IBM${page} ${page}`)
      .join(),
  mac:
    'macintosh 10000 mac x-mac-roman mac-roman,x-mac-japanese 10001,x-mac-chinesetrad 10002,x-mac-korean 10003,' +
    'x-mac-arabic 10004,x-mac-hebrew 10005,x-mac-greek 10006,x-mac-cyrillic 10007,x-mac-chinesesimp 10008,' +
    'x-mac-romanian 10010,x-mac-ukrainian 10017,x-mac-thai 10021,x-mac-ce 10029 mac-latin2,' +
    'x-mac-icelandic 10079 mac-iceland,x-mac-turkish 10081,x-mac-croatian 10082',
  ebcdic:
    'IBM930 930,IBM939 939,IBM1390 1390,IBM1399 1399,IBM037 37 ebcdic ebcdic-cp-us,IBM500 500,IBM870 870,cp875 875,' +
    Array.from({ length: 10 }, (_, digit) => `IBM0114${digit} 114${digit}`).join(),
  other: 'US-ASCII 20127 ascii ansi_x3.4-1968,UTF-7 65000 unicode-1-1-utf-7,KOI8-R 20866,KOI8-U 21866',
};

function readEntry(entry: string, group: string): EncodingInfo {
  const [names, codePage, ...aliases] = entry.split(' ');
  const [name, mimeName = name] = names.split('=');
  return {
    name: name.toLowerCase(),
    aliases,
    codePage: Number(codePage) || undefined,
    mimeName,
    group,
    unicode: mimeName === 'UTF-7',
    writesBom: false,
  };
}

/** Every encoding: the main ones, and then the others by group. */
export const ENCODINGS: readonly EncodingInfo[] = [
  ...MAIN_ENCODINGS,
  ...Object.entries(MORE_ENCODINGS).flatMap(([group, entries]) =>
    entries.split(',').map((entry) => readEntry(entry, group)),
  ),
];

/** A way to read, so it is not among `ENCODINGS`, and only `requireInputEncoding` knows it. */
export const MIXED: EncodingInfo = { ...legacy('mixed', 'mixed', undefined, 'japanese', ''), aliases: [] };

/** A code page answers to its bare number, and to the number after any of these. */
const CODE_PAGE_PREFIXES = ['', 'cp', 'windows', 'win', 'ms'];
const MOST_SUGGESTIONS = 3;

/** NFKC, because a Japanese keyboard readily types ＵＴＦ－８. `x-` and a number's leading zeros are optional. */
function lookupKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^\s*x[-_]|[-_\s()]/g, '')
    .replace(/^(\D*)0+/, '$1');
}

function keysOf({ name, aliases, codePage, group }: EncodingInfo): string[] {
  // Elsewhere IBM's numbers name other tables than Microsoft's do.
  const prefixes =
    group === 'dos' || group === 'ebcdic' ? [...CODE_PAGE_PREFIXES, 'ibm'] : CODE_PAGE_PREFIXES;
  const numbers = codePage === undefined ? [] : prefixes.map((prefix) => `${prefix}${codePage}`);
  return [name, ...aliases, ...numbers].map(lookupKey);
}

const byKey = new Map(ENCODINGS.flatMap((info) => keysOf(info).map((key) => [key, info] as const)));

export function findEncoding(name: string): EncodingInfo | undefined {
  return byKey.get(lookupKey(name));
}

export function requireEncoding(name: string): EncodingInfo {
  const info = findEncoding(name);
  if (info) return info;
  if (lookupKey(name) === MIXED.name) throw new ProblemError({ code: 'mixed-not-here' });
  throw new ProblemError({ code: 'unknown-encoding', name, similar: similarNames(name) });
}

export function requireInputEncoding(name: string): EncodingInfo {
  return lookupKey(name) === MIXED.name ? MIXED : requireEncoding(name);
}

/** Whether the name is `utf-16` or `utf-32`, which leave the byte order to the BOM. */
export function leavesByteOrderOpen(name: string): boolean {
  return /^(utf16|utf32|ucs2)$/.test(lookupKey(name));
}

function similarNames(name: string): string[] {
  const wanted = lookupKey(name);
  const tolerance = Math.min(3, Math.ceil(wanted.length / 3));
  const close = [...byKey]
    .filter(([key]) => Math.abs(key.length - wanted.length) <= tolerance)
    .map(([key, info]) => ({ name: info.name, distance: editDistance(key, wanted) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((a, b) => a.distance - b.distance);
  return [...new Set(close.map((candidate) => candidate.name))].slice(0, MOST_SUGGESTIONS);
}
