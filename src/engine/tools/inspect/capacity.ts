/** Which encodings hold a text without loss, and in how many bytes. */
import { type Codec, MAX_BYTES_PER_UNIT } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import { encodeAll } from '../../codecs/whole';
import { Repertoire } from '../../replace/repertoire';
import { formatCodePoint, hex, stringToUnits, unitsToString } from '../../text/strings';
import type { CharacterUse } from './census';

export interface Capacity {
  encoding: string;
  /** With the BOM that the encoding writes. Null if a character would be lost. */
  size: number | null;
  /** How many characters it lacks, counting each use, and the first few of them. */
  missing: number;
  examples: string[];
}

const EXAMPLES = 5;

function lacking(codec: Codec, uses: readonly CharacterUse[]): Capacity {
  return {
    encoding: codec.info.name,
    size: null,
    missing: uses.reduce((sum, { count }) => sum + count, 0),
    examples: uses.slice(0, EXAMPLES).map(({ codePoint }) => String.fromCodePoint(codePoint)),
  };
}

function sizeFromCounts(codec: Codec, uses: readonly CharacterUse[]): number {
  const encoder = codec.createEncoder();
  const out = new Uint8Array(3 * MAX_BYTES_PER_UNIT);
  return uses.reduce((size, { codePoint, count }) => {
    const units = stringToUnits(String.fromCodePoint(codePoint));
    return size + count * encoder.encode(units, 0, units.length, out, 0);
  }, 0);
}

/** For encodings in which a character's bytes depend on its neighbours. Null if the text is not held. */
async function sizeByEncoding(codec: Codec, text: AsyncIterable<Uint16Array>): Promise<number | null> {
  const repertoire = codec.sequences.length > 0 ? new Repertoire(codec.info.name, codec) : undefined;
  const openers = new Set(codec.sequences.map((sequence) => sequence.charCodeAt(0)));
  const encoder = codec.createEncoder();
  let out = new Uint8Array(MAX_BYTES_PER_UNIT);
  let size = 0;
  function write(units: Uint16Array): boolean {
    if (repertoire && !repertoire.holds(unitsToString(units))) return false;
    const room = (units.length + 1) * MAX_BYTES_PER_UNIT;
    if (out.length < room) out = new Uint8Array(room);
    size += encoder.encode(units, 0, units.length, out, 0);
    return true;
  }
  // A piece's last character waits if the next piece could make it a sequence.
  let waiting = new Uint16Array(0);
  for await (const piece of text) {
    const units = new Uint16Array(waiting.length + piece.length);
    units.set(waiting);
    units.set(piece, waiting.length);
    const end = openers.has(units[units.length - 1]) ? units.length - 1 : units.length;
    if (!write(units.subarray(0, end))) return null;
    waiting = units.slice(end);
  }
  return write(waiting) ? size + encoder.finish(out, 0) : null;
}

/** `readText` gives the text again, and is called only where the counts cannot tell the size. */
export async function capacityOf(
  encoding: string,
  uses: readonly CharacterUse[],
  readText: () => AsyncIterable<Uint16Array>,
): Promise<Capacity> {
  const codec = await loadCodec(encoding);
  const inSequences = new Set(Array.from(codec.sequences.join(''), (character) => character.codePointAt(0)));
  const unheld = uses.filter(({ codePoint }) => !codec.holds(codePoint));
  if (unheld.some(({ codePoint }) => !inSequences.has(codePoint))) return lacking(codec, unheld);
  const isAdditive = codec.stateless && !uses.some(({ codePoint }) => inSequences.has(codePoint));
  const size = isAdditive ? sizeFromCounts(codec, uses) : await sizeByEncoding(codec, readText());
  if (size === null) return lacking(codec, unheld);
  const { name, writesBom, bom } = codec.info;
  return { encoding: name, size: size + (writesBom ? (bom?.length ?? 0) : 0), missing: 0, examples: [] };
}

/** `8E 52` */
export function formatBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(' ');
}

export interface CharacterBytes {
  text: string;
  codes: string[];
  /** `bytes` is null where the encoding lacks the character. It has shift bytes, but no BOM. */
  encodings: { encoding: string; bytes: string | null }[];
}

export async function characterBytes(text: string, encodings: readonly string[]): Promise<CharacterBytes> {
  const codePoints = Array.from(text, (character) => character.codePointAt(0)!);
  const rows = encodings.map(async (encoding) => {
    const codec = await loadCodec(encoding);
    const isHeld = codec.sequences.includes(text) || codePoints.every((codePoint) => codec.holds(codePoint));
    return { encoding, bytes: isHeld ? formatBytes(encodeAll(codec, text)) : null };
  });
  return { text, codes: codePoints.map(formatCodePoint), encodings: await Promise.all(rows) };
}
