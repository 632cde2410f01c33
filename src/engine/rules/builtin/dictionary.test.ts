import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BUILTIN_CATEGORIES, type BuiltinCategory } from '../../options';
import { convert } from '../../testing/convert';
import { loadBuiltinDictionary } from './dictionary';
import { listEntries } from './listing';
import { holdsAscii, holdsOf, holdsOnly } from './testing/holds';

async function dictionaryFor(output: string, off: BuiltinCategory[] = []) {
  return loadBuiltinDictionary(output === 'ascii' ? holdsAscii : await holdsOf(output), off);
}

const categoriesOf = (reason = '') => reason.split('; ').map((step) => step.split(' ')[0]);

test.each([
  ['cp932', '\u301c', '\uff5e', 'twins'],
  ['shift_jis', '\uff5e', '\u301c', 'twins'],
  ['cp932', '¥', '\\', 'twins'],
  ['euc-kr', '¥', '￥', 'punctuation'],
  ['ascii', '\u301c', '~', 'punctuation'],
  ['ascii', '\uff5e', '~', 'punctuation'],
  ['cp932', 'か\u3099', 'が', 'composition'],
  ['iso-8859-1', 'e\u0301', 'é', 'composition'],
  ['euc-kr', '\u1112\u1161\u11ab', '한', 'composition'],
  ['cp932', 'и\u0306', 'й', 'composition'],
  ['cp932', 'A\u030a', '\u212b', 'composition'],
  ['cp932', '葛\u{e0100}', '葛', 'selectors'],
  ['cp932', '髙\u{e0101}', '髙', 'selectors'],
  ['shift_jis', '髙\u{e0101}', '高', 'selectors variants'],
  ['cp932', '\u2f2d', '山', 'radicals'],
  ['euc-jp', '\u2ea1', '氵', 'radicals'],
  ['cp932', '\ufa45', '海', 'compatibility'],
  ['shift_jis', '\ufa2e', '郎', 'compatibility variants'],
  ['cp932', '\ufa2e', '\u90de', 'compatibility'],
  ['cp932', '\u200b', '', 'invisible'],
  ['cp932', 'a\u200d', 'a', 'invisible'],
  ['cp932', '\u00a0', ' ', 'invisible'],
  ['iso-8859-1', '\u3000', ' ', 'invisible'],
  ['iso-8859-1', '“', '"', 'punctuation'],
  ['iso-8859-1', 'Ａ', 'A', 'punctuation'],
  ['shift_jis', '㈱', '(株)', 'symbols'],
  ['shift_jis', '⑩', '(10)', 'symbols'],
  ['shift_jis', '⒈', '(1)', 'symbols'],
  ['cp932', '㋿', '令和', 'symbols'],
  ['cp932', '㎥', 'm3', 'symbols'],
  ['iso-8859-1', '㎥', 'm³', 'symbols'],
  ['euc-kr', '㊫', '(學)', 'symbols variants'],
  ['cp932', 'é', 'e', 'accents'],
  ['cp932', 'e\u0301', 'e', 'accents'],
  ['iso-8859-1', 'ễ', 'e', 'accents'],
  ['cp932', 'ǿ', 'o', 'accents accents'],
  ['iso-2022-jp', 'ｶﾞ', 'ガ', 'kana'],
  ['iso-2022-jp', 'ﾜﾞ', 'ワ゛', 'kana'],
  ['iso-2022-jp', 'ﾟ', '゜', 'kana'],
  ['big5', '亜', '亞', 'variants'],
  ['euc-kr', '国', '國', 'variants'],
])('%s: %s becomes %s by %s', async (output, cluster, text, categories) => {
  const entry = (await dictionaryFor(output)).replace(cluster);
  expect(entry?.text).toBe(text);
  expect(categoriesOf(entry?.reason)).toEqual(categories.split(' '));
  for (const category of categories.split(' ') as BuiltinCategory[]) {
    expect((await dictionaryFor(output, [category])).replace(cluster)).toBeUndefined();
  }
});

