/** A character model of one language. Costs are bits: the negative binary logarithm of a probability. */
import { CLASS_COUNT, classOf } from './symbols';

/** Generated costs are whole numbers of this many bits. */
export const COST_STEP = 0.5;

export interface PackedModel {
  /** The cost of a class after a class, at `previous * CLASS_COUNT + next`. */
  readonly transitions: readonly number[];
  /** At each cost, the symbols that have it within their class. */
  readonly symbols: readonly string[];
  /** By class, the cost of a symbol that is not listed. */
  readonly unlisted: readonly number[];
  /** At each cost, the pairs whose second symbol has it after the first. At most 255 symbols take part. */
  readonly pairs: readonly string[];
  /** By class, what a character outside ASCII costs on average in real text. */
  readonly typical: readonly number[];
}

export class LanguageModel {
  /** These two hold costs plus one, so that 0 means none. */
  private readonly symbolCosts = new Uint8Array(0x10000);
  private readonly pairCosts = new Uint8Array(0x10000);
  /** The row and column of a symbol in `pairCosts`, or 0. */
  private readonly pairIndex = new Uint8Array(0x10000);
  private readonly transitions: Uint8Array;
  private readonly unlisted: Uint8Array;
  readonly typicalBits: Float64Array;

  constructor({ transitions, symbols, unlisted, pairs, typical }: PackedModel) {
    this.transitions = Uint8Array.from(transitions);
    this.unlisted = Uint8Array.from(unlisted);
    this.typicalBits = Float64Array.from(typical, (cost) => cost * COST_STEP);
    symbols.forEach((list, cost) => {
      for (let i = 0; i < list.length; i++) this.symbolCosts[list.charCodeAt(i)] = cost + 1;
    });
    let indexed = 0;
    const indexOf = (symbol: number): number => (this.pairIndex[symbol] ||= ++indexed);
    pairs.forEach((list, cost) => {
      for (let i = 0; i < list.length; i += 2)
        this.pairCosts[(indexOf(list.charCodeAt(i)) << 8) | indexOf(list.charCodeAt(i + 1))] = cost + 1;
    });
  }

  bitsAfter(previous: number, symbol: number): number {
    const pair = this.pairCosts[(this.pairIndex[previous] << 8) | this.pairIndex[symbol]];
    if (pair !== 0) return (pair - 1) * COST_STEP;
    const symbolClass = classOf(symbol);
    const listed = this.symbolCosts[symbol];
    const within = listed === 0 ? this.unlisted[symbolClass] : listed - 1;
    return (this.transitions[classOf(previous) * CLASS_COUNT + symbolClass] + within) * COST_STEP;
  }
}
