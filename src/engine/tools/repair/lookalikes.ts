/** Correct text that reads badly to the models, and happens to be valid in another encoding. */
import { WESTERN } from './screen';

/** For each character of a list. */
const LIST_BITS = 8;
const TYPESET_BITS = 20;
/** For each code, since a text that has one such word has many. */
const WELL_FORMED_BITS = 10;
const SHORT_BITS = 8;

/** Whether a value lists characters, as ÀÈÌÒÙ, ÄäÖö and ｱｲｳｴｵ do. */
function looksLikeList(value: string): boolean {
  const wide = value.replace(/[\0-\x7f\ufffd]|´+$/g, '');
  if (/^(?:[À-ÖØ-ßŠŒŽŸ]+|[ß-öø-ÿšœžÑ¿¡]+|[¼-¾²³¹Ø×±°]+)$/.test(wide)) return true;
  if (wide.length >= 4 && new Set(wide).size <= 2) return true;
  // Characters in the order of their codes or in pairs of both cases.
  const folded = [...wide.toLowerCase()].map((character) => character.charCodeAt(0));
  const inOrder = folded.filter((unit, i) => i > 0 && unit >= folded[i - 1] && unit - folded[i - 1] <= 2);
  return folded.length > 2 && inOrder.length * 2 >= folded.length - 1;
}

const CLOSING = String.raw`[\xa0…”’»®™´]`;
const MARK = String.raw`[\xa0…”’»®™“‘«›‹–—†°²³¹¼-¾´¨©§·•¿¡]`;
const WORD_END = String.raw`(?:(?<=[\xa0–—’])|(?![A-Za-zÀ-ÿ]))`;
/** A letter before a mark: IRMÃ…, CHYBÍ ! and plná –. Ã and Â begin most of what is really garbled. */
const TYPESET = new RegExp(
  `(?:${[
    // After a single capital and before small letters, Ã and a no-break space are à.
    String.raw`(?<=\p{Lu})(?!(?<!\p{Lu}{2})Ã\xa0[a-z])[ÂÃ]${CLOSING}+`,
    `(?<![a-z])[Ä-Þ]${MARK}+`,
    // â™ and â† begin common symbols and arrows.
    `(?<=[A-Za-z])(?!â[™†])[ß-ÿ]${MARK}+`,
  ].join('|')})${WORD_END}`,
  'gu',
);
const IS_QUOTED = /^[‘’“„«•][A-Za-zÀ-ÿšžŠŽ–—]+[’”“»]?$/;
const UTF_8_PAIR = new RegExp(`[Â-ô](?![À-ÿ])[${WESTERN}]`);

const TYPESET_HERE = new RegExp(TYPESET.source, 'uy');

export function isTypesetAt(text: string, at: number): boolean {
  TYPESET_HERE.lastIndex = at;
  return TYPESET_HERE.test(text);
}

/** How many letters stand before a mark, if nothing else in the value is UTF-8. */
function typesetCount(value: string): number {
  return UTF_8_PAIR.test(value.replace(TYPESET, ' ')) ? 0 : (value.match(TYPESET)?.length ?? 0);
}

