/** The words that a sheet made by hand has in place of the rule file's own: the rule editor's, and a few more. */
import type { RuleField } from '../engine/rules/rule';

const TITLES: Record<RuleField, RegExp> = {
  Source: /^(置換|変換|置き?換え|変更)[前元](の?文字列?)?$/,
  Target: /^(置換|変換|置き?換え|変更)[後先](の?文字列?)?$/,
  Category: /^(分類|カテゴリー?)$/,
  Note: /^(メモ|備考)$/,
  Enabled: /^有効$/,
  RuleType: /^(種類|type)$/,
  MatchType: /^(一致の(しかた|仕方)|match)$/,
  Priority: /^優先(度|順位)$/,
  When: /^適用するとき$/,
  IgnoreCase: /^(大文字と小文字を区別しない|ignorelettercase)$/,
  WholeWord: /^(単語単位で一致|wholewordsonly)$/,
  Columns: /^((対象の?|適用する)列|onlyincolumns)$/,
};

export const VALUE_LABELS: Record<string, readonly string[]> = {
  Always: ['常に'],
  Unmappable: ['出力できないときだけ', 'If the output lacks it'],
  Character: ['文字'],
  String: ['文字列'],
  Contains: ['部分一致', 'Anywhere in the text'],
  Exact: ['完全一致', '完全一致（項目・行全体）', 'Whole field or line'],
  true: ['on', 'オン', 'はい', '有効', '○', '〇', '◯'],
  false: ['off', 'オフ', 'いいえ', '無効', '×', '✕'],
};

/** The field that a column's title stands for. Spaces and a remark in brackets do not count. */
export function ruleFieldLabelled(title: string): RuleField | undefined {
  const word = title
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}]/gu, '')
    .replace(/\([^()]*\)$/, '');
  return (Object.keys(TITLES) as RuleField[]).find((field) => TITLES[field].test(word));
}
