// The engine in memory, with the built-in dictionary and the log on.
import { DEFAULT_OPTIONS } from '../src/engine/options';
import { runConversion } from '../src/engine/convert/run';
import { type ByteSink, bytesSource } from '../src/engine/io';
import type { Rule } from '../src/engine/rules/rule';

export const ROWS = 100_000;
export const TURNS = 4;
/** The first run of a turn pays for the garbage of the contender before, or for compiling rules. */
export const RUNS_PER_TURN = 3;
export const NO_RULES: Rule[] = [];

/** Like its peers, it leaves the whole result in memory. */
export const result = new Uint8Array(ROWS * 400);
export function ours(
  bytes: Uint8Array,
  inputEncoding: string,
  outputEncoding: string,
  rules = NO_RULES,
  sink?: ByteSink,
): Promise<unknown> {
  let length = 0;
  const keep: ByteSink = (part) => {
    result.set(part, length);
    length += part.length;
  };
  const options = { ...DEFAULT_OPTIONS, inputEncoding, outputEncoding, bom: false };
  return runConversion({
    source: bytesSource('roster.csv', bytes),
    options,
    rules,
    output: sink ?? keep,
    log: () => {},
  });
}
