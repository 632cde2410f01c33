/** How unlikely a text is, in bits, as a measure for choosing between its readings. */
import { ALL_LANGUAGES, type Language, scoreUnits } from '../../detect/plausibility';
import { stringToUnits } from '../../text/strings';

/** Stands for lost bytes while a repair is worked out. */
export const GAP = '\ufffd';
/** A gap whose last byte began a code for the wrong reader, which may have swallowed the ASCII after it. */
export const GREEDY_GAP = '\uffff';
export const GAPS = /[\ufffd\uffff]+/g;

const JAPANESE: Language[] = ['japanese'];
const EAST_ASIAN: Language[] = ['japanese', 'simplified', 'traditional', 'korean', 'unknown'];
const OTHERS = ALL_LANGUAGES.filter((language) => language === 'unknown' || !EAST_ASIAN.includes(language));

/** For each character, beyond what is usual. */
const IMPLAUSIBLE_BITS = 5;

const scratch = new Uint16Array(256);

/** A gap counts as a break between words. */
function unitsOf(text: string): Uint16Array {
  const units = text.length > scratch.length ? stringToUnits(text) : scratch.subarray(0, text.length);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    units[i] = unit >= 0xfffd ? 0x20 : unit;
  }
  return units;
}

/** Infinity once the bits pass `limit`. */
export function bitsInJapanese(text: string, limit = Infinity): number {
  return scoreUnits(unitsOf(text), JAPANESE, limit)?.bits ?? Infinity;
}

export function bitsInAnyLanguage(text: string, limit = Infinity): number {
  const languages = /[\u2e80-\ud7ff\ue000-\ufffc]/.test(text) ? EAST_ASIAN : OTHERS;
  const units = unitsOf(text);
  const japanese = languages === OTHERS ? scoreUnits(units, JAPANESE, limit)?.bits : undefined;
  return scoreUnits(units, languages, japanese ?? limit)?.bits ?? japanese ?? Infinity;
}

/** In the languages of an encoding, or in any if it names none. */
export function bitsIn(languages: readonly Language[] | undefined, text: string, limit = Infinity): number {
  if (!languages) return bitsInAnyLanguage(text, limit);
  return scoreUnits(unitsOf(text), languages, limit)?.bits ?? Infinity;
}

/** Whether a text reads far worse than real text in any language does. */
export function isImplausible(text: string): boolean {
  return scoreUnits(unitsOf(text.replace(GAPS, '')), ALL_LANGUAGES)!.surprise > IMPLAUSIBLE_BITS;
}

const FOREIGN = String.raw`(?:[\u0370-\u1cff]|(?=[\p{L}\p{Co}])[^\p{sc=Latin}\u02b0-\u02ff])`;
const MISPLACED_VOICING = /(?<![ｳｶ-ﾄﾊ-ﾎ\ufffd\uffff])ﾞ|(?<![ﾊ-ﾎ\ufffd\uffff])ﾟ/g;

/** What "mending" makes of correct text, and the models, which see two characters at a time, miss. */
const ODDITIES = new RegExp(
  [
    // Another script on a Latin word: it’s → it痴, Úžasný → ڞasný.
    `(?<=[A-Za-z]{2})${FOREIGN}|${FOREIGN}(?=[a-z])`,
    // A small letter that ends a word in capitals: IRMÃ» → IRMû.
    String.raw`(?<=[A-Z]{2})[^\P{Ll}a-zßµ]`,
    // Controls, unassigned code points, and letters that next to no language writes.
    String.raw`(?![əɛɔ\uffff])[\p{Cn}\x80-\x9f\u0180-\u018e\u01bb-\u01cc\u01dd-\u01ff\u0220-\u02af\u0700-\u077f\u07c0-\u07ff]`,
    MISPLACED_VOICING.source,
  ].join('|'),
  'gu',
);

/** How many more oddities the mended text has than the value had. */
export function addedOddities(value: string, mended: string): number {
  return (mended.match(ODDITIES)?.length ?? 0) - (value.match(MISPLACED_VOICING)?.length ?? 0);
}
