import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readKana, USUAL_KANA } from './kana';
import { COLUMNS, read, write } from './testing/bank-files';

const PIECES = [
  ...'アがパヴっャー・ヲaＺ9 　()-.ｶﾞ',
  '株式会社',
  '㈲',
  'ｶ)',
  '(ｼﾔ',
  '営業所',
  'レンゴウカイ',
  'ゴウカイ',
  '協同組合',
];
const textOf = (pieces: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength });
const digits = (length: number) => fc.nat(10 ** length - 1).map(String);
const yen = fc.bigInt({ min: 1n, max: 9_999_999_999n });
const isName = (text: string) =>
  /^.{1,30}$/.test((readKana(text, 'name', USUAL_KANA) as { text?: string }).text ?? '');
const payment = fc.tuple(
  digits(4),
  digits(3),
  fc.constantFrom('1', '普通', '当座預金'),
  digits(7),
  textOf(PIECES, 8).filter(isName),
  yen.map((amount) => amount.toLocaleString('en')),
  fc.constantFrom('', 'みずほ', '三井住友銀行'),
  fc.constantFrom('', 'no.1/ヲ'),
  fc.oneof(fc.constant(''), digits(9)),
);
const NAMES = [...COLUMNS, '銀行名', 'EDI情報', '社員番号'];
const kind = fc.constantFrom('sogo', 'kyuyo', 'shoyo', 'furikae');
const settings = fc.record({
  改行: fc.constantFrom('CRLF', 'なし'),
  EOF: fc.constantFrom('なし', '1A'),
  中点: fc.constantFrom('.', '空白'),
  ヲ: fc.constantFrom('ｵ', 'ｦ'),
  未使用の数字欄: fc.constantFrom('空白', '0'),
});
const table = fc.array(payment, { minLength: 1, maxLength: 6 });

/** Digits, capitals, large kana with their marks, and the symbols of names and EDI. */
const RECORD = /^[0-9A-Z ().\-/\xa6\xb1-\xdf]{120}$/;

it('writes records of 120 allowed bytes whose totals add up, and the same again from what it reads', () =>
  fc.assert(
    fc.asyncProperty(
      table,
      kind,
      settings,
      fc.integer({ min: 1, max: 300 }),
      async (rows, name, set, pieceSize) => {
        const { bytes, findings } = await write([NAMES, ...rows], name, { set });
        expect(findings).toEqual([]);
        const text = bytes.toString('latin1').slice(0, set.EOF === '1A' ? -1 : undefined);
        const records = set.改行 === 'CRLF' ? text.split('\r\n').slice(0, -1) : text.match(/[^]{1,120}/g)!;
        expect(records.map((record) => record[0]).join('')).toBe(`1${'2'.repeat(rows.length)}89`);
        for (const record of records) expect(record).toMatch(RECORD);

        const amounts = rows.map((row) => BigInt(row[5].replaceAll(',', '')));
        expect(records.slice(1, -2).map((record) => BigInt(record.slice(80, 90)))).toEqual(amounts);
        const trailer = records.at(-2)!;
        expect([Number(trailer.slice(1, 7)), BigInt(trailer.slice(7, 19))]).toEqual([
          rows.length,
          amounts.reduce((sum, amount) => sum + amount),
        ]);

        const back = await read(bytes, pieceSize);
        const again = await write(back.bytes, name, {
          set: { ...set, ...back.report.zengin!.read![0].header },
        });
        expect(again.bytes).toEqual(bytes);
      },
    ),
    { numRuns: 80 },
  ));

it('writes whole records or has a finding, whatever a cell holds', () =>
  fc.assert(
    fc.asyncProperty(
      payment,
      kind,
      fc.nat(NAMES.length - 1),
      textOf([...PIECES, ...'山𠮷①é&,\t\n\0０123'], 20),
      async (row, name, column, text) => {
        const { bytes, findings } = await write([NAMES, row.with(column, text)], name);
        const records = bytes.toString('latin1').split('\r\n').slice(0, -1);
        expect(
          findings.length > 0 || (records.length === 4 && records.every((one) => RECORD.test(one))),
        ).toBe(true);
      },
    ),
    { numRuns: 300 },
  ));

it('leaves a written name as it is', () =>
  fc.assert(
    fc.property(textOf(PIECES, 8), (given) => {
      const once = readKana(given, 'name', USUAL_KANA);
      if ('text' in once) expect(readKana(once.text, 'name', USUAL_KANA)).toEqual(once);
    }),
    { numRuns: 3000 },
  ));
