/** Gathers each source's pairs of kanji. Choosing among them is left to the engine, which knows the output. */
import {
  DISPUTED,
  FIRST_SOURCE_LETTER,
  IN_JIS_X_0208,
  LAST_PLAIN_SOURCE,
  VARIANT_SOURCES,
  type VariantSource,
} from '../../src/engine/rules/builtin/variant-sources';
import { type Pair, queryPairs, unihanPairs } from './mojidata';

const PARENTS = '戸籍統一文字情報_親字正字';
const TABLE_OF_2842 = '民一2842号通達別表_誤字俗字正字一覧表';
const FIRST_SUGGESTING_SOURCE = VARIANT_SOURCES.indexOf('Unihan kZVariant');

function kanjiDatabase(list: string): Pair[] {
  const pairs = queryPairs(`select subject, object from "kdpv_${list}"`);
  return [...pairs, ...pairs.map(([from, to]): Pair => [to, from])];
}

/** Several MJ glyphs can share a code point; `実装したUCS` is set on the one that it shows. */
function shrinkMap(table: string, column = '実装したUCS'): Pair[] {
  return queryPairs(
    `select ${column}, 縮退UCS from "mjsm_${table}" as map join mji using (MJ文字図形名) order by MJ文字図形名, 縮退UCS`,
  );
}

/** 582号別表第四_二, nyukan_ruiji, 別字 and 読み字形による類推 are absent: they pair different characters. */
function readSources(): Record<VariantSource, Pair[]> {
  return {
    '常用漢字表 康熙字典体': queryPairs('select 康熙字典体, 漢字 from joyo_kangxi'),
    'Unihan kJinmeiyoKanji': unihanPairs('kJinmeiyoKanji'),
    '漢字データベース joyo': kanjiDatabase('joyo/variant'),
    '漢字データベース hyogai': kanjiDatabase('hyogai/variant'),
    '漢字データベース jinmei1': kanjiDatabase('jinmei1/variant'),
    '漢字データベース jinmei2': kanjiDatabase('jinmei2/variant'),
    '漢字データベース jp/old-style': kanjiDatabase('jp/old-style'),
    '漢字データベース ucs-scs': kanjiDatabase('ucs-scs/variant'),
    'MJ縮退マップ 包摂規準': shrinkMap('JIS包摂規準UCS統合規則'),
    'MJ縮退マップ 民二5202号': shrinkMap('民二5202号通知別表_正字俗字等対照表'),
    'MJ縮退マップ 民一2842号 俗字': shrinkMap(`${TABLE_OF_2842}_俗字`),
    'MJ縮退マップ 民一2842号 無印': shrinkMap(`${TABLE_OF_2842}_無印`),
    'MJ縮退マップ 親字正字': shrinkMap(PARENTS),
    'MJ縮退マップ 582号別表第四_一': shrinkMap('法務省告示582号別表第四_一'),
    '入管正字 異体字': queryPairs('select 簡体字等のUCS, 正字のUCS from nyukan_itaiji order by 1, 順位'),
    '漢字データベース jisx0213': kanjiDatabase('jisx0213/variant'),
    'Unihan kZVariant': unihanPairs('kZVariant'),
    'Unihan kTraditionalVariant': unihanPairs('kTraditionalVariant'),
    'MJ縮退マップ 辞書類等による関連字': shrinkMap('辞書類等による関連字', '対応するUCS'),
    'Unihan kSemanticVariant': unihanPairs('kSemanticVariant'),
    'Unihan kSimplifiedVariant': unihanPairs('kSimplifiedVariant'),
  };
}

/** Selectors and compatibility ideographs have categories of their own, which run first. */
function unified(pairs: Pair[]): Pair[] {
  return pairs
    .map((pair) => pair.map((text) => text.replace(/\p{Variation_Selector}/gu, '')))
    .map(([from, to]): Pair => [from, to.normalize('NFC')])
    .filter(([from, to]) => from !== to && /^\p{Unified_Ideograph}{2}$/u.test(from + to));
}

function targetsOf(pairs: Pair[]): (from: string) => string[] {
  const targets = new Map<string, string[]>();
  for (const [from, to] of pairs) targets.set(from, [...(targets.get(from) ?? []), to]);
  return (from) => targets.get(from) ?? [];
}

/**
 * Whether a pair needs a person, though a usable source has it. Either 民一2842号 lists it as 別字 (泠 and
 * 冷), or it is an old reading of what is now the simplified form of another kanji (关 is 関, not 笑).
 */
function disputeFinder(sources: Pair[][], isInJis: (text: string) => boolean): (pair: Pair) => boolean {
  const named = (name: VariantSource): Pair[] => sources[VARIANT_SOURCES.indexOf(name)];
  const plain = targetsOf([
    ...sources.slice(0, LAST_PLAIN_SOURCE + 1).flat(),
    ...named('漢字データベース jisx0213'),
  ]);
  const different = targetsOf(shrinkMap(`${TABLE_OF_2842}_別字`));
  const traditional = targetsOf(named('Unihan kTraditionalVariant'));
  return ([from, to]) => {
    if (plain(from).includes(to)) return false;
    if (different(from).includes(to)) return true;
    const forms = traditional(from);
    return forms.some(isInJis) && !forms.some((form) => form === to || plain(form).includes(to));
  };
}

/** The lines of each file: what MJ gives is kept apart, because of its licence. */
export function kanjiTables(isInJis: (text: string) => boolean): Map<string, Pair[]> {
  const read = readSources();
  const sources = VARIANT_SOURCES.map((name) => unified(read[name]));
  // Where the glyph shown leads nowhere, the parents of the code point's other glyphs count (儛 and 舞).
  const known = targetsOf(sources.slice(0, FIRST_SUGGESTING_SOURCE).flat());
  sources[VARIANT_SOURCES.indexOf('MJ縮退マップ 親字正字')].push(
    ...unified(shrinkMap(PARENTS, '対応するUCS')).filter(
      ([from]) => !isInJis(from) && !known(from).some(isInJis),
    ),
  );
  const isDisputed = disputeFinder(sources, isInJis);

  const files = new Map<string, Map<string, Set<string>>>();
  sources.forEach((pairs, source) => {
    const isApplied = source < FIRST_SUGGESTING_SOURCE;
    const name =
      (VARIANT_SOURCES[source].startsWith('MJ') ? 'mj-' : '') + (isApplied ? 'variants' : 'relatives');
    const marksByPair = files.get(name) ?? new Map<string, Set<string>>();
    files.set(name, marksByPair);
    for (const [from, to] of pairs) {
      const marks = marksByPair.get(from + to) ?? new Set(isInJis(to) ? IN_JIS_X_0208 : '');
      marksByPair.set(from + to, marks.add(String.fromCharCode(FIRST_SOURCE_LETTER + source)));
      if (isApplied && isDisputed([from, to])) marks.add(DISPUTED);
    }
  });
  return new Map(Array.from(files, ([name, marksByPair]) => [name, linesOf(marksByPair)]));
}

function linesOf(marksByPair: Map<string, Set<string>>): Pair[] {
  const lines = new Map<string, string>();
  for (const [[from, to], marks] of marksByPair) {
    lines.set(from, (lines.get(from) ?? '') + to + [...marks].sort().join(''));
  }
  return [...lines];
}
