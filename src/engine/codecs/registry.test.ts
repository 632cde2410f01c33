import { expect, test } from 'vitest';
import { resolveByBom, sniffBom } from './bom';
import { ENCODINGS, findEncoding, requireEncoding } from './registry';
import { fromHex } from './testing/codes';

test.each([
  ['cp932', ['CP932', 'Windows-31J', 'MS932', '932', 'windows-932', 'SJIS-win', 'MS_Kanji']],
  ['shift_jis', ['Shift-JIS', 'ShiftJIS', 'sjis', ' Shift JIS ']],
  ['utf-8', ['UTF8', 'utf_8', '65001', 'cp65001', 'ＵＴＦ－８']],
  ['utf-8-bom', ['utf-8-sig', 'utf8BOM', 'UTF-8 (BOM)']],
  ['utf-16le', ['UTF-16', '1200', 'utf_16_le']],
  ['utf-32le', ['utf-32']],
  ['iso-8859-1', ['latin1', 'Latin-1', 'ISO8859_1', '28591']],
  ['windows-1252', ['cp1252', '1252']],
  ['big5', ['cp950', 'Big-5']],
  ['utf-16le', ['unicode']],
  ['utf-16be', ['unicodeFFFE']],
  ['us-ascii', ['ASCII', '20127']],
  ['ibm037', ['ebcdic', 'IBM-37', 'cp037', '37', '037']],
  ['ibm01140', ['1140', 'ibm-1140', 'cp01140']],
  ['ibm00858', ['cp858', 'IBM858']],
  ['cp866', ['IBM866']],
  ['cp949', ['ks_c_5601-1987', 'windows-949', 'UHC']],
  ['gbk', ['cp936', 'x-gbk']],
  ['iso-8859-15', ['Latin-9', '28605']],
  ['x-mac-cyrillic', ['MacCyrillic', '10007']],
  ['shift_jis-2004', ['shift_jis_2004', 'SJIS-2004']],
  ['eucjp-ms', ['EUC-JP-MS', 'eucJP-win']],
])('%s answers to %j', (name, spellings) => {
  expect(spellings.map((spelling) => findEncoding(spelling)?.name)).toEqual(spellings.map(() => name));
});

test('no two encodings claim the same name', () => {
  for (const info of ENCODINGS) {
    for (const name of [info.name, ...info.aliases, String(info.codePage ?? info.name)]) {
      expect(findEncoding(name), name).toBe(info);
    }
  }
});

test('a declared MIME name is understood again', () => {
  expect(ENCODINGS.filter(({ mimeName }) => !findEncoding(mimeName))).toEqual([]);
});

test.each([
  ['shift_jiss', expect.arrayContaining(['shift_jis'])],
  ['cp923', expect.arrayContaining(['cp932'])],
  ['uft-8', expect.arrayContaining(['utf-8'])],
  ['constructor', []],
  ['', []],
])('%j is refused with similar names', (name, similar) => {
  expect(() => requireEncoding(name)).toThrow(
    expect.objectContaining({ problem: { code: 'unknown-encoding', name, similar } }),
  );
});

test.each([
  ['efbbbf41', 'utf-8-bom'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe4100', 'utf-16le'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbb', undefined],
  ['', undefined],
])('the head %j announces %s', (head, name) => {
  expect(sniffBom(fromHex(head))?.name).toBe(name);
});

test.each([
  ['UTF-16', 'feff0041', 'utf-16be'],
  ['utf16', 'fffe0000', 'utf-16le'],
  ['utf-16', '4100', 'utf-16le'],
  ['utf-32', '0000feff', 'utf-32be'],
  ['utf-16le', 'feff0041', 'utf-16le'],
  ['cp932', 'feff0041', 'cp932'],
])('%s with the head %s is %s', (name, head, resolved) => {
  expect(resolveByBom(name, fromHex(head)).name).toBe(resolved);
});
