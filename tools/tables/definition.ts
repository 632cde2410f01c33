/** An encoding as the generator sees it, and the pieces that definitions are made of. */
import { createRequire } from 'node:module';
import { requireEncoding } from '../../src/engine/codecs/registry';
import type { CodeTable } from '../../src/engine/codecs/table';

export type Mapping = readonly [code: number, codePoint: number];

export interface Definition extends Pick<CodeTable, 'family' | 'leads' | 'sequences' | 'readSequences'> {
  /** The canonical name in the registry. */
  readonly name: string;
  /** Credited in the generated file. */
  readonly source: string;
  /** Codes that may be written. Of several for one code point the first is, and the rest are only read. */
  readonly writes: readonly Mapping[];
  /** Codes that are only read. Where `writes` has the same code, `writes` wins. */
  readonly alsoReads?: readonly Mapping[];
  readonly fourByte?: readonly Mapping[];
}

export const WHATWG =
  'the indexes of the WHATWG Encoding Standard (CC BY 4.0), from the text-encoding package';

const require = createRequire(import.meta.url);
const indexes = require('text-encoding/lib/encoding-indexes.js')['encoding-indexes'];

/** A WHATWG index, with each pointer turned into its code. */
export function whatwgIndex(name: string, codeOf: (pointer: number) => number): Mapping[] {
  const index: (number | null)[] = indexes[name];
  return index.flatMap((codePoint, pointer) => (codePoint === null ? [] : [[codeOf(pointer), codePoint]]));
}

/** The first ordinal and code point of each run of GB18030's four-byte codes. */
export const GB18030_RANGES: readonly Mapping[] = indexes['gb18030-ranges'];

/** Consecutive codes for consecutive code points. */
export function run(firstCode: number, lastCode: number, firstCodePoint: number): Mapping[] {
  return Array.from({ length: lastCode - firstCode + 1 }, (_, i) => [firstCode + i, firstCodePoint + i]);
}

export const ASCII = run(0, 0x7f, 0);

/** In ISO 2022, ESC, SO and SI would be read back as shifts. */
export const ASCII_WITHOUT_SHIFTS = ASCII.filter(([byte]) => ![0x1b, 0x0e, 0x0f].includes(byte));

export const CODEPAGE =
  'the tables of the codepage package (Apache-2.0), which has them from Unicode and Windows';

const codePages: Record<number, { dec: (string | undefined)[] }> = require('codepage');

/** The codepage package's table for an encoding. In those that it took from Windows, bytes 0 and 1 are garbled. */
export function codePage(name: string): Mapping[] {
  return codePages[requireEncoding(name).codePage!].dec.flatMap((character, code): Mapping[] => {
    if (code <= 1) return [[code, code]];
    return character === undefined || character === '\ufffd' ? [] : [[code, character.codePointAt(0)!]];
  });
}

/** Gives some codes another code point. */
export function override(mappings: readonly Mapping[], changes: readonly Mapping[]): Mapping[] {
  const changed = new Map(changes);
  return mappings.map(([code, codePoint]) => [code, changed.get(code) ?? codePoint]);
}

export function within(mappings: readonly Mapping[], ...ranges: [first: number, last: number][]): Mapping[] {
  return mappings.filter(([code]) => ranges.some(([first, last]) => code >= first && code <= last));
}

/** The code at a pointer, where lead bytes count up from `firstLead` and each takes all these trail bytes. */
export function grid(
  firstLead: number,
  ...trailRanges: [first: number, last: number][]
): (pointer: number) => number {
  const trails = trailRanges.flatMap(([first, last]) => run(first, last, 0).map(([trail]) => trail));
  return (pointer) =>
    ((firstLead + Math.floor(pointer / trails.length)) << 8) | trails[pointer % trails.length];
}
