import { createOpeningFilter, OPENING_UNITS, type OpeningFilter } from './opening-filter';

const ROOT = 0;
const NONE = -1;

/**
 * An Aho–Corasick automaton over UTF-16 code units, in typed arrays. It finds every occurrence of
 * every pattern in one pass.
 */
export class Automaton {
  /** A dense number for each unit that occurs in a pattern, else 0. */
  private readonly symbolOf = new Int32Array(0x10000);
  private readonly fromRoot: Int32Array;
  /** Open addressing; a slot is (state, symbol, next state), and free while its state is the root. */
  private readonly slots: Int32Array;
  private readonly slotShift: number;
  /** Bit `symbol % 32` is set for each edge out of a state, which spares most look-ups in `slots`. */
  private readonly edgeBits: Int32Array;
  private readonly failure: Int32Array;
  /** The patterns that end at a state form a list: this is its head, and `nextPattern` its links. */
  private readonly firstPattern: Int32Array;
  private readonly nextPattern: Int32Array;
  private readonly findOpening: OpeningFilter;

  /** `fold` maps units that count as equal to one unit. Patterns are not empty. */
  constructor(patterns: readonly string[], fold?: Uint16Array) {
    const stateLimit = patterns.reduce((sum, pattern) => sum + pattern.length, 1);
    const slotBits = Math.ceil(Math.log2(stateLimit * 1.5));
    this.slotShift = 32 - slotBits;
    this.slots = new Int32Array(3 << slotBits);
    this.edgeBits = new Int32Array(stateLimit);
    this.failure = new Int32Array(stateLimit);
    this.firstPattern = new Int32Array(stateLimit).fill(NONE);
    this.nextPattern = new Int32Array(patterns.length).fill(NONE);
    this.fromRoot = new Int32Array(this.numberSymbols(patterns, fold) + 1);
    this.build(patterns);
    this.findOpening = createOpeningFilter(patterns, this.symbolOf);
  }

  /** Calls `found` for each occurrence of a pattern. */
  findAll(text: string, found: (pattern: number) => void): void {
    let state = ROOT;
    for (let i = 0; i < text.length; i++) {
      state = this.step(state, this.symbolOf[text.charCodeAt(i)]);
      for (let pattern = this.firstPattern[state]; pattern !== NONE; pattern = this.nextPattern[pattern]) {
        found(pattern);
      }
    }
  }

  /** The index of the last unit of the first occurrence that `accepts` takes, or `units.length`. */
  findFirst(units: Uint16Array, start: number, accepts: (pattern: number, end: number) => boolean): number {
    const { symbolOf, firstPattern, nextPattern } = this;
    for (let i = start; i < units.length;) {
      const hint = this.findOpening(units, i);
      if (hint === units.length) break;
      i = Math.max(i, hint + 1 - OPENING_UNITS);
      for (let state = ROOT; i < units.length && (i <= hint || state !== ROOT); i++) {
        state = this.step(state, symbolOf[units[i]]);
        for (let pattern = firstPattern[state]; pattern !== NONE; pattern = nextPattern[pattern]) {
          if (accepts(pattern, i + 1)) return i;
        }
      }
    }
    return units.length;
  }

  private step(from: number, symbol: number): number {
    for (let state = from; state !== ROOT; state = this.failure[state]) {
      if ((this.edgeBits[state] & (1 << symbol)) === 0) continue;
      const next = this.slots[this.slotOf(state, symbol) + 2];
      if (next !== ROOT) return next;
    }
    return this.fromRoot[symbol];
  }

  /** The slot that holds this edge, or the free one where it belongs. */
  private slotOf(state: number, symbol: number): number {
    const { slots } = this;
    let slot = (Math.imul(Math.imul(state, 0x85ebca6b) + symbol, 0x9e3779b1) >>> this.slotShift) * 3;
    while (slots[slot] !== ROOT && (slots[slot] !== state || slots[slot + 1] !== symbol)) {
      slot += 3;
      if (slot === slots.length) slot = 0;
    }
    return slot;
  }

  private numberSymbols(patterns: readonly string[], fold: Uint16Array | undefined): number {
    const { symbolOf } = this;
    let count = 0;
    for (const pattern of patterns) {
      for (let i = 0; i < pattern.length; i++) {
        symbolOf[fold ? fold[pattern.charCodeAt(i)] : pattern.charCodeAt(i)] ||= ++count;
      }
    }
    fold?.forEach((folded, unit) => (symbolOf[unit] = symbolOf[folded]));
    return count;
  }

  /** Grows the trie a level at a time, so that each failure link points at finished states. */
  private build(patterns: readonly string[]): void {
    const states = new Int32Array(patterns.length);
    let stateCount = 1;
    let unfinished = patterns.map((_, index) => index);
    for (let depth = 0; unfinished.length > 0; depth++) {
      for (const index of unfinished) {
        const parent = states[index];
        const symbol = this.symbolOf[patterns[index].charCodeAt(depth)];
        let state = parent === ROOT ? this.fromRoot[symbol] : this.slots[this.slotOf(parent, symbol) + 2];
        if (state === ROOT) this.addState((state = stateCount++), parent, symbol);
        states[index] = state;
        if (depth + 1 < patterns[index].length) continue;
        this.nextPattern[index] = this.firstPattern[state];
        this.firstPattern[state] = index;
      }
      unfinished = unfinished.filter((index) => depth + 1 < patterns[index].length);
    }
  }

  private addState(state: number, parent: number, symbol: number): void {
    if (parent === ROOT) {
      this.fromRoot[symbol] = state;
      return;
    }
    this.failure[state] = this.step(this.failure[parent], symbol);
    this.firstPattern[state] = this.firstPattern[this.failure[state]];
    const slot = this.slotOf(parent, symbol);
    this.slots[slot] = parent;
    this.slots[slot + 1] = symbol;
    this.slots[slot + 2] = state;
    this.edgeBits[parent] |= 1 << symbol;
  }
}
