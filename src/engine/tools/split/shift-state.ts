import { type ByteLayout, ESC, escapeLength, SHIFT_IN, SHIFT_OUT } from '../inspect/byte-layout';

/** What a reader of a stateful encoding remembers. Sets are named by their escape sequence, without ESC. */
export interface ShiftState {
  readonly g0: string;
  /** Empty until the file names one, as ISO-2022-KR does once. */
  readonly g1: string;
  readonly shifted: boolean;
}

export const INITIAL_STATE: ShiftState = { g0: '(B', g1: '', shifted: false };

/** The bytes that take a reader from one state to the other. None in an encoding without states. */
export function shiftBytes(from: ShiftState, to: ShiftState): Uint8Array {
  let escapes = '';
  if (to.g1 !== '' && to.g1 !== from.g1) escapes += `\x1b${to.g1}`;
  if (to.g0 !== from.g0) escapes += `\x1b${to.g0}`;
  if (escapes === '' && from.shifted === to.shifted) return new Uint8Array(0);
  const codes = Array.from(escapes, (character) => character.charCodeAt(0));
  return Uint8Array.from([...(from.shifted ? [SHIFT_IN] : []), ...codes, ...(to.shifted ? [SHIFT_OUT] : [])]);
}

const LONGEST_ESCAPE = 4;

/** Follows the state through bytes that come in any pieces. */
export class ShiftTracker {
  state = INITIAL_STATE;
  /** The escape sequence that has begun. */
  private escape: number[] = [];

  constructor(private readonly layout: ByteLayout) {}

  read(bytes: Uint8Array): void {
    const { hasShifts, hasEscapes, shiftOutlastsLine, cr, lf } = this.layout;
    if (!hasShifts && !hasEscapes) return;
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i];
      if (byte === ESC && hasEscapes) this.escape = [ESC];
      else if (this.escape.length > 0) this.continueEscape(byte);
      if (byte === SHIFT_OUT || byte === SHIFT_IN) this.shift(hasShifts && byte === SHIFT_OUT);
      else if (!shiftOutlastsLine && (byte === lf[0] || byte === cr[0])) this.shift(false);
    }
  }

  private shift(shifted: boolean): void {
    if (shifted !== this.state.shifted) this.state = { ...this.state, shifted };
  }

  private continueEscape(byte: number): void {
    this.escape.push(byte);
    if (escapeLength(this.escape, 0) > 0) {
      const set = String.fromCharCode(...this.escape.slice(1));
      if (set.includes(')')) this.state = { ...this.state, g1: set };
      else if (/^[($]/.test(set)) this.state = { ...this.state, g0: set, shifted: false };
    } else if (byte >= 0x20 && byte <= 0x2f && this.escape.length < LONGEST_ESCAPE) {
      return;
    }
    this.escape = [];
  }
}
