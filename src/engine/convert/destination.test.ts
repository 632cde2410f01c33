import { describe, expect, it } from 'vitest';
import { convert, hexBytes, problemOf, type TestJob } from '../testing/convert';

describe('further fallbacks', () => {
  it.each<[TestJob, string]>([
    [{ fallback: '&#xXXXX;' }, Buffer.from('&#x29E3D;').toString('hex')],
    [{ fallbackText: '■' }, '81a1'],
    [{ fallbackBytes: '0xFC fc' }, 'fcfc'],
    [{ fallbackEncoding: 'utf-8' }, 'f0a9b8bd'],
    [{ fallbackEncoding: 'euc-kr', fallback: '?' }, '3f'],
  ])('%j writes %s, and logs it', async (job, hex) => {
    const { bytes, changes, report } = await convert('𩸽', job);
    expect(bytes).toEqual(hexBytes(hex));
    expect(changes).toMatchObject([{ kind: 'fallback', outputLength: hex.length / 2 }]);
    expect(report.warnings.length).toBe(job.fallbackBytes || job.fallbackEncoding ? 1 : 0);
  });

  it('write raw bytes outside a shift state, and cannot add a column', async () => {
    expect((await convert('山𩸽山', { fallbackBytes: 'FF', outputEncoding: 'iso-2022-jp' })).bytes).toEqual(
      hexBytes('1b2442 3b33 1b2842 ff 1b2442 3b33 1b2842'),
    );
    expect((await convert('a,𩸽\n', { fallbackBytes: '2C', name: 'in.csv' })).text).toBe('a,","\n');
  });

  it.each<[TestJob, string]>([
    [{ fallbackBytes: 'F' }, 'bad-option'],
    [{ fallbackText: '😀' }, 'fallback-not-held'],
    [{ fallbackText: 'a', fallbackBytes: '61' }, 'options-conflict'],
    [{ repertoireCharacters: '山' }, 'fallback-not-held'],
  ])('refuse %j', async (job, code) => {
    expect(await problemOf(convert('a', job))).toMatchObject({ code });
  });
});

describe('a restricted character set', () => {
  it('limits UTF-8 to another encoding', async () => {
    expect((await convert('山～彅\n', { outputEncoding: 'utf-8', repertoire: 'shift_jis' })).text).toBe(
      '山〜[U+5F45]\n',
    );
  });

  it('keeps the wave dash when cp932 is limited to JIS X 0208', async () => {
    const { bytes, changes } = await convert('～〜彅', { repertoire: 'shift_jis', fallback: '?' });
    expect(bytes).toEqual(hexBytes('8160 8160 3f'));
    expect(changes.map(({ column }) => column)).toEqual([2, 3]);
  });

  it('can be a list, which need not name line ends or the CSV’s own punctuation', async () => {
    const { text } = await convert('"山",川\r\n', {
      name: 'in.csv',
      repertoireCharacters: '山〓',
      fallback: '〓',
    });
    expect(text).toBe('"山",〓\r\n');
  });
});

describe('clean-up steps', () => {
  it.each([
    ['trim', '　 a b\t', 'a b'],
    ['collapse-spaces', 'a  b　　c 　d e', 'a b　c d e'],
    ['upper', 'straße é', 'STRASSE É'],
    ['lower', 'ÀＢ ΟΔΟΣ', 'àｂ οδος'],
    ['narrow-ascii', 'Ａ１　（ア）', 'A1 (ア)'],
    ['widen-ascii', 'A1 ~', 'Ａ１　～'],
    ['narrow-kana', 'ガパヴー。ヰがコ\u3099', 'ｶﾞﾊﾟｳﾞｰ｡ヰがｺﾞ'],
    ['widen-kana', 'ｶﾞﾊﾟｱﾞｰ｢', 'ガパア゛ー「'],
    ['hiragana', 'ガッコーヴ', 'がっこーゔ'],
    ['katakana', 'がっこうゝ', 'ガッコウヽ'],
    ['strip-accents', 'José Ōe\u0301 がй', 'Jose Oe がй'],
    ['strip-controls', 'a\0\x1b\x85\u202eb\tc', 'ab\tc'],
    ['nfc', 'コ\u3099\u1100\u1161①', 'ゴ가①'],
    ['nfkc', 'ｶﾞ①㈱', 'ガ1(株)'],
  ] as const)('%s', async (step, input, expected) => {
    const { text, changes } = await convert(`${input}\n`, { clean: [step], outputEncoding: 'utf-8' });
    expect(text).toBe(`${expected}\n`);
    expect(new Set(changes.map(({ kind, reason }) => `${kind} ${reason}`))).toEqual(
      new Set([`cleanup ${step}`]),
    );
  });

  it('run before rules, in the chosen columns only, while the fallback runs in all', async () => {
    const job = {
      clean: ['narrow-ascii'],
      fields: 'c,1-2',
      rules: [{ Source: 'A', Target: 'x' }],
    } satisfies TestJob;
    const { text } = await convert('a,b,d,c\nＡ,１，２,Ａ😀A,Ａ\n', job);
    expect(text).toBe('a,b,d,c\nx,"1,2",Ａ[U+1F600]A,x\n');
  });
});
