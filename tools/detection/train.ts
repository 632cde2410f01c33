/** Counts pairs of symbols, and turns the counts into the model that language-model.ts describes. */
import { COST_STEP, LanguageModel, type PackedModel } from '../../src/engine/detect/language-model';
import {
  CLASS_COUNT,
  CLASS_MEMBER_BITS,
  classOf,
  SEPARATOR,
  symbolOf,
} from '../../src/engine/detect/symbols';

/** Texts, each with an optional frequency, and their share of the model whatever their amount. */
export type Material = readonly [share: number, texts: readonly (string | readonly [string, number])[]];

/** Real files hold things that the material lacks, so nothing may be too unlikely. */
const MAX_TRANSITION_BITS = 14;
const UNLISTED_EXTRA_BITS = 6;
const CLASS_SHARE_OF_PAIR = 0.06;
/** Less of the material than this says nothing about a class. */
const NOTICEABLE_SHARE = 1e-5;
const DEFAULT_TYPICAL_BITS = 7;
const MAX_PAIR_SYMBOLS = 255;

type Pair = readonly [previous: number, symbol: number, share: number];

function add(counts: Map<number, number>, key: number, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

function countPairs(materials: readonly Material[]): Pair[] {
  const shares = new Map<number, number>();
  for (const [share, texts] of materials) {
    const counts = new Map<number, number>();
    let total = 0;
    for (const entry of texts) {
      const [text, weight] = typeof entry === 'string' ? [entry, 1] : entry;
      let previous = SEPARATOR;
      for (let i = 0; i <= text.length; i++) {
        const symbol = i < text.length ? symbolOf(text.charCodeAt(i)) : SEPARATOR;
        add(counts, (previous << 16) | symbol, weight);
        total += weight;
        previous = symbol;
      }
    }
    for (const [key, count] of counts) add(shares, key, (share * count) / total);
  }
  return [...shares].map(([key, share]) => [key >>> 16, key & 0xffff, share]);
}

function sumBy(pairs: readonly Pair[], keyOf: (pair: Pair) => number): Map<number, number> {
  const sums = new Map<number, number>();
  for (const pair of pairs) add(sums, keyOf(pair), pair[2]);
  return sums;
}

const steps = (bits: number): number => Math.max(0, Math.round(bits / COST_STEP));
const perClass = (valueOf: (index: number) => number): number[] =>
  Array.from({ length: CLASS_COUNT }, (_, index) => valueOf(index));

function groupByCost(entries: readonly (readonly [text: string, cost: number])[]): string[] {
  const groups: string[][] = [];
  for (const [text, cost] of entries) (groups[cost] ??= []).push(text);
  return Array.from(groups, (group) => group?.sort().join('') ?? '');
}

function classModel(pairs: readonly Pair[]): PackedModel {
  const classShares = sumBy(pairs, ([, symbol]) => classOf(symbol));
  const transitionShares = sumBy(
    pairs,
    ([previous, symbol]) => classOf(previous) * CLASS_COUNT + classOf(symbol),
  );
  const shareOf = (index: number): number => classShares.get(index) ?? 0;
  const unlisted = perClass((index) =>
    steps(CLASS_MEMBER_BITS[index] + (shareOf(index) > NOTICEABLE_SHARE ? UNLISTED_EXTRA_BITS : 0)),
  );
  const transitions = Array.from({ length: CLASS_COUNT ** 2 }, (_, at) => {
    const seen = (transitionShares.get(at) ?? 0) + NOTICEABLE_SHARE / CLASS_COUNT;
    const bits = -Math.log2(seen / (shareOf(Math.floor(at / CLASS_COUNT)) + NOTICEABLE_SHARE));
    return steps(Math.min(bits, MAX_TRANSITION_BITS));
  });
  const symbols = [...sumBy(pairs, ([, symbol]) => symbol)]
    .filter(([symbol]) => shareOf(classOf(symbol)) > NOTICEABLE_SHARE && (symbol & 0xf800) !== 0xd800)
    .map(
      ([symbol, share]) =>
        [String.fromCharCode(symbol), steps(-Math.log2(share / shareOf(classOf(symbol))))] as const,
    )
    .filter(([text, cost]) => cost < unlisted[classOf(text.charCodeAt(0))]);
  return { transitions, symbols: groupByCost(symbols), unlisted, pairs: [], typical: [] };
}

/** The pairs that the class model gets most wrong, whether they are commoner than it says or rarer. */
function tellingPairs(pairs: readonly Pair[], base: LanguageModel, limit: number, ascii: boolean): string[] {
  const observed = sumBy(pairs, ([previous, symbol]) => (previous << 16) | symbol);
  const alphabet = [...sumBy(pairs, ([previous]) => previous)]
    .filter(([, share]) => share > 10 * NOTICEABLE_SHARE)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_PAIR_SYMBOLS);
  const rated = alphabet.flatMap(([previous, share]) =>
    alphabet
      .filter(([symbol]) => (previous | symbol) < 0x80 === ascii)
      .map(([symbol]) => {
        const expected = 2 ** -base.bitsAfter(previous, symbol);
        const seen = (observed.get((previous << 16) | symbol) ?? 0) / share;
        const chance = seen * (1 - CLASS_SHARE_OF_PAIR) + expected * CLASS_SHARE_OF_PAIR;
        const gain = share * (chance - expected) * Math.log2(chance / expected);
        return { text: String.fromCharCode(previous, symbol), cost: steps(-Math.log2(chance)), gain };
      }),
  );
  rated.sort((a, b) => b.gain - a.gain);
  return groupByCost(rated.slice(0, limit).map(({ text, cost }) => [text, cost]));
}

/** A character is charged for itself, and for the return to ASCII after it. */
function typicalCosts(pairs: readonly Pair[], model: LanguageModel): number[] {
  const shares = sumBy(pairs, ([, symbol]) => (symbol < 0x80 ? -1 : classOf(symbol)));
  const bits = new Map<number, number>();
  for (const [previous, symbol, share] of pairs) {
    if ((previous | symbol) >= 0x80)
      add(bits, classOf(symbol < 0x80 ? previous : symbol), share * model.bitsAfter(previous, symbol));
  }
  return perClass((index) => {
    const share = shares.get(index) ?? 0;
    return steps(share > 100 * NOTICEABLE_SHARE ? bits.get(index)! / share : DEFAULT_TYPICAL_BITS);
  });
}

/** The `ascii` model lists only pairs within ASCII, and the others list none of those. */
export function train(materials: readonly Material[], pairLimit: number, ascii = false): PackedModel {
  const pairs = countPairs(materials);
  const base = classModel(pairs);
  const model = { ...base, pairs: tellingPairs(pairs, new LanguageModel(base), pairLimit, ascii) };
  return { ...model, typical: typicalCosts(pairs, new LanguageModel(model)) };
}
