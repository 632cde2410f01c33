/** Strict validity of a whole file. Tight loops skip what is plainly valid, and the decoder rules on the rest. */
import type { Codec, DirectTables } from '../codecs/codec';
import { type Progress, readChunks, type Source } from '../io';
import { endsLine, FIRST_TRAIL_BYTE } from './sample';
import { skipUtf8, utf8LineFrom } from './utf-8-scan';

const NO_PAIRS = new Uint16Array(0x10000);

export interface Trouble {
  kind: 'invalid' | 'utf-8-line';
  offset: number;
}

/** Returns `end`, or the place of a code that the tables lack or that starts a run which may be UTF-8. */
function skipByTables(
  { single, double = NO_PAIRS }: DirectTables,
  hasEveryAccent: boolean,
  view: DataView,
  at: number,
  end: number,
): number {
  while (at + 3 < end) {
    if (hasEveryAccent) at = skipLoneAccents(view, at, end);
    const word = view.getInt32(at, true);
    const high = word & 0x80808080;
    if (high === 0) {
      at += 4;
    } else if ((word & 0x80) === 0) {
      at += (31 - Math.clz32(high & -high)) >> 3;
    } else {
      if (startsLikeUtf8(word)) return at;
      at = skipRun(single, double, view, at);
      if (view.getUint8(at) >= 0x80) return at;
    }
  }
  while (at < end && view.getUint8(at) < 0x80) at++;
  return at;
}

/**
 * Western text has an accent every few words, at which a loop over ASCII would guess wrong. This one passes
 * every lone byte from A0, and leaves four bytes before `end`.
 */
function skipLoneAccents(view: DataView, at: number, end: number): number {
  for (; at + 6 < end; at += 3) {
    const word = view.getInt32(at, true);
    const belowA0 = ~((word << 1) | (word << 2));
    if ((word & ((word >> 8) | belowA0) & 0x808080) !== 0) break;
  }
  return at;
}

/** One code of two, three or four bytes, and then no stray continuation byte. */
function startsLikeUtf8(word: number): boolean {
  if ((word & 0xc0c0) !== 0x80c0) return false;
  return ((word & 0xc00000) === 0x800000) === ((word & 0x20) !== 0);
}

/** Skips codes outside ASCII. The caller has made sure that an ASCII character follows somewhere. */
function skipRun(single: Uint16Array, double: Uint16Array, view: DataView, at: number): number {
  for (let lead; (lead = view.getUint8(at)) >= 0x80;) {
    if (double[view.getUint16(at)] !== 0) at += 2;
    else if (single[lead] !== 0) at++;
    else break;
  }
  return at;
}

/**
 * The first invalid byte. In a legacy encoding, also the first line that is valid UTF-8 and that
 * `readsAsUtf8` accepts, since such a line can be valid in both.
 */
export async function findTrouble(
  source: Source,
  codec: Codec,
  progress: Progress,
  readsAsUtf8?: (line: Uint8Array) => boolean,
): Promise<Trouble | undefined> {
  const decoder = codec.createDecoder();
  const tables = codec.info.unicode ? undefined : codec.directTables;
  const hasEveryAccent = tables?.single.subarray(0xa0).includes(0) === false;
  const canSkip = tables !== undefined || codec.info.mimeName === 'UTF-8';
  let position = 0;
  let decoded = 0;
  let trouble: Trouble | undefined;

  function decode(chunk: Uint8Array, start: number, end: number, last = false): number {
    // A decoder may take a BOM at the start of its input, which a later place must not seem to be.
    if (tables && decoded === 0 && position + start > 0)
      decoded += decoder.decode(Uint8Array.of(0x20), true).length;
    const skipped = position + start - decoded;
    decoder.decode(chunk.subarray(start, end), last);
    decoded += end - start;
    if (decoder.invalidCount > 0)
      trouble ??= { kind: 'invalid', offset: skipped + decoder.firstInvalidOffset };
    return end;
  }

  function check(chunk: Uint8Array): void {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    const afterRun = (at: number): number => {
      while (at < chunk.length && chunk[at++] >= FIRST_TRAIL_BYTE);
      return at;
    };
    // The decoder takes both ends of the chunk, where a code may be split. It is flushed before each skip.
    const end = canSkip ? chunk.findLastIndex((byte) => byte < FIRST_TRAIL_BYTE) + 1 : 0;
    let at = position === 0 || end === 0 ? 0 : decode(chunk, 0, afterRun(0), true);
    while (at < end && !trouble) {
      at = tables ? skipByTables(tables, hasEveryAccent, view, at, end) : skipUtf8(chunk, view, at, end);
      if (at === end) break;
      if (tables) noteUtf8Line(chunk, at);
      const next = tables ? skipRun(tables.single, tables.double ?? NO_PAIRS, view, at) : at;
      at = chunk[next] < 0x80 ? next : decode(chunk, next, afterRun(next), true);
    }
    const firstHigh = tables ? chunk.subarray(at).findIndex((byte) => byte >= 0x80) : -1;
    if (firstHigh >= 0 && position + chunk.length === source.size) noteUtf8Line(chunk, at + firstHigh);
    decode(chunk, at, chunk.length);
  }

  function noteUtf8Line(chunk: Uint8Array, at: number): void {
    const line = readsAsUtf8 && utf8LineFrom(chunk, at);
    if (line && readsAsUtf8(line)) trouble ??= { kind: 'utf-8-line', offset: position + at };
  }

  for await (const chunk of readChunks(source, progress)) {
    check(chunk);
    if (trouble) return trouble;
    position += chunk.length;
  }
  decode(new Uint8Array(0), 0, 0, true);
  return trouble;
}

/** The number of the line on which a byte lies. */
export async function lineAt(
  source: Source,
  codec: Codec,
  offset: number,
  progress: Progress,
): Promise<number> {
  const decoder = codec.createDecoder();
  let line = 1;
  let previous = 0;
  for await (const chunk of readChunks(source, progress)) {
    const units = decoder.decode(chunk.subarray(0, offset), false);
    for (let i = 0; i < units.length; previous = units[i++]) if (endsLine(previous, units[i])) line++;
    offset -= chunk.length;
    if (offset <= 0) break;
  }
  return line;
}
