import { expect, it } from 'vitest';
import { rosterRows } from '../../../../bench/roster';
import { DEFAULT_OPTIONS } from '../../options';
import { runConversion } from '../../convert/run';
import { bytesSource } from '../../io';
import { HeadCheck } from './head-check';
import { hasSignOfForeignReading, hasSignOfGarbling } from './screen';
import { garble, type Mistake } from './testing/garble';

async function warningsOn(text: string, inputEncoding = 'utf-8') {
  const options = { ...DEFAULT_OPTIONS, inputEncoding, outputEncoding: 'utf-8' };
  return (
    await runConversion({
      source: bytesSource('a.csv', Buffer.from(text)),
      options,
      rules: [],
      watcher: new HeadCheck(),
    })
  ).warnings;
}

it('names the first garbled value', async () => {
  expect(await warningsOn('id,name\r\n1,縺れた糸\r\n2,譚ｱ隘ｿ\r\n')).toEqual([
    { code: 'looks-garbled', line: 3, before: '譚ｱ隘ｿ', after: '東西' },
  ]);
});

it.each<Mistake>([
  ['utf-8', 'cp932'],
  ['utf-8', 'Windows 932'],
  ['utf-8', 'latin1'],
  ['cp932', 'windows-1252'],
  ['euc-jp', 'latin1'],
  ['euc-jp', 'cp932'],
  ['gbk', 'latin1'],
  ['utf-8', 'macintosh'],
  ['utf-8', 'cp437'],
  ['utf-8', 'windows-1250'],
  ['utf-8', 'windows-1251'],
  ['utf-8', 'gbk'],
])('notices %s read as %s', async (...mistake) => {
  const warnings = await warningsOn(garble(rosterRows(3).join(''), mistake));
  expect(warnings.map(({ code }) => code)).toContain('looks-garbled');
});

it('looks at the head only, and leaves a wrong input encoding to its own warning', async () => {
  expect(await warningsOn(`${'a,b\n'.repeat(5000)}譚ｱ隘ｿ\n`)).toEqual([]);
  expect(await warningsOn('東西,東西南北\n', 'cp932')).toMatchObject([{ code: 'looks-like-utf-8' }]);
});

it('finds no sign in correct rosters, which therefore load no model', () => {
  const rosters = (['japanese', 'western', 'chinese', 'korean'] as const).flatMap((name) =>
    rosterRows(200, name),
  );
  expect([...rosters, '1,ｶ)ﾔﾏﾀﾞｼﾖｳｼﾞ,ｳﾞｨﾗ ﾊﾟｰｸ', 'l’été « déjà »'].filter(hasSignOfGarbling)).toEqual([]);
});

it('is quiet on correct text that shows a sign, and needs no foreign table for Japanese', async () => {
  for (const text of ['東京ﾋﾞﾙ,鰤ｶﾏ\n', 'ele disse já´´\n', 'VÝŠKA,CAFÉ…\n', '谢谢,涓涓细流\n'])
    expect([hasSignOfGarbling(text), await warningsOn(text)]).toEqual([true, []]);
  expect(hasSignOfForeignReading('東京ﾋﾞﾙ,鰤ｶﾏ,鎌倉市,鈴木\n')).toBe(false);
});
