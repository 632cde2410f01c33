import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { glibcConverts } from '../../testing/glibc';
import { loadBuiltinDictionary } from './dictionary';
import { charactersOf, lookUp } from './lines';
import { listEntries } from './listing';
import relatives from './tables/relatives.generated';
import variants from './tables/variants.generated';
import { holdsOf, holdsOnly } from './testing/holds';
import { VARIANT_SOURCES, type VariantSource } from './variant-sources';
import { loadVariantTables, variantsOf } from './variants';

const holds = await holdsOf('shift_jis');
const dictionary = await loadBuiltinDictionary(holds, []);

/** From glibc: rows 14 to 94 of plane 1 and the kanji rows of plane 2, less JIS X 0208. */
function levelThreeAndFour(): string[] {
  const from = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const codes = (prefix: number[], rows: number[]) =>
    rows.flatMap((row) => from(1, 94).flatMap((cell) => [...prefix, 0xa0 + row, 0xa0 + cell]));
  const input = Buffer.from([
    ...codes([], from(14, 94)),
    ...codes([0x8f], [1, 3, 4, 5, 8, ...from(12, 15), ...from(78, 93)]),
    ...codes([0x8f], [94]).slice(0, 86 * 3),
  ]);
  const text = String(glibcConverts('EUC-JISX0213', 'UTF-8', input));
  return [...text].filter((kanji) => !holds(kanji));
}

test('at least 630 of the level 3 and 4 kanji get a JIS X 0208 kanji', () => {
  const kanji = levelThreeAndFour();
  expect(kanji).toHaveLength(3695);
  const targets = kanji.flatMap((character) => dictionary.replace(character)?.text ?? []);
  expect(targets.length).toBeGreaterThanOrEqual(630);
  expect(targets.filter((target) => target.length !== 1 || !holds(target))).toEqual([]);
});

test('the variants common in names are replaced', () => {
  const replaced = [...'髙﨑𠮷德瀨栁㐂𡈽鷗剝頰濵桒'].map((kanji) => dictionary.replace(kanji)?.text);
  expect(replaced.join('')).toBe('高崎吉徳瀬柳喜土鴎剥頬浜桑');
});

// The forms are those of 通用规范汉字表 and 常用漢字表.
test.each([
  ['shift_jis', '陈马郑谢冯华刘关仅种', '陳馬鄭謝馮華劉関僅種'],
  ['shift_jis', '晓泽齐说绿产鸥', '暁沢斉説緑産鴎'],
  ['cp932', '钾', '鉀'],
  ['big5', '达晓泽龚吗铀沪为众线广', '達曉澤龔嗎鈾滬為眾線廣'],
  ['euc-kr', '陈晓泽', '陳曉澤'],
])('%s: simplified %s become %s', async (output, simplified, expected) => {
  const forOutput = await loadBuiltinDictionary(await holdsOf(output), []);
  expect([...simplified].map((hanzi) => forOutput.replace(hanzi)?.text).join('')).toBe(expected);
});

test('a Japanese kanji is not taken for a simplified hanzi in a Japanese output', async () => {
  expect((await loadBuiltinDictionary(holdsOnly('あ葉'), [])).replace('叶')).toBeUndefined();
  expect((await loadBuiltinDictionary(holdsOnly('葉'), [])).replace('叶')?.text).toBe('葉');
});

test.each(['cp932', 'shift_jis', 'big5'])(
  '%s: a hanzi of GB 2312 takes the one traditional form that Unihan gives it',
  async (output) => {
    const [held, isInGb2312] = [
      await holdsOf(output),
      (text: string) => iconv.encode(text, 'gbk').every((byte) => byte > 0xa0),
    ];
    const forOutput = await loadBuiltinDictionary(held, []);
    const formsIn = (table: string, kanji: string, source: VariantSource) =>
      variantsOf([table], kanji)
        .filter(({ sources }) => sources.includes(VARIANT_SOURCES.indexOf(source)))
        .map(({ text }) => text);
    const pairs = charactersOf(relatives)
      .filter((hanzi) => isInGb2312(hanzi) && !held(hanzi))
      .map((hanzi) => [hanzi, ...formsIn(relatives, hanzi, 'Unihan kTraditionalVariant')])
      .filter((pair) => pair.length === 2 && held(pair[1]));
    const reached = pairs.filter(([hanzi, form]) =>
      [form, ...formsIn(variants, form, '常用漢字表 康熙字典体')].includes(
        forOutput.replace(hanzi)?.text ?? '',
      ),
    );
    expect(pairs.length).toBeGreaterThan(1300);
    expect(reached.length / pairs.length).toBeGreaterThanOrEqual(0.96);
  },
);

test.each([
  ['no source', '彅𩸽'],
  ['a tie', '嵓'],
  ['several traditional forms', '发钟历获'],
  ['a traditional form that the output lacks', '龚吗铀钾'],
  ['one meaning in Chinese and another in Japanese', '沪泻'],
  ['a family name as its other meaning', '涂'],
  ['only a weak table', '淃厤'],
  ['old dictionaries, but no part in common', '峀'],
  ['old dictionaries, but another reading', '杍犮'],
  ['a meaning of its own today', '嗎柒鋁瞪桌'],
  ['only 582号別表第四_二 and nyukan_ruiji', '㐃㐄'],
  ['only 読み字形による類推', '𬽧𭘑𭙍'],
  ['a 別字 entry, even beside a usable source', '泠埸鉃㐲'],
])('a kanji with %s is not replaced', (_, characters) => {
  expect([...characters].filter((kanji) => dictionary.replace(kanji))).toEqual([]);
});

test('no entry rests on a source that is forbidden or only suggests', async () => {
  const entries = (await listEntries(holds)).filter(({ categories }) => categories.includes('variants'));
  expect(entries.length).toBeGreaterThan(7000);
  expect(
    entries.filter(({ source }) =>
      /第四_二|類字|別字|類推|関連字|Semantic|Traditional|Simplified|kZ/.test(source),
    ),
  ).toEqual([]);
});

test.each(['cp932', 'euc-jp'])('%s gets the same kanji as shift_jis for what it lacks', async (output) => {
  const wider = await holdsOf(output);
  const widerDictionary = await loadBuiltinDictionary(wider, []);
  const differing = levelThreeAndFour().filter((kanji) => {
    const entry = dictionary.replace(kanji);
    return (
      !wider(kanji) &&
      entry?.reason.startsWith('variants') &&
      widerDictionary.replace(kanji)?.text !== entry.text
    );
  });
  expect(differing).toEqual([]);
});

test('the search finds every line of a table, and nothing between them', async () => {
  for (const table of await loadVariantTables()) {
    const lines = charactersOf(table).map((character) => `${character}${lookUp(table, character)}\n`);
    expect(lines.join('') === table).toBe(true);
    expect(['a', '彅', '\u{10ffff}', '髙髙'].map((text) => lookUp(table, text))).toEqual(
      Array(4).fill(undefined),
    );
  }
});
