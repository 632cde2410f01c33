/** The names of the encodings. No table or conversion code belongs here: the first screen loads it. */
import { ProblemError } from '../problems/problem';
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

/** A code page answers to its bare number, and to the number after any of these. */
const CODE_PAGE_PREFIXES = ['', 'cp', 'windows', 'win', 'ms'];
const MOST_SUGGESTIONS = 3;

/** NFKC, because a Japanese keyboard readily types ＵＴＦ－８. */
function lookupKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[-_\s()]/g, '');
}

function keysOf({ name, aliases, codePage }: EncodingInfo): string[] {
  const numbers = codePage === undefined ? [] : CODE_PAGE_PREFIXES.map((prefix) => `${prefix}${codePage}`);
  return [name, ...aliases, ...numbers].map(lookupKey);
}

const byKey = new Map(MAIN_ENCODINGS.flatMap((info) => keysOf(info).map((key) => [key, info] as const)));

export function findEncoding(name: string): EncodingInfo | undefined {
  return byKey.get(lookupKey(name));
}

export function requireEncoding(name: string): EncodingInfo {
  const info = findEncoding(name);
  if (!info) throw new ProblemError({ code: 'unknown-encoding', name, similar: similarNames(name) });
  return info;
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

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}
