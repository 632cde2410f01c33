import { KERNEL_CODES } from '../io';

/** How many of a pattern's first units the filter looks at. */
export const OPENING_UNITS = 4;

// A pattern of 2 units owns bit 0, one of 3 units bits 1–2, and a longer one bits 3–5: a bit for each
// pair of neighbours in its opening.
const FIRST_BIT_BY_LENGTH = [0, 0, 0b1, 0b10, 0b1000];

/**
 * Gives the first index from `start` at which a pattern's opening may end, or `units.length`. `units`
 * has at most `KERNEL_CODES`, and must not change between calls that pass the same object.
 */
export type OpeningFilter = (units: Uint16Array, start: number) => number;

interface Tables {
  /** By unit: a hash of its symbol in 18 bits, and bit 18 if it is a whole pattern. */
  hashes: Int32Array;
  /** By the hashes of two neighbours. */
  pairs: Uint8Array;
}

const HASH_BITS = 18;

/** Like the kernel, and for its reasons, the loop works on its closure's buffers and on literals. */
function createSearch(): (tables: Tables, units: Uint16Array, start: number) => number {
  const hashes = new Int32Array(0x10000);
  const pairs = new Uint8Array(1 << HASH_BITS);
  const text = new Uint16Array(KERNEL_CODES);
  const loaded: { tables?: Tables; units?: Uint16Array } = {};

  const search = (start: number, limit: number): number => {
    let previous = 0;
    let state = 0;
    for (let i = start | 0, end = limit | 0; i < end; i = (i + 1) | 0) {
      const hash = hashes[text[i]];
      state = ((state << 1) | 0b001011) & pairs[((previous >> 1) ^ hash) & 0x3ffff];
      if (((state & 0b100101) | (hash >> 18)) !== 0) return i;
      previous = hash;
    }
    return limit;
  };

  return (tables, units, start) => {
    if (loaded.tables !== tables) {
      hashes.set(tables.hashes);
      pairs.set(tables.pairs);
    }
    if (loaded.units !== units) text.set(units);
    loaded.tables = tables;
    loaded.units = units;
    return search(start, units.length);
  };
}

const search = createSearch();

/**
 * Skips the text in which no pattern can start, so that the automaton wakes only near a likely match. It is
 * a shift-and search over hashed pairs of symbols, whose loop has no branch that ordinary text takes.
 */
export function createOpeningFilter(patterns: readonly string[], symbolOf: Int32Array): OpeningFilter {
  const whole = new Set(
    patterns.filter(({ length }) => length === 1).map((one) => symbolOf[one.charCodeAt(0)]),
  );
  const hashes = new Int32Array(symbolOf.length);
  for (let unit = 0; unit < hashes.length; unit++) {
    const symbol = symbolOf[unit];
    if (symbol !== 0)
      hashes[unit] =
        (Math.imul(symbol, 0x9e3779b1) >>> (32 - HASH_BITS)) | (Number(whole.has(symbol)) << HASH_BITS);
  }
  const pairs = new Uint8Array(1 << HASH_BITS);
  for (const pattern of patterns) {
    const length = Math.min(OPENING_UNITS, pattern.length);
    for (let i = 1; i < length; i++) {
      const slot = (hashes[pattern.charCodeAt(i - 1)] >> 1) ^ hashes[pattern.charCodeAt(i)];
      pairs[slot & (pairs.length - 1)] |= FIRST_BIT_BY_LENGTH[length] << (i - 1);
    }
  }
  const tables = { hashes, pairs };
  return (units, start) => search(tables, units, start);
}
