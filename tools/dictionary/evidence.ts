/** What speaks for or against a pair of kanji being one character today. */
import { bothWays, kanjiDatabase, type Pair, queryPairs, targetsOf, unihanPairs } from './mojidata';

export interface Witnesses {
  /** How many tables of today's usage have the pair. */
  modern: number;
  /** How many that gather old dictionaries do. These quote each other, mistakes included. */
  historic: number;
}

function counter(tables: Pair[][]): (pair: Pair) => number {
  const sets = tables.map((pairs) => new Set(pairs.map((pair) => pair.join(''))));
  return ([from, to]) => sets.filter((set) => set.has(from + to)).length;
}

/** Asks the tables of variants that were compiled apart from the Japanese registers. None is enough alone. */
export function witnessFinder(): (pair: Pair) => Witnesses {
  const lists = (...names: string[]): Pair[][] => names.map((name) => kanjiDatabase(`${name}/variant`));
  const unihan = [...unihanPairs('kSemanticVariant'), ...unihanPairs('kZVariant')];
  const modern = counter([...lists('jisx0212', 'dypytz'), unihan].map(bothWays));
  const historic = counter(lists('twedu', 'hydzd', 'cjkvi').map(bothWays));
  return (pair) => ({ modern: modern(pair), historic: historic(pair) });
}

/** They have one radical, or a part in common, or one is a part of the other. 峀 and 邦 do not. */
export function sharedPartFinder(): (pair: Pair) => boolean {
  const parts = targetsOf([
    ...queryPairs('select UCS, IDS from ids').flatMap(([kanji, sequence]) =>
      (sequence.match(/[\p{Ideographic}\p{Radical}]/gu) ?? []).map((part): Pair => [kanji, part]),
    ),
    ...queryPairs('select UCS, cast(value as integer) from unihan_kRSUnicode'),
  ]);
  return ([from, to]) => [from, ...parts(from)].some((part) => part === to || parts(to).includes(part));
}

/** China's standard of 2013 gives the first a place of its own, and does not tie it to the second: 柒 and 漆, 鋁 and 鑢. */
export function separateEntryFinder(): (pair: Pair) => boolean {
  const entries = targetsOf(
    queryPairs('select 规范字, 规范字 from tghb union select 繁体字, 规范字 from tghb_variants'),
  );
  const variantOf = targetsOf(queryPairs('select 异体字, 规范字 from tghb_variants'));
  return ([from, to]) => {
    const [ours, theirs] = [from, to].map((kanji) => [...entries(kanji), ...variantOf(kanji)]);
    return entries(from).length > 0 && !ours.some((entry) => theirs.includes(entry));
  };
}

/** The usual reading of the first is no reading of the second, in any tone: 杍 zǐ and 李 lǐ. */
export function otherReadingFinder(): (pair: Pair) => boolean {
  const readings = (property: string): Pair[] =>
    queryPairs(`select UCS, value from unihan_${property}`).flatMap(([kanji, value]) =>
      (
        value
          .normalize('NFD')
          .replace(/\p{M}/gu, '')
          .match(/[a-z]+/g) ?? []
      ).map((reading): Pair => [kanji, reading]),
    );
  const [usual, inDictionary] = [readings('kMandarin'), readings('kHanyuPinyin')].map(targetsOf);
  return ([from, to]) => {
    const theirs = [...usual(to), ...inDictionary(to)];
    // A kanji that no Chinese dictionary has gets its reading from a guess at its shape.
    const areKnown = [usual(from), inDictionary(from), inDictionary(to)].every(({ length }) => length > 0);
    return areKnown && !usual(from).some((reading) => theirs.includes(reading));
  };
}
