/**
 * Where quotes open and close, as Excel reads them: a quote opens only at the start of a field, and is
 * ordinary text anywhere else. Only the fast kernel has a copy of this rule, inside its loops.
 */
import { CR, LF, QUOTE } from '../text/position';

export const FIELD_START = 0;
export const BARE = 1;
export const QUOTED = 2;
/** After a quote in a quoted field. It was the closing one, unless another follows. */
export const QUOTE_IN_QUOTED = 3;

export type Quoting = typeof FIELD_START | typeof BARE | typeof QUOTED | typeof QUOTE_IN_QUOTED;

/** The end-of-file mark of MS-DOS. */
export const END_MARK = 0x1a;

/** What joining files leaves at the start of a line: one's end mark, the next one's BOM. A quote after it opens. */
export function isJoinMark(unit: number): boolean {
  return unit === 0xfeff || unit === END_MARK;
}

/** The state after one more code unit. */
export function quotingAfter(state: Quoting, unit: number, delimiter: number): Quoting {
  if (state === QUOTED) return unit === QUOTE ? QUOTE_IN_QUOTED : QUOTED;
  if (unit === QUOTE) return state === BARE ? BARE : QUOTED;
  return unit === delimiter || unit === LF || unit === CR ? FIELD_START : BARE;
}

export function endsInQuotes(text: string, delimiter: string): boolean {
  const delimiterUnit = delimiter.charCodeAt(0);
  let state: Quoting = FIELD_START;
  for (let i = 0; i < text.length; i++) state = quotingAfter(state, text.charCodeAt(i), delimiterUnit);
  return state === QUOTED;
}

/** As RFC 4180 wants it: no quote in a bare field, no text after a closing quote, and none left open. */
export function isStrictlyQuoted(text: string, delimiter: string): boolean {
  const delimiterUnit = delimiter.charCodeAt(0);
  let state: Quoting = FIELD_START;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    const next = quotingAfter(state, unit, delimiterUnit);
    if (next === BARE && (unit === QUOTE || state === QUOTE_IN_QUOTED)) return false;
    state = next;
  }
  return state !== QUOTED;
}