const BETWEEN_WORDS = /[\0-@[-`{-\x7f\xa0]+/;
const ONE_SCRIPT = /^\P{L}*(?:[\p{sc=Latin}\P{L}]*|[\p{sc=Cyrl}\P{L}]*|[\p{sc=Grek}\P{L}]*|[\p{Lo}\P{L}]*)$/u;
const LETTERS = String.raw`(?:\p{Lu}?(?:(?![µƒ])\p{Ll})+|\p{Lu}+|(?:(?![ªº])\p{Lo}\p{M}*)+)`;
const WELL_FORMED_WORD = new RegExp(
  String.raw`^(?:[«»“”„‘’‚‹¿¡…–—•]*${LETTERS}(?:[’–—…·]${LETTERS})*[«»“”‘’›…–—®™©°²³´†،؛؟]*|[«»“”„‘’…–—•]+|.)$`,
  'u',
);
/** No word is longer, and the patterns above are slow on what is. */
const MAX_WORD_UNITS = 60;

const wideCount = (text: string): number => text.replace(/[\0-\x7f]+/g, '').length;

/** Whether each word outside ASCII is in one script, with its capitals and marks where writing has them. */
export function isWellFormed(value: string): boolean {
  return value
    .replace(/’s\b/g, '')
    .split(BETWEEN_WORDS)
    .every(
      (word) =>
        wideCount(word) === 0 ||
        (word.length <= MAX_WORD_UNITS && ONE_SCRIPT.test(word) && WELL_FORMED_WORD.test(word)),
    );
}

/** Garbled Hebrew and Arabic have no capitals to give them away, but every other letter is the same. */
const REPEATED_LEAD = /(?:[طظ׳][^\0-\x7f]){3}/;

/** How many more bits a mend must gain for this value than for most. */
export function lookalikeBits(value: string, mended: string, actual: string, readAs: string): number {
  if (actual === 'windows-1252') return 0;
  if (actual !== 'utf-8') {
    if (looksLikeList(value)) return value.length * LIST_BITS;
    // Half of all kanji in EUC-JP are two half-width kana in cp932, and kanji are far more common.
    const isKana = /^[\0-\x7f｡-ﾟ]*$/.test(mended) && /^[\0-\xff]*$/.test(value);
    if (isKana || IS_QUOTED.test(value)) return SHORT_BITS;
    return /^[^\u2e80-\uffff]*$/.test(value) && isWellFormed(value)
      ? wideCount(mended) * WELL_FORMED_BITS
      : 0;
  }
  // A rare kanji with a kana or another kanji after it may be a code of UTF-8.
  if (/^[\u4e00-\u9fff](?:[｡-ﾟ]|[\u4e00-\u9fff]{1,3})$/.test(value)) return SHORT_BITS;
  if (readAs === 'windows-1252' || readAs === 'iso-8859-1') return typesetCount(value) * TYPESET_BITS;
  if (readAs === 'cp932' || readAs === 'gbk') return 0;
  // Lines that are drawn with box characters, and formulas.
  if (/^[\0-\x7f─-┼]*$|^[^A-Za-z]*[√∆≈¬][π∞∑∫µΩ±°][^A-Za-z]*$/.test(value) && !/[a-z]{2}/i.test(value))
    return wideCount(value) * LIST_BITS;
  if (isWellFormed(value) && !REPEATED_LEAD.test(value))
    return TYPESET_BITS * (1 + typesetCount(value)) + wideCount(mended) * WELL_FORMED_BITS;
  if (typesetCount(value) > 0 && /^[\0-\xff‘-…]*$/.test(value)) return typesetCount(value) * TYPESET_BITS;
  // Two signs that stand apart from any word may be a face or a doodle.
  return /^[\0-\x7f]*(?<![A-Za-z\d])[\xa0-¿](?![A-Za-z\d])[\0-\x7f]*$/.test(mended) ? TYPESET_BITS : 0;
}

/** The Latin letters that languages are written with, Vietnamese included. */
const USUAL_LATIN = String.raw`\0-\u017fƏəƠơƯư\u01cd-\u01dcȘ-ț\u1e00-\u1effﬀ-ﬄ`;
const STRANGER = String.raw`(?![${USUAL_LATIN}\uffff]|[\u0300-\u036f]|\ufe0f)[\p{L}\p{M}\p{Co}\p{Cn}\u0530-\u1cff]`;
const STRANGERS = new RegExp(STRANGER, 'gu');
const WIDE_PAIR = /[^\0-\x7f]{2}/u;
/** An accented letter and the marks after it, as the three bytes of one character. */
const LETTER_AND_MARKS = new RegExp(`[à-ï]${MARK}{2}`, 'g');

/**
 * Whether all that a mend from UTF-8 gives is letters of another script that stand alone, as já´´ → jᴴ does.
 * One kanji can be a whole word, so it counts only if the value reads as a letter with marks.
 */
export function givesLoneLetters(value: string, mended: string): boolean {
  const strangers = mended.match(STRANGERS)?.filter((it) => !value.includes(it));
  if (!strangers?.length || WIDE_PAIR.test(mended.replace(/[\xa0-ÿ‘-…\ufffd\uffff]/g, ' '))) return false;
  const added = [...mended].filter((it) => /[^\0-\x7f\ufffd\uffff]/.test(it) && !value.includes(it));
  if (added.length > strangers.length) return false;
  const syllables = strangers.filter((it) => it >= '\u3040').length;
  return syllables <= (value.match(LETTER_AND_MARKS)?.length ?? 0);
}
