/** Cheap signs of garbling, which need no table and no model. Every conversion loads this. */

/** What windows-1252 and Latin-1 make of the bytes 80–9F, and of all bytes from 80. */
const LOW = String.raw`\x80-\x9f€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ`;
export const WESTERN = String.raw`${LOW}\xa0-\xff`;
const KANJI = String.raw`\u4e00-\u9fff\ue000-\uf8ff`;

const SIGNS = [
  // UTF-8 in a Western encoding: a lead byte with its continuation bytes.
  String.raw`[Â-ß][${LOW}\xa0-¿]|[à-ô][${LOW}\xa0-¿\ufffd]{2}`,
  // cp932 in a Western encoding: lead bytes that prose has no use for, or several in a row.
  String.raw`[\x80-\x9f‚ƒˆ‰˜][@-~${WESTERN}]|(?:[${LOW}][@-~${WESTERN}]){2}`,
  // EUC-JP in a Western encoding.
  String.raw`[¡-þ]{4}`,
  // UTF-8 or EUC-JP in cp932: half-width kana among kanji, or in an order that no word has.
  String.raw`[縺繧繝]\P{sc=Hiragana}|[${KANJI}][｡-ﾟ]|[｡-ﾟ][${KANJI}\ufffd]`,
  String.raw`[､･].[､･]|[｡-ｵﾅ-ﾉﾏ-ﾟ](?<!ｳ)[ﾞﾟ]|[｡-ﾟ][｡｢ｦｩ][ｦ-ﾟ]`,
  // Any loss among kanji.
  String.raw`[${KANJI}]\ufffd`,
].join('|');

const ANY_SIGN = new RegExp(SIGNS, 'u');

/** False for nearly all correct text, and true for nearly every garbled line. */
export function hasSignOfGarbling(text: string): boolean {
  return ANY_SIGN.test(text);
}
