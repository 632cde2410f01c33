import { expect, it } from 'vitest';
import { applyEdits } from '../text/edits';
import { cleanupEdits } from './cleanup';

const cleaned = (step: Parameters<typeof cleanupEdits>[0], text: string) =>
  applyEdits(text, cleanupEdits(step, text));

it.each([
  ['large-kana', 'きょうこ ガッツ ｷｬｯｼｭ ヶゎ ㇰㇿ𛅧ー', 'きようこ ガツツ ｷﾔﾂｼﾕ ケわ クロンー'],
  ['narrow-ascii', '０３\u2212１\uff0d２\u301c\uff5eー', '03-1-2~~ー'],
  ['widen-kana', 'ﾜﾞｦﾞｳﾞﾜ', 'ワ゛ヲ゛ヴワ'],
  ['narrow-kana', 'ヷヺワ゛', 'ﾜﾞｦﾞﾜﾞ'],
  ['strip-controls', '\u200dA\u200b0\u20601\ufeff\u00ad山\u200c田\u200d\t', 'A01山田\t'],
] as const)('%s makes %j into %j', (step, text, expected) => expect(cleaned(step, text)).toBe(expected));

it.each(['👨\u200d👩', '❤\ufe0f\u200d🔥', 'می\u200cخواهم', 'क्\u200dष'])(
  'strip-controls keeps the joiner of %s',
  (text) => {
    expect(cleaned('strip-controls', text)).toBe(text);
  },
);
