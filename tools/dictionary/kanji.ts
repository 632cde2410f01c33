/** Gathers each source's pairs of kanji. Choosing among them is left to the engine, which knows the output. */
import {
  DISPUTED,
  FIRST_SOURCE_LETTER,
  IN_JIS_X_0208,
  LAST_PLAIN_SOURCE,
  LAST_TRADITIONAL_SOURCE,
  NOT_FOR_JAPANESE,
  VARIANT_SOURCES,
  type VariantSource,
} from '../../src/engine/rules/builtin/variant-sources';
import {
  otherReadingFinder,
  separateEntryFinder,
  sharedPartFinder,
  witnessFinder,
  type Witnesses,
} from './evidence';
import { bothWays, kanjiDatabase, type Pair, queryPairs, targetsOf, unihanPairs } from './mojidata';
import { type TraditionalForms, traditionalForms } from './simplified';

type Sources = Record<VariantSource, Pair[]>;
type IsInJis = (text: string) => boolean;

const PARENTS = '戸籍統一文字情報_親字正字';
const TABLE_OF_2842 = '民一2842号通達別表_誤字俗字正字一覧表';
const FIRST_SUGGESTING_SOURCE = VARIANT_SOURCES.indexOf('Unihan kZVariant');
/** So many witnesses make a pair by themselves. */
const AGREEING_TABLES = 3;

function variantList(list: string): Pair[] {
  return bothWays(kanjiDatabase(list));
}

/** Several MJ glyphs can share a code point; `実装したUCS` is set on the one that it shows. */
function shrinkMap(table: string, column = '実装したUCS'): Pair[] {
  return queryPairs(
    `select ${column}, 縮退UCS from "mjsm_${table}" as map join mji using (MJ文字図形名) order by MJ文字図形名, 縮退UCS`,
  );
}

