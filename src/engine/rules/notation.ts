/** `U+XXXX` in the editor's fields, for characters that cannot be typed. Rule files never use it. */
import { formatCodePoint } from '../text/strings';

/** With the full-width forms that a Japanese keyboard gives. */
const DIGIT = '[0-9A-Fa-f０-９Ａ-Ｆａ-ｆ]';
const PREFIX = '[UuＵｕ][+＋]';
/** One space between two codes only separates them. */
const CODE = new RegExp(`${PREFIX}(${DIGIT}{4,6})(?: (?=${PREFIX}${DIGIT}{4}))?`, 'gu');
/** What a field would hide or lose, what would be taken for a code, and what would then run into one. */
const UNTYPABLE = String.raw`[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]|(?=${PREFIX}${DIGIT}{4}).`;
const UNTYPABLE_RUN = new RegExp(`(?:${UNTYPABLE})(?:${UNTYPABLE}|${DIGIT}| )*`, 'gu');

/** A code that names no character stays as it was typed. */
export function fromNotation(typed: string): string {
  return typed.replace(CODE, (code, digits: string) => {
    const codePoint = parseInt(digits.normalize('NFKC'), 16);
    const isCharacter = codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff);
    return isCharacter ? String.fromCodePoint(codePoint) : code;
  });
}

/** What to put in a field so that `fromNotation` gives `text` back. */
export function toNotation(text: string): string {
  return text.replace(UNTYPABLE_RUN, (run) =>
    Array.from(run, (character) => formatCodePoint(character.codePointAt(0)!)).join(' '),
  );
}
