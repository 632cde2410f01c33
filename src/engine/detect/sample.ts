/** Gathers the parts of a file that can tell encodings apart, however much ASCII lies around them. */
import { ByteCollector, type Progress, readChunks, type Source } from '../io';
import { CR, LF } from '../text/position';
import { concatBytes, unitsToString } from '../text/strings';

const ESC = 0x1b;
/** In UTF-8 and the encodings with direct tables, a byte below this is always a character of its own. */
export const FIRST_TRAIL_BYTE = 0x30;
/** How much ASCII is kept on either side of a telling byte, within its line. */
const CONTEXT_BYTES = 80;
/** After an escape sequence, bytes that look like ASCII are the text itself. */
const ESCAPED_CONTEXT_BYTES = 1024;

export interface Sample {
  /** Whole characters, except at the end of an incomplete sample. Empty for plain ASCII. */
  bytes: Uint8Array;
  /** Whether it has every byte of the file that is outside ASCII. */
  complete: boolean;
  /** Where in the file the first telling byte is. */
  offset: number;
}

/** Whether an escape sequence of ISO 2022 may start here. A terminal's colours start with `ESC [`. */
function startsDesignation(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] !== ESC) return false;
  return (
    at + 2 >= bytes.length || bytes[at + 1] === 0x24 || (bytes[at + 1] === 0x28 && bytes[at + 2] !== 0x42)
  );
}

export function nextTellingByte(bytes: Uint8Array, view: DataView, at: number): number {
  for (; at < bytes.length; at++) {
    for (; at + 4 < bytes.length; at += 4) {
      const word = view.getInt32(at, true);
      // Subtracting borrows from a byte's top bit only where the XOR left a zero, which was an ESC.
      if (((word | ((word ^ 0x1b1b1b1b) - 0x01010101)) & 0x80808080) !== 0) break;
    }
    if (bytes[at] >= 0x80 || startsDesignation(bytes, at)) break;
  }
  return at;
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** CRLF is one line end. */
export function endsLine(previous: number, byte: number): boolean {
  return byte === CR || (byte === LF && previous !== CR);
}

export async function collectSample(source: Source, limit: number, progress: Progress): Promise<Sample> {
  const kept = new Uint8Array(limit + 1);
  let length = 0;
  let offset = -1;
  let position = 0;
  /** How many more ASCII bytes to keep. */
  let context = 0;
  for await (const chunk of readChunks(source, progress)) {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let at = 0; at < chunk.length;) {
      if (context === 0) {
        const telling = nextTellingByte(chunk, view, at);
        if (telling === chunk.length) break;
        if (offset < 0) offset = position + telling;
        const earliest = Math.max(at, telling - CONTEXT_BYTES);
        for (at = telling; at > earliest && !isLineEnd(chunk[at - 1]);) at--;
        context = CONTEXT_BYTES + 1;
      }
      if (length >= limit) return { bytes: kept.subarray(0, length), complete: false, offset };
      const byte = (kept[length++] = chunk[at++]);
      if (byte === ESC) context = ESCAPED_CONTEXT_BYTES;
      else if (byte >= 0x80) context = CONTEXT_BYTES;
      else if (isLineEnd(byte)) context = 0;
      else if (--context === 0) kept[length++] = LF;
    }
    position += chunk.length;
  }
  return { bytes: kept.subarray(0, length), complete: true, offset };
}

/** Up to `length` bytes from `start`. */
export async function readFrom(
  source: Source,
  start: number,
  length: number,
  progress: Progress,
): Promise<Uint8Array> {
  const collector = new ByteCollector();
  for await (const chunk of readChunks(source, progress)) {
    collector.write(chunk.subarray(start, start + length - collector.length));
    start = Math.max(0, start - chunk.length);
    if (collector.length === length) break;
  }
  return collector.bytes();
}

/** The line that has the byte at `offset`, and those after it, cut where no character can be split. */
export async function linesFrom(
  source: Source,
  offset: number,
  length: number,
  progress: Progress,
): Promise<Uint8Array> {
  const before = Math.min(offset, length / 2);
  const bytes = await readFrom(source, offset - before, length, progress);
  const isBreak = (byte: number): boolean => byte < FIRST_TRAIL_BYTE;
  const head = bytes.subarray(0, before);
  const start =
    head.findLastIndex(isLineEnd) + 1 || (offset === before ? 0 : head.findIndex(isBreak) + 1 || before);
  const end = bytes.length < length ? length : bytes.findLastIndex(isBreak) + 1;
  return bytes.subarray(start, end > before ? end : length);
}

/** A word's bytes outside ASCII, with the letter or trail byte on either side. */
const TELLING_WORD = /[A-Za-z]?[\x80-\xff]+(?:[0-~][\x80-\xff]+)*[@-~]?/g;
/** A word this long may count twice: its coming again makes it less likely to be a stray sign. */
const LONG_WORD_BYTES = 4;

/** Of even length, so that taking some away leaves two-byte codes in step. */
const RULED_LINE = /((?:[^\r\n]{2}){1,4}?)\1{2,}/g;

/**
 * Shortens ruled lines (━━━, ☆★☆★) and makes NUL padding a space. The models take each repeat for a new surprise,
 * which would let one such line outweigh a file. Not for UTF-16 or UTF-32.
 */
export function withoutFiller(bytes: Uint8Array): Uint8Array {
  const text = asLatin1(bytes)
    .replace(/\0+/g, ' ')
    .replace(RULED_LINE, (run, unit: string) => (/[\x80-\xff]/.test(unit) ? unit + unit : run));
  return Uint8Array.from(text, (byte) => byte.charCodeAt(0));
}

/** Such a line reads as some row of signs in every encoding, and so speaks for none. */
export function isRuledLine(line: Uint8Array): boolean {
  const text = asLatin1(line);
  const countHigh = (part: string): number => part.replace(/[^\x80-\xff]/g, '').length;
  return countHigh(text.replace(RULED_LINE, '')) * 2 < countHigh(text);
}

/** For matching bytes against a pattern. */
export function asLatin1(bytes: Uint8Array): string {
  return unitsToString(Uint16Array.from(bytes));
}

/** Leaves out lines that bring no new word. A thousand rows with `±5` say no more than one, which also reads as `ｱ5`. */
export function withoutRepeats(bytes: Uint8Array, longWordCount = 2): Uint8Array {
  const counts = new Map<string, number>();
  function isNew(word: string): boolean {
    const count = counts.get(word) ?? 0;
    counts.set(word, count + 1);
    return count < (word.length < LONG_WORD_BYTES ? 1 : longWordCount);
  }
  return concatBytes(
    linesOf(bytes).filter((line) => {
      const words = asLatin1(line).match(TELLING_WORD);
      return !words || words.filter(isNew).length > 0;
    }),
  );
}

/** Each with its line end. */
export function linesOf(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = [];
  let start = 0;
  for (let at = 1; at <= bytes.length; at++) {
    if (at < bytes.length && (!isLineEnd(bytes[at - 1]) || isLineEnd(bytes[at]))) continue;
    lines.push(bytes.subarray(start, at));
    start = at;
  }
  return lines;
}
