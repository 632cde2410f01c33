/** Correct text that reads badly to the models, and happens to be valid in another encoding. */
import { WESTERN } from './screen';

/** For each character of a list. */
const LIST_BITS = 8;
const TYPESET_BITS = 20;
const SHORT_BITS = 8;

/** Whether a value lists characters, as ÀÈÌÒÙ, ÄäÖö and ｱｲｳｴｵ do. */
function looksLikeList(value: string): boolean {
  const wide = value.replace(/[\0-\x7f\ufffd]/g, '');
  if (/^(?:[À-ÖØ-ßŠŒŽŸ]+|[ß-öø-ÿšœžÑ¿¡]+|[¼-¾²³¹Ø×±°]+)$/.test(wide)) return true;
  if (wide.length >= 4 && new Set(wide).size <= 2) return true;
  // Characters in the order of their codes or in pairs of both cases.
  const folded = [...wide.toLowerCase()].map((character) => character.charCodeAt(0));
  const inOrder = folded.filter((unit, i) => i > 0 && unit >= folded[i - 1] && unit - folded[i - 1] <= 2);
  return folded.length > 2 && inOrder.length * 2 >= folded.length - 1;
}

const CLOSING = String.raw`[\xa0…”’»®™]`;
const MARK = String.raw`[\xa0…”’»®™“‘«›‹–—†°²³¹¼-¾]`;
const WORD_END = String.raw`(?:(?<=[\xa0–—’])|(?![A-Za-z]))`;
/** A letter before a mark: IRMÃ…, CHYBÍ ! and plná –. Ã and Â begin most of what is really garbled. */
const TYPESET = new RegExp(
  `(?:(?<=[A-Z])[ÂÃ]${CLOSING}+|(?<![a-z])[Ä-Þ]${MARK}+|(?<=[A-Za-z])[ß-ÿ]${MARK}+)${WORD_END}`,
  'g',
);
const IS_QUOTED = /^[‘’“„«•][A-Za-zÀ-ÿšžŠŽ–—]+[’”“»]?$/;
const UTF_8_PAIR = new RegExp(`[Â-ô](?![À-ÿ])[${WESTERN}]`);

function looksTypeset(value: string): boolean {
  const rest = value.replace(TYPESET, ' ');
  return rest !== value && !UTF_8_PAIR.test(rest);
}

/** How many more bits a mend must gain for this value than for most. `actual` is the text's first encoding. */
export function lookalikeBits(value: string, mended: string, actual: string): number {
  if (actual !== 'utf-8') {
    if (looksLikeList(value)) return value.length * LIST_BITS;
    // Half of all kanji in EUC-JP are two half-width kana in cp932, and kanji are far more common.
    const isKana = /^[\0-\x7f｡-ﾟ]*$/.test(mended) && /^[\0-\xff]*$/.test(value);
    return isKana || IS_QUOTED.test(value) ? SHORT_BITS : 0;
  }
  if (looksTypeset(value)) return TYPESET_BITS;
  // A rare kanji with a kana or another kanji after it may be a code of UTF-8.
  return /^[\u4e00-\u9fff](?:[｡-ﾟ]|[\u4e00-\u9fff]{1,3})$/.test(value) ? SHORT_BITS : 0;
}
