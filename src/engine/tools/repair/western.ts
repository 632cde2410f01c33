/** Text that was read in a Western encoding, and was then edited, tidied or joined with correct text. */
import { isTypesetAt } from './lookalikes';
import type { Misreading } from './misreadings';
import { type Reread, reread } from './reread';
import { hasSignOfGarbling, TRAIL, WESTERN } from './screen';

const CODE = `(?:[Â-ß][${TRAIL}]|[à-ï][${TRAIL}]{2}|[ð-ô][${TRAIL}]{3})`;
const RUNS = new RegExp(`${CODE}+`, 'g');
/** Codes that correct text next to never has: Latin-1's letters and signs, punctuation, emoji, or two in a row. */
const TELLING = new RegExp(`Ã[${TRAIL}]|Â[\\xa0-¿]|â[€\\x80][${TRAIL}]|ð[Ÿ\\x9f]|${CODE}{2}`);
/** Beside a garbled stretch, anything but punctuation may be the rest of it. */
const PART_OF_CODE = new RegExp(`(?![‘’“”„«»…–—\\x85\\x91-\\x94\\xa0])[${WESTERN}]`);

/**
 * Web pages and editors turn the byte A0, a no-break space, into a space. It is put back only where no other
 * byte can have been: within a code, after Â, before another space, and in à, Š or Р at the start of a word.
 */
function withNoBreakSpaces(text: string): string {
  return text
    .replace(
      new RegExp(
        `(?<=[à-ô]|[ð-ô][${TRAIL}]) (?=[${TRAIL}])|(?<=Â) |(?<=Ã) (?= )|(?<=Ð) (?=[ÐÑ][${TRAIL}])`,
        'g',
      ),
      '\xa0',
    )
    .replace(
      /(?<![\p{L}\p{N}])(?:Å (?=[a-z]{2})|Ã (?=s(?![\p{L}'’])|qu(?:el[ae]s?|ilo)\b))/gu,
      (it) => `${it[0]}\xa0`,
    )
    .replace(/(?<![\p{L}\p{N}])Ã (?=\S)/gu, 'Ã\xa0 ');
}

/** What windows-1252 has for the controls that Latin-1 makes of its punctuation. */
const PUNCTUATION = new Map(
  [...'\x80\x84\x85\x91\x92\x93\x94\x96\x97\x99'].map((it, i) => [it, '€„…‘’“”–—™'[i]]),
);
/** DOS and Mac text has letters for these bytes, so each must stand where only its mark would. */
const MARK_AS_CONTROL = new RegExp(
  [
    String.raw`(?<![^\s(])[\x84\x91\x93](?=[\p{L}\p{N}][^]*[\x92-\x94”’])`,
    String.raw`(?<=[\x84\x91\x93“„‘][^]*\S)[\x92-\x94](?![\p{L}\p{N}])`,
    String.raw`(?<=[A-Za-z]{2}|\bI)\x92(?=(?:s|t|d|m|ll|re|ve)\b)`,
    String.raw`(?<= )[\x96\x97](?= )|(?<=\d)\x96(?=\d)|(?<=\d ?)\x80(?!\S)|(?<!\S)\x80(?= ?\d)`,
    // At the end of a value, 85 may be the line end of a mainframe.
    String.raw`(?<=[À-ÿ])\x85(?= )|(?<=[’”])\x85`,
  ].join('|'),
  'gu',
);
/** Beyond this, looking for the other quotation mark takes too long. */
const MAX_QUOTED_UNITS = 2000;

/** Windows-1252 that was read as Latin-1. Undefined unless that explains every control. */
export function withPunctuation(text: string): string | undefined {
  if (!/[\x80-\x9f]/.test(text) || text.length > MAX_QUOTED_UNITS) return undefined;
  const mended = text.replace(MARK_AS_CONTROL, (control) => PUNCTUATION.get(control)!);
  return /[\x80-\x9f]/.test(mended) ? undefined : mended;
}

/** Whether a text that has lost a no-break space shows enough other garbling for that to be believed. */
const MAY_LACK_SPACE = new RegExp(`${TELLING.source}|[a-z]Ã  |^Å [^]*${CODE}`);

/** For a text that cannot be reread as it is: tries it with the no-break spaces that it may have had. */
export function rereadWithSpaces(
  text: string,
  misreading: Misreading,
  latin1: Misreading,
): Reread | undefined {
  const { codes, isSingleByte } = misreading.reader;
  if (!isSingleByte || codes[0xa0] !== 0xa0 || !/[^\0-\x7f] /.test(text)) return undefined;
  // The patterns are written for Latin-1, which has a character for each byte.
  const bytes = text.replace(/[^\0-\x7f\ufffd]/g, (it) =>
    String.fromCharCode(codes[it.charCodeAt(0)] || 0x100),
  );
  if (bytes.includes('\u0100') || !MAY_LACK_SPACE.test(bytes)) return undefined;
  const spaced = withNoBreakSpaces(bytes);
  return spaced === bytes ? undefined : reread(spaced, latin1, false);
}

/** For a text that is garbled in part: mends those stretches, if the rest is sound. */
export function rereadInPart(text: string, latin1: Misreading): Reread | undefined {
  if (!TELLING.test(text)) return undefined;
  let isSound = true;
  // Among correct text, Å and a space may be correct too.
  const source = withNoBreakSpaces(text).replace(/Å\xa0/g, (it) => (text.includes(it) ? it : 'Å '));
  const mended = source.replace(RUNS, (run: string, at: number) => {
    if (isTypesetAt(source, at) && !TELLING.test(run.slice(1))) return run;
    const result = reread(run, latin1, false);
    const neighbours = source.charAt(at - 1) + source.charAt(at + run.length);
    if (!result || PART_OF_CODE.test(neighbours)) isSound = false;
    return result?.text ?? run;
  });
  const punctuated = withPunctuation(mended);
  const rest = source.replace(RUNS, ' ');
  if (!isSound || hasSignOfGarbling(punctuated ? rest.replace(/[\x80-\x9f]/g, ' ') : rest)) return undefined;
  return { text: punctuated ?? mended, lostBits: 0 };
}
