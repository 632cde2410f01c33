import type { Codec } from '../../codecs/codec';
import { unitsToString } from '../../text/strings';

/** Reports malformed input at an index of the text that the step was given. */
export type Fail = (index: number) => never;

/**
 * One direction of one kind. It turns as much of `text` as is settled into `output`, and gets the rest again
 * with what follows. On the side that is bytes, a string has one code unit per byte.
 */
export type Step = (text: string, last: boolean, fail: Fail) => Stepped | Promise<Stepped>;

export interface Stepped {
  output: string;
  consumed: number;
}

export interface StepSetup {
  charset: Codec;
  binary: boolean;
  fileName: string;
  mimeForm: 'b' | 'q';
}

export type Scheme = Record<'encode' | 'decode', (setup: StepSetup) => Step>;

/** Longer than any escape, so that one which starts before this margin is whole. */
const MARGIN = 48;

export function toBinaryString(bytes: Uint8Array): string {
  return unitsToString(new Uint16Array(bytes));
}

export function fromBinaryString(text: string): Uint8Array {
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

/** Replaces short matches. `replace` gives undefined for a malformed one. */
export function replacing(pattern: RegExp, replace: (match: string) => string | undefined): Step {
  return (text, last, fail) => {
    const settled = last ? text.length : Math.max(0, text.length - MARGIN);
    let output = '';
    let cursor = 0;
    for (const { 0: match, index } of text.matchAll(pattern)) {
      if (index >= settled) break;
      output += text.slice(cursor, index) + (replace(match) ?? fail(index));
      cursor = index + match.length;
    }
    const splitsPair = (text.codePointAt(settled - 1) ?? 0) > 0xffff;
    const consumed = Math.max(cursor, splitsPair ? settled - 1 : settled);
    return { output: output + text.slice(cursor, consumed), consumed };
  };
}

/** How much of the text is whole lines. */
export function wholeLines(text: string, last: boolean): number {
  return last ? text.length : text.lastIndexOf('\n') + 1;
}
