import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { requireInputEncoding } from '../codecs/registry';
import { checkLayoutOptions } from '../formats/layout-options';
import { createRuler } from '../record/output';
import { type BuiltinDictionary, loadBuiltinDictionary } from '../rules/builtin/dictionary';
import type { Rule } from '../rules/rule';
import { createFallback, type Fallback } from '../replace/fallback';
import { Fitter } from '../replace/fit';
import type { ConvertOptions } from '../options';
import { loadRepertoire, type Repertoire } from '../replace/repertoire';
import { Stages } from '../replace/stages';

/** All that follows from the options and rules alone, so that many files can share it. */
export interface Plan {
  readonly options: ConvertOptions;
  readonly output: Codec;
  readonly writesBom: boolean;
  readonly repertoire: Repertoire;
  readonly dictionary: BuiltinDictionary | undefined;
  readonly fallback: Fallback;
  readonly stages: Stages;
  /** How many bytes a text takes in the output. */
  readonly measure: (text: string) => number;
}

let latest: { key: string; rules: readonly Rule[]; plan: Plan } | undefined;

/** Throws for options that cannot work. A repeated call with the same `rules` array costs nothing. */
export async function preparePlan(options: ConvertOptions, rules: readonly Rule[]): Promise<Plan> {
  if (options.inputEncoding !== 'auto') requireInputEncoding(options.inputEncoding);
  const key = JSON.stringify({ ...options, inputEncoding: '', sheet: '' });
  if (latest?.key === key && (latest.rules === rules || latest.rules.length + rules.length === 0)) {
    return latest.plan;
  }
  checkLayoutOptions(options);
  const output = await loadCodec(options.outputEncoding, options);
  const repertoire = await loadRepertoire(output, options);
  const fallback = await createFallback(options, output, repertoire);
  const dictionary = options.builtin
    ? await loadBuiltinDictionary(repertoire.holds, options.builtinOff)
    : undefined;
  const stages = new Stages(options.clean, rules, repertoire, new Fitter(repertoire, dictionary, fallback));
  const plan = {
    options: { ...options },
    output,
    writesBom: output.info.writesBom && options.bom,
    repertoire,
    dictionary,
    fallback,
    stages,
    measure: createRuler(output),
  };
  latest = { key, rules, plan };
  return plan;
}
