import type { Codec } from '../../codecs/codec';
import { CR, LF } from '../../text/position';
import { type Progress, throwIfCancelled } from '../../io';
import { isHighSurrogate, unitsToString } from '../../text/strings';
import { cellsBetween, decoderAt, MARGIN_BYTES, type SeekableSource, type Span } from './cells';
import { BOM } from './decoded';

const BLOCK_BYTES = 1 << 22;
/** A match is placed by decoding about this much again, byte by byte. */
const PIECE_BYTES = 1 << 15;

/** Takes the text piece by piece, and gives the place it seeks, in code units from the first piece's start. */
type Finder = (units: Uint16Array, unitsBefore: number) => [start: number, end: number] | undefined;

async function* piecesOf(
  source: SeekableSource,
  start: number,
  end: number,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  for (let offset = start; offset < end; offset += BLOCK_BYTES) {
    throwIfCancelled(progress);
    progress.onProgress?.(offset);
    const block = await source.read(offset, Math.min(end, offset + BLOCK_BYTES));
    for (let at = 0; at < block.length; at += PIECE_BYTES) yield block.subarray(at, at + PIECE_BYTES);
  }
}

/** The bytes behind the place that `find` picks in the text from `from` on. */
async function locate(
  source: SeekableSource,
  codec: Codec,
  from: number,
  find: Finder,
  progress: Progress,
): Promise<Span | undefined> {
  let decoder = await decoderAt(source, codec, from);
  const marks: { offset: number; units: number }[] = [];
  let offset = from;
  let count = 0;
  let found: ReturnType<Finder>;
  for await (const piece of piecesOf(source, from, source.size, progress)) {
    marks.push({ offset, units: count });
    offset += piece.length;
    const units = decoder.decode(piece, offset === source.size);
    found = find(units, count);
    if (found) break;
    count += units.length;
  }
  if (!found) return undefined;

  // A decoder cannot be rewound, so a second one catches up, to a mark safely before the match.
  const [start, end] = found;
  const mark = marks.findLast(({ units }) => units + MARGIN_BYTES < start) ?? marks[0];
  decoder = await decoderAt(source, codec, from);
  for await (const piece of piecesOf(source, from, mark.offset, { signal: progress.signal }))
    decoder.decode(piece, false);
  let first: number | undefined;
  count = mark.units;
  for (const cell of await cellsBetween(source, codec, decoder, mark.offset, offset)) {
    count += cell.text.length;
    if (count > start) first ??= cell.offset;
    if (first !== undefined && count >= end)
      return { offset: first, length: cell.offset + cell.length - first };
  }
  return undefined;
}

/** Searches the decoded text, so the second byte of 表 is not taken for a backslash, and both codes of 髙 match. */
export function findText(
  source: SeekableSource,
  codec: Codec,
  wanted: string,
  from: number,
  progress: Progress,
): Promise<Span | undefined> {
  let tail = '';
  const find: Finder = (units, unitsBefore) => {
    const text = tail + unitsToString(units);
    const at = text.indexOf(wanted);
    const start = unitsBefore - tail.length + at;
    tail = text.slice(Math.max(0, text.length - wanted.length + 1));
    return at < 0 ? undefined : [start, start + wanted.length];
  };
  return locate(source, codec, from, find, progress);
}

/** The character at a line and column as the log counts them, or the line's end if it is shorter. */
export function findPlace(
  source: SeekableSource,
  codec: Codec,
  place: { line: number; column: number },
  progress: Progress,
): Promise<Span | undefined> {
  let line = 1;
  let column = 1;
  let previous = 0;
  const find: Finder = (units, unitsBefore) => {
    for (let i = 0; i < units.length; i++) {
      const unit = units[i];
      const isCounted = !(unit === LF && previous === CR) && !(unit === BOM && line === 1 && column === 1);
      previous = unit;
      if (!isCounted) continue;
      const endsLine = unit === LF || unit === CR;
      if (line === place.line && (endsLine || column === place.column))
        return [unitsBefore + i, unitsBefore + i + 1];
      if (isHighSurrogate(unit)) i++;
      if (endsLine) line++;
      column = endsLine ? 1 : column + 1;
    }
    return undefined;
  };
  return locate(source, codec, 0, find, progress);
}

export async function findBytes(
  source: SeekableSource,
  wanted: Uint8Array,
  from: number,
  progress: Progress,
): Promise<Span | undefined> {
  for (let offset = from; offset < source.size; offset += BLOCK_BYTES) {
    throwIfCancelled(progress);
    progress.onProgress?.(offset);
    const block = await source.read(offset, offset + BLOCK_BYTES + wanted.length - 1);
    for (let at = block.indexOf(wanted[0]); at >= 0; at = block.indexOf(wanted[0], at + 1)) {
      let length = 1;
      while (length < wanted.length && block[at + length] === wanted[length]) length++;
      if (length === wanted.length) return { offset: offset + at, length };
    }
  }
  return undefined;
}
