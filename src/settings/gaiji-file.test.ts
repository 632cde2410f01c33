import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { problemOf } from '../engine/testing/convert';
import { readGaijiFile, writeGaijiFile } from './gaiji-file';
import { pairsOf } from './gaiji-table';

const read = (text: string | Uint8Array, name = 'g.csv') => readGaijiFile(name, Buffer.from(text));
const pairs = async (text: string | Uint8Array, name?: string) =>
  pairsOf((await read(text, name)).table).map((pair) => pair.join(''));
const FUJITSU = 'CODE_CONVERT_Unicode-FJHOSTcode_USER_TABLE1.0 ;タイトル\nJEF->Unicode\n';

describe('a gaiji table', () => {
  it('takes codes and characters in every spelling', async () => {
    const rows = [
      'F040,𠮷',
      'u+e001,U+845B U+E0100',
      'Ｅ００２, 髙 ',
      '0xF9FC,\ufa19',
      '6944,彅',
      '\ue004,﨑',
      'F045,',
      'F046,〓',
    ];
    expect(await pairs(`code,character\n${rows.join('\n')}`)).toEqual([
      ...['\ue000𠮷', '\ue001葛\u{e0100}', '\ue002髙', '\ue757\ufa19', '\ue003彅', '\ue004﨑'],
    ]);
  });

  it.each([
    iconv.encode('外字一覧\r\n\r\n文字,備考,外字,\r\n髙,はしご,F040,\r\n,,,\r\n', 'cp932'),
    iconv.encode('外字\t文字\t備考\r\nF040\t髙\tはしご\r\n', 'utf-16le', { addBOM: true }),
  ])('is read as Excel saves it', async (bytes) => {
    expect((await read(bytes, 'dir/市.gaiji.csv')).table).toEqual({
      FormatVersion: 1,
      Name: '市',
      noteTitles: ['備考'],
      entries: [{ gaiji: '\ue000', code: 'F040', character: '髙', notes: ['はしご'] }],
    });
  });

  it.each([
    ['F040,𠮷\nE000,髙', { code: 'gaiji-listed-twice', line: 3, first: 2, gaiji: 'F040 (U+E000)' }],
    ['F07F,髙', { code: 'gaiji-bad-code', line: 2, value: 'F07F' }],
    ['U+9AD9,髙', { code: 'gaiji-bad-code' }],
    [',髙', { code: 'gaiji-bad-code' }],
    ['F040,20BB7', { code: 'gaiji-bad-character', line: 2 }],
    ['F040,髙橋', { code: 'gaiji-bad-character' }],
    ['F040,U+D800', { code: 'gaiji-bad-character' }],
    ['F040,U+E001', { code: 'gaiji-bad-character' }],
    ['F040,??', { code: 'gaiji-lost-character', line: 2 }],
    ['F040,"髙\nF041,﨑', { code: 'gaiji-bad-line', line: 2 }],
    ['F040,髙,F041,﨑', { code: 'gaiji-bad-line', line: 2 }],
  ])('with %j is refused', async (rows, problem) => {
    expect(await problemOf(read(`外字,文字\n${rows}\n`))).toMatchObject(problem);
  });

  it.each([
    ['', 'gaiji-unknown-form'],
    ['F040,髙\n', 'gaiji-unknown-form'],
    ['PK\x03\x04', 'gaiji-not-text'],
    ['外字,文字,gaiji_version\nx,y,2\n', 'gaiji-too-new'],
  ])('is not %j', async (text, code) => {
    expect(await problemOf(read(text))).toMatchObject({ code });
  });

  it('reads back as it was written', async () => {
    const entry = fc.record({
      character: fc.constantFrom('', '𠮷', '葛\u{e0100}', '=', '?', '〓', '\u3000', '"', "'"),
      notes: fc.tuple(fc.string({ unit: fc.constantFrom(...'=a,"\n\' あ') })),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(entry), async (given) => {
        const entries = given.map((one, i) => ({
          ...one,
          gaiji: String.fromCharCode(0xe000 + i),
          code: `U+${(0xe000 + i).toString(16).toUpperCase()}`,
        }));
        const table = { FormatVersion: 1, Name: 'g', noteTitles: ['備考'], entries };
        expect((await read(writeGaijiFile(table))).table).toEqual(table);
      }),
    );
  });
});

describe("a vendor's table", () => {
  it.each([
    ['gtsto8.txt', '# 外字\ndefaultcode=0xe296a1\n0x8740  0xe291a0\n0xf040  0xf0a0aeb7 # 吉\n'],
    ['gt8tos.txt', '0xf0a0aeb7\t0xf040\r\n'],
    ['gteto8.txt', '0xf5a1 0xf0a0aeb7'],
    ['GTITO8.TXT', '* IBM i\n0X6941 0XF0A0AEB7'],
    ['renamed.txt', '0xf0a0aeb7 0x6941'],
    ['unijef.txt', `${FUJITSU}80A1:20BB7\nUnicode->JEF\n80A1:E000`],
  ])('%s is read', async (name, text) => {
    expect(await pairs(text, name)).toEqual(['\ue000𠮷']);
    expect((await read(text, name)).warnings).toEqual([]);
  });

  it('says which pairs identify no gaiji', async () => {
    // B0B3 is 鰺 in 1978 and 鯵 since.
    const { table, warnings } = await read(`${FUJITSU}B0A1:E000,80A1:E92E\nB0B3:E001`);
    expect(pairsOf(table)).toEqual([['\ue000', '亜']]);
    expect(warnings).toMatchObject([{ code: 'gaiji-pairs-skipped', count: 2, line: 3 }]);
  });

  it.each([
    ['gtsto8.txt', '0xf040 0xf0a0aeb7\n0xf041', { code: 'gaiji-bad-line', line: 2 }],
    ['gtsto8.txt', '0xf040 0xf0a0aeb7\n0xf041 0xf0a0', { code: 'gaiji-bad-character', line: 2 }],
    ['gtsto8.txt', '0xf040 0xee8080', { code: 'gaiji-no-pairs' }],
    ['gtjto8.txt', '0x80a1 0xf0a0aeb7', { code: 'gaiji-host-codes', host: 'JEF' }],
    ['unijef.txt', `${FUJITSU}80A1:E92E`, { code: 'gaiji-host-codes' }],
    ['unijef.txt', `${FUJITSU}80A1=E92E`, { code: 'gaiji-bad-line', line: 3 }],
  ])('%s with %j is refused', async (name, text, problem) => {
    expect(await problemOf(read(text, name))).toMatchObject(problem);
  });
});
