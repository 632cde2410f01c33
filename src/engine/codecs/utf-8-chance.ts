/**
 * Tells real UTF-8 from legacy text that is valid UTF-8 by chance, without a language model. The chance codes
 * are nearly all of two bytes: ﾐｷ in cp932 reads as з, 치 in EUC-KR as ġ, and 谢谢 in GB18030 as лл.
 */
const MARKS_OF_REAL_TEXT = new RegExp(
  [
    // A rare kanji and half of the next make one long code, and leave a trail byte that reads as ASCII.
    '[\\u0800-\\ud7ff\\ue000-\\uffff](?![@-~])|[\\u2010-\\u30ff\\ud800-\\udbff]',
    // An accented letter in a word, or as a word between others.
    '[A-Za-z][À-žƠ-ưȘ-ț]|[À-žƠ-ưȘ-ț][a-z]|[a-z] [àåèéíó] [a-z]',
    // A sign on the side of a figure or word where it belongs.
    '[£¥§©±] ?\\d|[\\dA-Za-z][°²³®½\\u00a0]|\\d ?[×÷µμΩ]|°[CF]|[µμ][A-Za-z]|[«¿¡] ?[A-Za-z]',
    // A word of Greek, Cyrillic, Hebrew or Arabic.
    ...['Ά-ώ', 'Ѐ-Я', 'а-џ', '\u05d0-\u05ea', '\u0621-\u064a'].map(
      (letters, i) => `([${letters}])(?!\\${i + 1})[${letters}]{3}`,
    ),
    '[Ѐ-Я][а-џ]{3}',
  ].join('|'),
);

/** `text` is the bytes read as UTF-8. False leaves the question open: `α` alone is real, and is also ﾎｱ. */
export function isSurelyUtf8(text: string): boolean {
  return MARKS_OF_REAL_TEXT.test(text);
}
