import type { Input } from '../../engine/convert/input';

const [QUOTE, CR, LF] = [0x22, 0x0d, 0x0a];
/** In an encoding with direct tables, no lower byte is part of a longer code. */
const FIRST_TRAIL_BYTE = 0x30;

/** Whole rows, counted without reading their text. */
export interface Skimmed {
  end: number;
  /** How many lines each row has. */
  heights: number[];
  /** How many cells the widest has. */
  width: number;
}

/** Takes rows from `start` until they fill `length` bytes, and stops before any that is not plainly quoted. */
export type Skim = (bytes: Uint8Array, start: number, length: number) => Skimmed;

/** Some ten times as fast as reading the rows. The encoding's LF must be one byte, whatever precedes it. */
export function createSkim({ codec, layout: { table } }: Input): Skim | undefined {
  const delimiter = table ? table.delimiter.charCodeAt(0) : -1;
  if (delimiter >= (codec.info.unicode ? 0x80 : FIRST_TRAIL_BYTE)) return undefined;
  const quote = table && table.quotes !== false ? QUOTE : -1;
  const highest = Math.max(delimiter, QUOTE);

  return (bytes, start, length) => {
    const skimmed: Skimmed = { end: start, heights: [], width: 0 };
    let [height, width, fieldStart, inQuotes] = [1, 1, start, false];
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > highest) continue;
      if (byte === CR) {
        if (bytes[at + 1] !== LF) break;
      } else if (inQuotes) {
        if (byte === LF) height++;
        if (byte !== quote) continue;
        const next = bytes[at + 1];
        if (next === quote) at++;
        else if (next === delimiter || next === CR || next === LF) inQuotes = false;
        else break;
      } else if (byte === delimiter) {
        width++;
        fieldStart = at + 1;
      } else if (byte === quote) {
        if (at !== fieldStart) break;
        inQuotes = true;
      } else if (byte === LF) {
        skimmed.heights.push(height);
        skimmed.width = Math.max(skimmed.width, width);
        skimmed.end = fieldStart = at + 1;
        if (at - start >= length) break;
        height = width = 1;
      }
    }
    return skimmed;
  };
}