/** 582号別表第四_二, nyukan_ruiji, 別字 and 読み字形による類推 are absent: they pair different characters. */
function readSources(): Sources {
  return {
    // These three and the agreeing tables are worked out from the rest.
    'OpenCC・Unihan 繁体字の新字体': [],
    'OpenCC・Unihan 繁体字': [],
    'OpenCC・Unihan 繁体字の異体字': [],
    '漢字データベース 複数の異体字表': [],
    '常用漢字表 康熙字典体': queryPairs('select 康熙字典体, 漢字 from joyo_kangxi'),
    'Unihan kJinmeiyoKanji': unihanPairs('kJinmeiyoKanji'),
    '漢字データベース joyo': variantList('joyo/variant'),
    '漢字データベース hyogai': variantList('hyogai/variant'),
    '漢字データベース jinmei1': variantList('jinmei1/variant'),
    '漢字データベース jinmei2': variantList('jinmei2/variant'),
    '漢字データベース jp/old-style': variantList('jp/old-style'),
    '漢字データベース ucs-scs': variantList('ucs-scs/variant'),
    'MJ縮退マップ 包摂規準': shrinkMap('JIS包摂規準UCS統合規則'),
    'MJ縮退マップ 民二5202号': shrinkMap('民二5202号通知別表_正字俗字等対照表'),
    'MJ縮退マップ 民一2842号 俗字': shrinkMap(`${TABLE_OF_2842}_俗字`),
    'MJ縮退マップ 民一2842号 無印': shrinkMap(`${TABLE_OF_2842}_無印`),
    'MJ縮退マップ 親字正字': shrinkMap(PARENTS),
    'MJ縮退マップ 582号別表第四_一': shrinkMap('法務省告示582号別表第四_一'),
    '入管正字 異体字': queryPairs('select 簡体字等のUCS, 正字のUCS from nyukan_itaiji order by 1, 順位'),
    '漢字データベース jisx0213': variantList('jisx0213/variant'),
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

function pairsOf(sources: Sources, first: VariantSource, last: VariantSource): Pair[] {
  const names = VARIANT_SOURCES.slice(VARIANT_SOURCES.indexOf(first), VARIANT_SOURCES.indexOf(last) + 1);
  return names.flatMap((name) => sources[name]);
}

function addTraditionalForms(sources: Sources): Map<string, TraditionalForms> {
  const modern = targetsOf(sources['常用漢字表 康熙字典体']);
  const simplified = traditionalForms(
    targetsOf([
      ...pairsOf(sources, '常用漢字表 康熙字典体', '漢字データベース ucs-scs'),
      ...sources['Unihan kZVariant'],
    ]),
  );
  for (const [from, { forms, shapes }] of simplified) {
    const add = (source: VariantSource, targets: string[]): number =>
      sources[source].push(...unified(targets.map((to) => [from, to])));
    if (forms.length === 1) add('OpenCC・Unihan 繁体字の新字体', modern(forms[0]));
    add('OpenCC・Unihan 繁体字', forms);
    add('OpenCC・Unihan 繁体字の異体字', shapes);
  }
  return simplified;
}

/** For the rarer kanji that the registers lead nowhere. A JIS X 0208 kanji is a character in its own right. */
function addLastResorts(sources: Sources, witnessesOf: (pair: Pair) => Witnesses, isInJis: IsInJis): void {
  const known = targetsOf(pairsOf(sources, VARIANT_SOURCES[0], '漢字データベース jisx0213'));
  const leadsNowhere = ([from]: Pair): boolean => !isInJis(from) && !known(from).some(isInJis);
  // The parents of the code point's other glyphs (儛 and 舞).
  sources['MJ縮退マップ 親字正字'].push(...unified(shrinkMap(PARENTS, '対応するUCS')).filter(leadsNowhere));
  sources['漢字データベース 複数の異体字表'] = unified(variantList('twedu/variant')).filter((pair) => {
    const { modern, historic } = witnessesOf(pair);
    return leadsNowhere(pair) && isInJis(pair[1]) && modern >= 2 && modern + historic >= AGREEING_TABLES;
  });
}

/** Gives the mark of a pair that a usable source has, but that is not to be applied, or not everywhere. */
function objectionFinder(
  sources: Sources,
  simplified: Map<string, TraditionalForms>,
  witnessesOf: (pair: Pair) => Witnesses,
  isInJis: IsInJis,
): (pair: Pair) => string {
  const between = (first: VariantSource, last: VariantSource) => targetsOf(pairsOf(sources, first, last));
  const traditional = between(VARIANT_SOURCES[0], VARIANT_SOURCES[LAST_TRADITIONAL_SOURCE]);
  const plain = between('常用漢字表 康熙字典体', VARIANT_SOURCES[LAST_PLAIN_SOURCE]);
  const official = between('常用漢字表 康熙字典体', 'MJ縮退マップ 民一2842号 無印');
  const inJisX0213 = targetsOf(sources['漢字データベース jisx0213']);
  const jisX0213Code = targetsOf(queryPairs('select UCS, value from unihan_kJIS0213'));
  const different = targetsOf(shrinkMap(`${TABLE_OF_2842}_別字`));
  const areSeparateEntries = separateEntryFinder();
  const hasOtherReading = otherReadingFinder();
  const shareAPart = sharedPartFinder();

  function ofSimplified([from, to]: Pair, { forms }: TraditionalForms): string {
    if (forms.length > 1 || !traditional(from).includes(to)) return DISPUTED;
    if (official(from).some((kanji) => traditional(from).includes(kanji))) return '';
    // Japanese has the same shape for another character: 叶 is not 葉 there, and 泻 is 潟 as well as 瀉.
    const isAlsoJapanese = isInJis(from) || (jisX0213Code(from).length > 0 && official(from).some(isInJis));
    return isAlsoJapanese ? NOT_FOR_JAPANESE : '';
  }

  function isDisputed(pair: Pair): boolean {
    const [from, to] = pair;
    if (plain(from).includes(to)) return false;
    if (areSeparateEntries(pair)) return true;
    if (inJisX0213(from).includes(to)) return false;
    if (different(from).includes(to)) return true;
    if (official(from).includes(to)) return false;
    // What is left is weak: 親字正字 records what an old dictionary said, and 582号 and 入管正字 pick stand-ins.
    const { modern, historic } = witnessesOf(pair);
    if (modern > 0 && modern + historic >= AGREEING_TABLES) return false;
    // Those three copy each other, so a pair needs a witness from elsewhere.
    return hasOtherReading(pair) || (modern === 0 && !(historic > 0 && shareAPart(pair)));
  }

  return (pair) => {
    const forms = simplified.get(pair[0]);
    return forms ? ofSimplified(pair, forms) : isDisputed(pair) ? DISPUTED : '';
  };
}

/** The lines of each file: what MJ gives is kept apart, because of its licence. */
export function kanjiTables(isInJis: IsInJis): Map<string, Pair[]> {
  const sources = readSources();
  for (const name of VARIANT_SOURCES) sources[name] = unified(sources[name]);
  const witnessesOf = witnessFinder();
  const simplified = addTraditionalForms(sources);
  addLastResorts(sources, witnessesOf, isInJis);
  const objectionTo = objectionFinder(sources, simplified, witnessesOf, isInJis);

  const files = new Map<string, Map<string, Set<string>>>();
  VARIANT_SOURCES.forEach((sourceName, source) => {
    const isApplied = source < FIRST_SUGGESTING_SOURCE;
    const name = (sourceName.startsWith('MJ') ? 'mj-' : '') + (isApplied ? 'variants' : 'relatives');
    const marksByPair = files.get(name) ?? new Map<string, Set<string>>();
    files.set(name, marksByPair);
    for (const [from, to] of sources[sourceName]) {
      const marks = marksByPair.get(from + to) ?? new Set(isInJis(to) ? IN_JIS_X_0208 : '');
      marksByPair.set(from + to, marks.add(String.fromCharCode(FIRST_SOURCE_LETTER + source)));
      if (isApplied) marks.add(objectionTo([from, to]));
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
