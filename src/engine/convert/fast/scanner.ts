import { CR, LF, QUOTE } from '../position';
import type { NewlineCounts } from '../report';

/**
 * The kernel's counterpart for decoded text: finds how many whole lines from `start` have only units
 * that `plain` marks with 1, and do not end inside quotes. `plain` has 0 for CR, LF and the quote.
 */
export function scanCleanLines(
  plain: Uint8Array,
  delimiter: number,
  quoteIsClean: boolean,
  units: Uint16Array,
  start: number,
  end: number,
): NewlineCounts & { read: number } {
  let read = start;
  let crlf = 0;
  let lf = 0;
  let cr = 0;
  let quoted = false;
  let mayOpenAt = start;
  for (let i = start; i < end; i++) {
    while (
      i + 4 < end &&
      (plain[units[i]] & plain[units[i + 1]] & plain[units[i + 2]] & plain[units[i + 3]]) === 1
    )
      i += 4;
    while (i < end && plain[units[i]] === 1) i++;
    if (i === end) break;
    const unit = units[i];
    if (unit === QUOTE && quoteIsClean) {
      if (quoted) mayOpenAt = i + 1;
      quoted = !quoted && delimiter >= 0 && (i === mayOpenAt || units[i - 1] === delimiter);
      continue;
    }
    // A CR at the very end may be half of a CRLF.
    if (quoted || (unit !== LF && (unit !== CR || i + 1 === end))) break;
    if (unit === LF) lf++;
    else if (units[i + 1] !== LF) cr++;
    else {
      crlf++;
      i++;
    }
    read = mayOpenAt = i + 1;
  }
  return { read, crlf, lf, cr };
}
