/** How many of a pattern's first units the filter looks at. */
export const OPENING_UNITS = 4;

const TABLE_BITS = 18;
// A pattern of 2 units owns bit 0, one of 3 units bits 1–2, and a longer one bits 3–5: a bit for each
// pair of neighbours in its opening.
const FIRST_BIT_BY_LENGTH = [0, 0, 0b1, 0b10, 0b1000];
const FIRST_BITS = 0b001011;
const LAST_BITS = 0b100101;

function pairSlot(first: number, second: number): number {
  return Math.imul((first << 16) | second, 0x9e3779b1) >>> (32 - TABLE_BITS);
}

/**
 * Skips the text in which no pattern can start, so that the automaton wakes only near a likely match. It is
 * a shift-and search over hashed pairs of symbols, whose loop has no branch that ordinary text takes.
 */
export class OpeningFilter {
  private readonly pairs = new Uint8Array(1 << TABLE_BITS);
  /** 1 for each symbol that is a whole pattern. */
  private readonly alone = new Uint8Array(0x10001);

  constructor(patterns: readonly string[], symbolOf: Int32Array) {
    for (const pattern of patterns) {
      const length = Math.min(OPENING_UNITS, pattern.length);
      const symbol = (index: number): number => symbolOf[pattern.charCodeAt(index)];
      if (length === 1) this.alone[symbol(0)] = 1;
      for (let i = 1; i < length; i++)
        this.pairs[pairSlot(symbol(i - 1), symbol(i))] |= FIRST_BIT_BY_LENGTH[length] << (i - 1);
    }
  }

  /** The first index from `start` at which a pattern's opening may end, or `units.length`. */
  find(units: Uint16Array, start: number, symbolOf: Int32Array): number {
    const { pairs, alone } = this;
    let previous = 0;
    let state = 0;
    for (let i = start; i < units.length; i++) {
      const symbol = symbolOf[units[i]];
      state = ((state << 1) | FIRST_BITS) & pairs[pairSlot(previous, symbol)];
      if (((state & LAST_BITS) | alone[symbol]) !== 0) return i;
      previous = symbol;
    }
    return units.length;
  }
}
