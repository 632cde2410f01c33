import { expect, it } from 'vitest';
import { findBank, findBranch, isNameOf } from './bank-list';
import { dayWarnings, isBankingDay, readDay } from './banking-days';
import { readKana, USUAL_KANA } from './kana';

const nameOf = (given: string) => readKana(given, 'name', USUAL_KANA);

it.each([
  ['しょうじ　きょうこ', 'ｼﾖｳｼﾞ ｷﾖｳｺ'],
  ['ｷｬｯｼｭｰ ｦ', 'ｷﾔﾂｼﾕ- ｵ'],
  ['ジョン・スミスｊr.', 'ｼﾞﾖﾝ.ｽﾐｽJR.'],
  ['ゔぁゐゑヮヵヶ', 'ｳﾞｱｲｴﾜｶｹ'],
  ['か\u3099ハ゜\u200bコ−ヒ―\u00a0A', 'ｶﾞﾊﾟｺ-ﾋ- A'],
  ['株式会社　ヤマダ', 'ｶ)ﾔﾏﾀﾞ'],
  ['ヤマダ ユウゲンガイシャ', 'ﾔﾏﾀﾞ(ﾕ'],
  ['ヤマダ ㈱ チバ営業所', 'ﾔﾏﾀﾞ(ｶ)ﾁﾊﾞ(ｴｲ'],
  ['㍿ヤマダ チバシュッチョウジョ', 'ｶ)ﾔﾏﾀﾞ ﾁﾊﾞ(ｼﾕﾂ'],
  ['（カ） ヤマダ', 'ｶ)ﾔﾏﾀﾞ'],
  ['ヤマダ（ド）', 'ﾔﾏﾀﾞ(ﾄﾞ'],
  ['医療法人社団アオバカイ', 'ｲ)ｱｵﾊﾞｶｲ'],
  ['医療法人　社団　アオバカイ', 'ｲ)ｱｵﾊﾞｶｲ'],
  ['イッパン シャダンホウジン アオバ', 'ｼﾔ)ｱｵﾊﾞ'],
  ['地方独立行政法人アオバ', 'ﾁﾄﾞｸ)ｱｵﾊﾞ'],
  ['（一財）アオバ', 'ｻﾞｲ)ｱｵﾊﾞ'],
  ['ヤマダ健康保険組合', 'ﾔﾏﾀﾞｹﾝﾎﾟ'],
  ['アオバコクミンケンコウホケンクミアイ', 'ｱｵﾊﾞｺｸﾎ'],
  ['アオバ生命保険相互会社', 'ｱｵﾊﾞｾｲﾒｲ(ｿ'],
  ['特別養護老人ホーム アオバ', 'ﾄｸﾖｳ ｱｵﾊﾞ'],
  // These only start as a term does.
  ['ヤマダエイギョウショウカイ', 'ﾔﾏﾀﾞｴｲｷﾞﾖｳｼﾖｳｶｲ'],
  ['レンゴウカイハツ', 'ﾚﾝｺﾞｳｶｲﾊﾂ'],
  ['ヤマダ (タロウ)', 'ﾔﾏﾀﾞ (ﾀﾛｳ)'],
])('writes the name %s as %s', (given, text) => expect(nameOf(given)).toEqual({ text }));

it.each([
  ['山田 タロウ', { code: 'not-bank-kana', characters: '山 田' }],
  ['A&B ①Ⅱé', { code: 'not-bank-kana', characters: '& ① Ⅱ é' }],
  ['ヤマダ\nタロウ', { code: 'not-bank-kana', characters: 'U+000A' }],
  ['ｱﾞｶ', { code: 'stray-voicing-mark' }],
  ['ｶﾟ', { code: 'stray-voicing-mark' }],
  ['株式会社', { code: 'no-own-name' }],
  ['－', { code: 'no-own-name' }],
])('refuses the name %j', (given, cause) => expect(nameOf(given)).toEqual({ cause }));

it.each([
  ['0005', '', '三菱UFJ銀行', true],
  ['0005', '', 'ﾐﾂﾋﾞｼUFJ', true],
  ['0005', '', 'ミツビシユーエフジェイギンコウ', true],
  ['0005', '', '三菱UFJ信託銀行', false],
  ['0005', '', 'みずほ銀行', false],
  ['1310', '', 'さわやか信用金庫', true],
  ['5100', '', 'JA東京スマイル', true],
  ['0001', '100', '本店営業部', true],
  ['0001', '107', '上野支店', true],
  ['0001', '107', '上野西支店', false],
  ['9900', '408', '四〇八店', true],
])('compares %s %s with %s', (bank, branch, given, agrees) =>
  expect(isNameOf(given, (branch ? findBranch(bank, branch) : findBank(bank))!)).toBe(agrees),
);

it('knows weekends, holidays and the turn of the year', () => {
  // A Saturday, a Sunday, a substitute holiday, a day between two holidays, and two weekdays of the New Year.
  const closed = ['2026-04-25', '2026-04-26', '2026-05-06', '2026-09-22', '2026-12-31', '2026-01-02'];
  expect(closed.filter(isBankingDay)).toEqual([]);
  expect(['2026-04-24', '2026-12-30', '2027-01-04'].every(isBankingDay)).toBe(true);
});

it('takes a day without a year as the nearest one', () => {
  const dayOf = (given: string) => readDay(given, '2026-12-24');
  expect(['０１０５', '1223', '0229', 'R9.1.5'].map(dayOf)).toMatchObject(
    ['2027-01-05', '2026-12-23', '2028-02-29', '2027-01-05'].map((text) => ({ text })),
  );
  for (const given of ['0230', '1301', '425', '27/1/5']) expect(dayOf(given)).toHaveProperty('cause');
});

it('warns of a day that has passed or is over 15 banking days away', () => {
  const codes = (day: string) => dayWarnings(day, '2026-06-01').map(({ code }) => code);
  expect(['2026-05-29', '2026-06-01', '2026-06-22', '2026-06-23'].map(codes)).toEqual([
    ['zengin-past-day'],
    [],
    [],
    ['zengin-distant-day'],
  ]);
});
