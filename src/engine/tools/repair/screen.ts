/** Cheap signs of garbling, which need no table and no model. Every conversion loads this. */

/** What windows-1252 and Latin-1 make of the bytes 80–9F, and of all bytes from 80. */
const LOW = String.raw`\x80-\x9f€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ`;
export const WESTERN = String.raw`${LOW}\xa0-\xff`;
/** And of the bytes that go on a code of UTF-8. */
export const TRAIL = String.raw`${LOW}\xa0-¿`;
const KANJI = String.raw`\u4e00-\u9fff\ue000-\uf8ff`;

const SIGNS_IN_CP932 = [
  // UTF-8 or EUC-JP: half-width kana among kanji, or in an order that no word has.
  String.raw`[縺繧繝]\P{sc=Hiragana}|[${KANJI}][｡-ﾟ]|[｡-ﾟ][${KANJI}\ufffd]`,
  String.raw`[､･].[､･]|[｡-ｵﾅ-ﾉﾏ-ﾟ](?<!ｳ)[ﾞﾟ]|[｡-ﾟ][｡｢ｦｩ][ｦ-ﾟ]`,
  // Any loss among kanji.
  String.raw`[${KANJI}]\ufffd`,
].join('|');

const SIGNS_ELSEWHERE = [
  // UTF-8 in a Western encoding: a lead byte with its continuation bytes.
  String.raw`[Â-ß][${TRAIL}]|[à-ô][${TRAIL}\ufffd]{2}`,
  // cp932 in a Western encoding: lead bytes that prose has no use for, or several in a row.
  String.raw`[\x80-\x9f]|[‚ƒˆ‰˜][@-~${WESTERN}]|(?:[${LOW}][@-~${WESTERN}]){2}`,
  // EUC-JP, GBK and cp949 in a Western encoding, and Big5, whose second bytes may be ASCII.
  String.raw`[¡-þ]{4}|(?:[¤-ª¬-º¼-¾][@-~¡-þ]){2}`,
  // UTF-8 in MacRoman, and in the encodings of DOS.
  String.raw`[√≈ƒ¬][À-ü†°¢£§•¶®©™´¨≠∞±≤≥¥µ∂∑∏π∫ªºΩ]|‚[ÄÇÑ]|„[ÄÅÇÉ]|[–—][∞±≤≥¥µ∂∑∏π∫ªºΩæø]|[ÂÊÁËÈ].?[≠∞≤≥∂∑∏π∫Ω]`,
  String.raw`[├┼][ -ÿ⌐░-▓╡╢╖╕╣║╗╝](?<![ -~])|[╨╤][À-ÿ░-▓╡╢╖╕╣╜╛]|ΓÇ|ÔÇ|π[üéâ]|[σµτΦΘ].?[░-▓╡╢╖╕╣╗╝╜╛]`,
  // UTF-8 in windows-1250, 1257 and ISO 8859-2: what they make of the lead bytes C3 to C5, D0 and E3 to E9.
  String.raw`[ĂĹĆÄ][¤-º˘-˝]|\p{Ll}[ĂĹĆÄÅ][^\0-\x7f]|[ĐŠ][°-¸]|[ăćčēę][‚ƒ†‡‰‹€¤-ª¬-¸˘-˝]`,
  // In windows-1251, 1253, 1255 and 1256.
  String.raw`[РС][°±µ¶·ЂЃ‚ѓ†‡€‰‹ЊЏ]|(?:[РС][ёєѕіїј»]){2}|вЂ|[a-z][ГДЕΓΔΕأ][^\0-\x7f]|[гдежзий][ЂЃ‚ѓ†‡€‰¤-§¬±µ¶]`,
  String.raw`[ΞΟ][±-µ½‚ƒ„€]|[βגâ]€|[γ-ιד-י][‚ƒ†‡‰¤-§¬±]|׳[©¨×™•¢]|[a-z][ֳֵ]|[طظ][§¨©±³„…†]`,
  // UTF-8 in GBK: what punctuation and kana become, and the rare characters that most kanji begin with.
  String.raw`[锛銆銇銈銉鈥锟鐨涓][^\0-\x7f]|[鍀-鑿].{1,2}[鍀-鑿]|[a-z][茅猫眉枚盲脿谩贸帽莽][a-z]`,
].join('|');

const ANY_SIGN = new RegExp(`${SIGNS_IN_CP932}|${SIGNS_ELSEWHERE}`, 'u');
const SIGN_ELSEWHERE = new RegExp(SIGNS_ELSEWHERE, 'u');

/** False for nearly all correct text, and true for nearly every garbled line. */
export function hasSignOfGarbling(text: string): boolean {
  return ANY_SIGN.test(text);
}

/** The same for text that was wrongly read in anything but a Japanese encoding. */
export function hasSignOfForeignReading(text: string): boolean {
  return SIGN_ELSEWHERE.test(text);
}
