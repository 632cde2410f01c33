/** In order of authority. A table names a source by its letter: the first is `a`. */
const APPLIED_SOURCES = [
  'OpenCC・Unihan 繁体字の新字体',
  'OpenCC・Unihan 繁体字',
  'OpenCC・Unihan 繁体字の異体字',
  '常用漢字表 康熙字典体',
  'Unihan kJinmeiyoKanji',
  '漢字データベース joyo',
  '漢字データベース hyogai',
  '漢字データベース jinmei1',
  '漢字データベース jinmei2',
  '漢字データベース jp/old-style',
  '漢字データベース ucs-scs',
  'MJ縮退マップ 包摂規準',
  'MJ縮退マップ 民二5202号',
  'MJ縮退マップ 民一2842号 俗字',
  'MJ縮退マップ 民一2842号 無印',
  'MJ縮退マップ 親字正字',
  'MJ縮退マップ 582号別表第四_一',
  '入管正字 異体字',
  '漢字データベース jisx0213',
  '漢字データベース 複数の異体字表',
] as const;

const SUGGESTING_SOURCES = [
  'Unihan kZVariant',
  'Unihan kTraditionalVariant',
  'MJ縮退マップ 辞書類等による関連字',
  'Unihan kSemanticVariant',
  'Unihan kSimplifiedVariant',
] as const;

export const VARIANT_SOURCES = [...APPLIED_SOURCES, ...SUGGESTING_SOURCES] as const;
export type VariantSource = (typeof VARIANT_SOURCES)[number];

/** The sources up to this one are for simplified hanzi, and the first of them is for Japanese outputs. */
export const LAST_TRADITIONAL_SOURCE = VARIANT_SOURCES.indexOf('OpenCC・Unihan 繁体字の異体字');

/** The sources up to this one pair two forms of one character; the later ones pick a stand-in. */
export const LAST_PLAIN_SOURCE = VARIANT_SOURCES.indexOf('MJ縮退マップ 包摂規準');

/** In a table, a target is followed by the letters of its sources, and by these marks. */
export const IN_JIS_X_0208 = '+';
export const DISPUTED = '?';
export const NOT_FOR_JAPANESE = '!';
export const FIRST_SOURCE_LETTER = 0x61;
