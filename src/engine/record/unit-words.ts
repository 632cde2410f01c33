import { type Codec, MAX_BYTES_PER_UNIT } from '../codecs/codec';
import { CR, QUOTE } from '../text/position';

/** A word has a unit's bytes in its low three, their number in the next two bits, and these marks above them. */
export const CONTROL = 1 << 26;
export const QUOTE_MARK = 1 << 27;
/** Surrogates, gaiji, codes of four bytes, and all text in an encoding with shift states or sequences. */
export const NO_WORD = 1 << 28;

export const UNLEARNT = 1 << 29;

const known = new WeakMap<Codec, UnitWords>();

/** What an encoding writes for each code unit, so that a short text needs no call of the encoder. */
export class UnitWords {
  readonly words = new Int32Array(0x10000).fill(UNLEARNT);

  private constructor(private readonly codec: Codec) {}

  static of(codec: Codec): UnitWords {
    if (!known.has(codec)) known.set(codec, new UnitWords(codec));
    return known.get(codec)!;
  }

  learn(unit: number): number {
    const { codec, words } = this;
    if (words[unit] !== UNLEARNT) return words[unit];
    if (!codec.stateless || (unit >= 0xd800 && unit <= 0xf8ff)) return (words[unit] = NO_WORD);
    const bytes = new Uint8Array(2 * MAX_BYTES_PER_UNIT);
    const length = codec.createEncoder().encode(Uint16Array.of(unit), 0, 1, bytes, 0);
    const mark = unit <= CR ? CONTROL : unit === QUOTE ? QUOTE_MARK : 0;
    const word = mark | (length << 24) | (bytes[2] << 16) | (bytes[1] << 8) | bytes[0];
    return (words[unit] = length > 3 ? NO_WORD : word);
  }
}