test.each([
  ['numbers', 'cp932', ['²', '₂', '½', '⅓', '㋀', '㍘', '㏠', '\u2064', '1\ufe0f\u20e3']],
  ['marks that make another letter', 'cp932', ['か\u309a', 'ヷ', 'ゔ', 'ї', 'ў', '≢', 'a\u0338']],
  ['emoji', 'cp932', ['❤\ufe0f', '♀\u200d♂', '🏃\u200d♀\ufe0f', '🇯🇵']],
  ['private use', 'shift_jis', ['\ue000', '\u{f0000}']],
  ['private use with a selector', 'cp932', ['\ue000\ufe00', '\ue000\u200d']],
  ['the yen sign outside Japan', 'ascii', ['¥', '￥', '‾']],
  ['a symbol whose parts are not held', 'iso-8859-1', ['㈱', '㍉', '𠮷']],
  ['a pile of marks', 'cp932', [`e${'\u0301'.repeat(100_000)}`]],
])('leaves %s to the fallback', async (_, output, clusters) => {
  const dictionary = await dictionaryFor(output);
  expect(clusters.filter((cluster) => dictionary.replace(cluster))).toEqual([]);
});

describe('a restricted set', () => {
  test.each([
    ['国あ', '國', '国'],
    ['（株）', '㈱', '（株）'],
    ['ê\u0301', 'ế', 'ê\u0301'],
    ['ｱ\\', '¥', '\\'],
    ['👩💻', '👩\u200d💻', undefined],
    ['иi', 'й', undefined],
    ['か', 'が', undefined],
  ])('of %s takes %s as %s', async (characters, cluster, text) => {
    expect((await loadBuiltinDictionary(holdsOnly(characters), [])).replace(cluster)?.text).toBe(text);
  });
});

test('a conversion logs the category and the source', async () => {
  const { text, changes } = await convert('1⑩2 10² 鷗', { outputEncoding: 'shift_jis' });
  expect(text).toBe('1(10)2 10[U+00B2] 鴎');
  expect(changes.filter((change) => change.kind === 'builtin').map((change) => change.reason)).toEqual([
    'symbols (Unicode compatibility mapping)',
    'variants (漢字データベース hyogai)',
  ]);
});

test.each(['shift_jis', 'ascii'])(
  '%s: only a digit becomes text that joins the digits before it',
  async (output) => {
    const entries = await listEntries(output === 'ascii' ? holdsAscii : await holdsOf(output));
    const numeric = entries.filter(({ after }) => /^\p{Nd}/u.test(after));
    expect(numeric.length).toBeGreaterThanOrEqual(50);
    expect(
      numeric.filter(({ before, after }) => !/^\p{Nd}$/u.test(before) || before.normalize('NFKC') !== after),
    ).toEqual([]);
  },
);

test.each(['cp932', 'iso-2022-jp', 'euc-kr', 'iso-8859-1'])(
  '%s: results are held, and switching categories off only takes results away',
  async (output) => {
    const holds = await holdsOf(output);
    const whole = await dictionaryFor(output);
    const base = fc.oneof(
      ...[
        [0x20, 0x33ff],
        [0x4e00, 0x9fff],
        [0xf900, 0xffef],
      ].map(([min, max]) => fc.integer({ min, max })),
    );
    const mark = fc.constantFrom('', '', '\u0301', '\u3099', '\u{e0100}', '\u200d', 'ﾞ');
    const clusters = fc.array(
      fc.tuple(base, mark).map(([code, rest]) => String.fromCodePoint(code) + rest),
      { minLength: 40, maxLength: 40 },
    );
    await fc.assert(
      fc.asyncProperty(clusters, fc.subarray([...BUILTIN_CATEGORIES]), async (texts, off) => {
        const part = await loadBuiltinDictionary(holds, off);
        for (const cluster of texts.filter((text) => !holds(text))) {
          const entry = whole.replace(cluster);
          expect(holds(entry?.text ?? '')).toBe(true);
          const isOff = off.some((category) => categoriesOf(entry?.reason).includes(category));
          expect(part.replace(cluster)).toEqual(isOff ? undefined : entry);
        }
      }),
      { numRuns: 40 },
    );
  },
);
