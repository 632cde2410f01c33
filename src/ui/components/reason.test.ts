import { expect, test, vi } from 'vitest';
import ja from '../../locales/ja';
import { Translator } from '../../locales/translator';
import { describeReason } from './reason';

vi.mock('../state/language', () => {
  const translator = new Translator('ja', ja);
  return { t: translator.t, optionalText: (key) => translator.optional(key) };
});

test.each([
  ['rule 12 (髙→高)', 'ルール 12（髙→高）'],
  ['trim; rule 1 (a; b→(c)); rule 2 (c→)', '前後の空白を削除、ルール 1（a; b→(c)）、ルール 2（c→）'],
  [
    'selectors (Unicode variation selector); variants (MJ縮退マップ 包摂規準)',
    '異体字セレクタ（Unicode の字形指定）、異体字（MJ縮退マップ 包摂規準）',
  ],
  ['not in cp932: fallback &#xXXXX;', 'Shift_JIS (Windows / Excel, cp932) にない文字'],
  ['keeps the columns', '列がずれないようにするため'],
  ['a later step (new); trim', 'a later step (new)、前後の空白を削除'],
])('%s reads in Japanese', (reason, expected) => {
  expect(describeReason(reason)).toBe(expected);
});
