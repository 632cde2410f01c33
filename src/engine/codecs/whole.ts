/** Conversions in one call, for text that is small enough to hold in memory. No BOM is added or removed. */
import { stringToUnits, unitsToString } from '../text/strings';
import { MAX_BYTES_PER_UNIT, type Codec } from './codec';

/** Invalid bytes come out as lone surrogates: see `INVALID_BYTE_BASE`. */
export function decodeAll(codec: Codec, bytes: Uint8Array): string {
  return unitsToString(codec.createDecoder().decode(bytes, true));
}

/** The codec must hold all of the text. */
export function encodeAll(codec: Codec, text: string): Uint8Array<ArrayBuffer> {
  const encoder = codec.createEncoder();
  const out = new Uint8Array((text.length + 1) * MAX_BYTES_PER_UNIT);
  const end = encoder.encode(stringToUnits(text), 0, text.length, out, 0);
  return out.slice(0, encoder.finish(out, end));
}
