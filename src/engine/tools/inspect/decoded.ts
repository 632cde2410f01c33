import type { Decoder } from '../../codecs/codec';
import { type Progress, readChunks, type Source } from '../../io';

export const BOM = 0xfeff;

/** The text of a source without its BOM, in pieces that are not empty and last until the next is asked for. */
export async function* decodedChunks(
  source: Source,
  decoder: Decoder,
  progress: Progress,
): AsyncGenerator<Uint16Array> {
  let atStart = true;
  function* pieceOf(units: Uint16Array): Generator<Uint16Array> {
    const start = atStart && units[0] === BOM ? 1 : 0;
    atStart &&= units.length === 0;
    if (units.length > start) yield units.subarray(start);
  }
  for await (const chunk of readChunks(source, progress)) yield* pieceOf(decoder.decode(chunk, false));
  yield* pieceOf(decoder.decode(new Uint8Array(0), true));
}
