import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { requireInputEncoding } from '../codecs/registry';
import { parseDelimiter } from '../csv/delimiter';
import { checkLayoutOptions } from '../formats/layout-options';
import { ProblemError } from '../problems/problem';
import { createRuler } from '../record/output';
import { createGaijiStages, type GaijiStages } from '../replace/gaiji';
import { StageSets } from '../replace/stage-sets';
import { type BuiltinDictionary, loadBuiltinDictionary } from '../rules/builtin/dictionary';
import type { Rule } from '../rules/rule';
import { createFallback, type Fallback } from '../replace/fallback';
import { Fitter } from '../replace/fit';
import type { ConvertOptions } from '../options';
import { loadRepertoire, type Repertoire } from '../replace/repertoire';
import type { Stages } from '../replace/stages';

/** The parts that take time to build: all that decides what a value becomes. */
interface Replacing {
  readonly output: Codec;
  readonly repertoire: Repertoire;
  readonly dictionary: BuiltinDictionary | undefined;
  readonly fallback: Fallback;
  readonly gaiji: GaijiStages | undefined;
  readonly stageSets: StageSets;
  /** With every rule, whatever columns it is limited to. */
  readonly stages: Stages;
}

/** All that follows from the options and rules alone, so that many files can share it. */
export interface Plan extends Replacing {
  readonly options: ConvertOptions;
  readonly writesBom: boolean;
  /** If it is not to be the input's. */
  readonly outputDelimiter: string | undefined;
  /** How many bytes a text takes in the output. */
  readonly measure: (text: string) => number;
}

const REPLACING_KEYS = [
  ...['outputEncoding', 'outputFormat', 'ebcdicNewline', 'repertoire', 'repertoireCharacters', 'onInvalid'],
  ...[
    'fallback',
    'fallbackText',
    'fallbackBytes',
    'fallbackEncoding',
    'builtin',
    'builtinOff',
    'wideSymbols',
    'clean',
  ],
  ...['gaiji', 'gaijiTable', 'outputGaiji', 'outputGaijiTable'],
] as (keyof ConvertOptions)[];

let latest: { key: string; replacingKey: string; rules: readonly Rule[]; plan: Plan } | undefined;

async function prepareReplacing(options: ConvertOptions, rules: readonly Rule[]): Promise<Replacing> {
  // A workbook holds every character, whatever the encoding.
  const output = await loadCodec(options.outputFormat === 'xlsx' ? 'utf-8' : options.outputEncoding, options);
  const repertoire = await loadRepertoire(output, options);
  const fallback = await createFallback(options, output, repertoire);
  const dictionary = options.builtin
    ? await loadBuiltinDictionary(repertoire.holds, options.builtinOff)
    : undefined;
  const gaiji = await createGaijiStages(options, output, repertoire);
  const stageSets = new StageSets(
    options.clean,
    rules,
    repertoire,
    new Fitter(repertoire, dictionary, fallback, options.wideSymbols, gaiji),
  );
  return { output, repertoire, dictionary, fallback, gaiji, stageSets, stages: stageSets.widest };
}

/** A limit in bytes holds for a workbook too, in the output encoding. What that lacks counts as two. */
async function loadWorkbookRuler(options: ConvertOptions): Promise<Plan['measure']> {
  const codec = await loadCodec(options.outputEncoding, options);
  const measure = createRuler(codec);
  return (text) =>
    measure(text.replace(/[^ -~]/gu, (one) => (codec.holds(one.codePointAt(0)!) ? one : '??')));
}

/** Throws for options that cannot work. A repeated call with the same `rules` array costs nothing. */
export async function preparePlan(options: ConvertOptions, rules: readonly Rule[]): Promise<Plan> {
  if (options.inputEncoding !== 'auto') requireInputEncoding(options.inputEncoding);
  const key = JSON.stringify({ ...options, inputEncoding: '', sheet: '' });
  const replacingKey = JSON.stringify(REPLACING_KEYS.map((name) => options[name]));
  const known =
    latest && (latest.rules === rules || latest.rules.length + rules.length === 0) ? latest : undefined;
  if (known?.key === key) return known.plan;
  // A host that has not found the destination must not convert as if there were none.
  if (options.destination !== '' && !options.table)
    throw new ProblemError({
      code: 'destination-not-found',
      name: options.destination,
      folder: '',
      known: [],
    });
  checkLayoutOptions(options);
  const outputDelimiter = parseDelimiter(options.outputDelimiter, 'output-delimiter');
  const replacing =
    known?.replacingKey === replacingKey ? known.plan : await prepareReplacing(options, rules);
  const { output } = replacing;
  const plan = {
    ...replacing,
    options: { ...options },
    writesBom: output.info.writesBom && options.bom,
    outputDelimiter,
    measure: options.outputFormat === 'xlsx' ? await loadWorkbookRuler(options) : createRuler(output),
  };
  latest = { key, replacingKey, rules, plan };
  return plan;
}
