/**
 * Short cuts for whole amounts, codes and days, which are most of an office's formatted cells. numfmt gives
 * the same text, in ten times the time.
 */
import { type Day, dayOfSerial } from '../../text/calendar';

/** Takes a positive whole number. */
export type QuickFormat = (value: number) => string;

/** Of a format's first section: what shows as it is, what is worked out from the day, or a code. */
export type Piece = string | ((day: number) => string) | { code: string };

const twoDigits = (number: number): string => (number < 10 ? `0${number}` : String(number));
const DAY_CODES: Partial<Record<string, (day: Day) => string>> = {
  yyyy: (day) => String(day[0]),
  yy: (day) => twoDigits(day[0] % 100),
  mm: (day) => twoDigits(day[1]),
  m: (day) => String(day[1]),
  dd: (day) => twoDigits(day[2]),
  d: (day) => String(day[2]),
};

export function quickDay(pieces: readonly Piece[]): QuickFormat | undefined {
  const writers: ((day: Day, serial: number) => string)[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') writers.push(() => piece);
    else if (typeof piece === 'function') writers.push((_, serial) => piece(serial));
    else if (Object.hasOwn(DAY_CODES, piece.code)) writers.push(DAY_CODES[piece.code]!);
    else return undefined;
  }
  return (serial) => {
    const day = dayOfSerial(serial);
    return writers.map((write) => write(day, serial)).join('');
  };
}

function grouped(value: number): string {
  const digits = String(value);
  let at = digits.length % 3 || 3;
  let text = digits.slice(0, at);
  for (; at < digits.length; at += 3) text += `,${digits.slice(at, at + 3)}`;
  return text;
}

export function quickNumber(pieces: readonly Piece[]): QuickFormat | undefined {
  // Each run of codes has a text before and after it, which may be empty.
  const texts = [''];
  const runs: string[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'function') return undefined;
    if (typeof piece === 'string') texts[runs.length] += piece;
    else if (runs.length > 0 && texts[runs.length] === '') runs[runs.length - 1] += piece.code;
    else texts[runs.push(piece.code)] = '';
  }
  const amount = runs.length === 1 && /^(?:(#,##[#0])|#*[#0])(\.0+)?$/.exec(runs[0]);
  if (amount) {
    const [before, after] = [texts[0], (amount[2] ?? '') + texts[1]];
    const digitsOf = amount[1] ? grouped : String;
    return (value) => before + digitsOf(value) + after;
  }
  if (runs.length === 0 || !runs.every((run) => /^0+$/.test(run))) return undefined;
  const width = runs.join('').length;
  return (value) => {
    const digits = String(value).padStart(width, '0');
    let text = texts[0];
    // The first run takes the digits for which the format has no place.
    for (let run = 0, at = 0, end = digits.length - width; run < runs.length; run++, at = end)
      text += digits.slice(at, (end += runs[run].length)) + texts[run + 1];
    return text;
  };
}
