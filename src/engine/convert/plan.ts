import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { requireEncoding } from '../codecs/registry';
import { parseDelimiter } from '../formats/delimiter';
import { loadBuiltinDictionary } from '../rules/builtin/dictionary';
import type { Rule } from '../rules/rule';
import { createFallback } from './fallback';
import { Fitter } from './fit';
import type { ConvertOptions } from './options';
import { Repertoire } from './repertoire';
import { Stages } from './stages';

/** All that follows from the options and rules alone, so that many files can share it. */
export interface Plan {
  readonly options: ConvertOptions;
  readonly output: Codec;
  readonly repertoire: Repertoire;
  readonly stages: Stages;
}

let latest: { key: string; rules: readonly Rule[]; plan: Plan } | undefined;

/** Throws for options that cannot work. A repeated call with the same `rules` array costs nothing. */
export async function preparePlan(options: ConvertOptions, rules: readonly Rule[]): Promise<Plan> {
  if (options.inputEncoding !== 'auto') requireEncoding(options.inputEncoding);
  const key = JSON.stringify({ ...options, inputEncoding: '' });
  if (latest?.key === key && (latest.rules === rules || latest.rules.length + rules.length === 0)) {
    return latest.plan;
  }
  parseDelimiter(options.delimiter);
  const output = await loadCodec(requireEncoding(options.outputEncoding).name);
  const repertoire = new Repertoire(output);
  const fallback = createFallback(options, repertoire, output.info.name);
  const dictionary = options.builtin ? await loadBuiltinDictionary(repertoire.holds) : undefined;
  const stages = new Stages(rules, repertoire, new Fitter(repertoire, dictionary, fallback));
  const plan = { options: { ...options }, output, repertoire, stages };
  latest = { key, rules, plan };
  return plan;
}
