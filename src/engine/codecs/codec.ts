/** What every encoding offers the rest of the engine. Text travels as UTF-16 code units. */
import type { Problem } from '../problems/problem';

export interface EncodingInfo {
  /** The canonical name, in lower case. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly codePage?: number;
  /** The preferred MIME name, as HTML and XML declare it. */
  readonly mimeName: string;
  /** Where the encoding is listed. */
  readonly group: string;
  /** Whether it holds every Unicode scalar value and belongs to the UTF family. */
  readonly unicode: boolean;
  /** The byte order mark that announces it, for the UTF family. */
  readonly bom?: readonly number[];
  /** Whether output starts with `bom` by default. Encoders never write it, nor decoders strip it. */
  readonly writesBom: boolean;
}

export interface Codec {
  readonly info: EncodingInfo;
  /** Whether the code point can be written and reads back as itself. False for surrogates. */
  holds(codePoint: number): boolean;
  /** Sequences of several code points that have one code, though a part may not be held alone. */
  readonly sequences: readonly string[];
  /** Whether each code point is always written as the same bytes, whatever surrounds it. */
  readonly stateless: boolean;
  /** Present where the byte-to-byte kernel can read this encoding. */
  readonly directTables?: DirectTables;
  createDecoder(): Decoder;
  createEncoder(): Encoder;
}

/**
 * The reading tables of a stateless encoding in which bytes below 0x80 stand for ASCII, and no byte
 * below 0x30 is ever part of a longer code. An entry is the BMP code point, or 0 for anything else
 * (a lead byte, an invalid code, a longer code, a supplementary character or a sequence).
 */
export interface DirectTables {
  /** Indexed by byte. */
  readonly single: Uint16Array;
  /** Indexed by `lead << 8 | trail`. Absent for single-byte encodings. */
  readonly double?: Uint16Array;
}

/**
 * Decoding never stops. Each invalid byte comes out as the lone surrogate `INVALID_BYTE_BASE + byte`,
 * which valid text cannot contain. No lone high surrogate is ever produced.
 */
export const INVALID_BYTE_BASE = 0xdc00;

/** No decoder keeps more than this many bytes for its next call. `mixed` judges a line by so many. */
export const MAX_HELD_BYTES = 1 << 12;

export interface Decoder {
  /**
   * Decodes the next bytes. An unfinished code waits for the next call, or is invalid if `last`.
   * The result never ends inside a surrogate pair, and is valid until the next call.
   */
  decode(bytes: Uint8Array, last: boolean): Uint16Array;
  /** Where the first invalid byte was, counted over all bytes given to this decoder, or -1. */
  readonly firstInvalidOffset: number;
  readonly invalidCount: number;
  /** What the report should say about how the bytes so far were read. */
  warnings?(): Problem[];
}

/** No encoder needs more room than this for a code unit, shift bytes included. */
export const MAX_BYTES_PER_UNIT = 8;

export interface Encoder {
  /** Whether neighbouring characters can share a byte, as in UTF-7, until `finish` parts them. */
  readonly sharesBytes?: true;
  /**
   * Writes `units[start, end)` to `out` from `at`, and returns the new end. The caller passes only
   * text that the codec holds, in whole characters and sequences, and leaves room for
   * `end - start + 1` units. Unless `sharesBytes`, the bytes so far decode to the text so far.
   */
  encode(units: Uint16Array, start: number, end: number, out: Uint8Array, at: number): number;
  /** Returns to the initial shift state, and returns the new end. Encoding may go on afterwards. */
  finish(out: Uint8Array, at: number): number;
}
