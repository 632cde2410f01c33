/** The engine and the files have names that suit scripts. The app shows what its own controls are called. */
import type { Problem } from '../engine/problems/problem';
import { DEFAULT_DICTIONARY } from '../settings/dictionary';
import type { Translator } from './translator';

type Words = Pick<Translator, 't' | 'optional'>;

/** The first rule set is stored under the name that the command line looks for. */
export function ruleSetTitle(name: string, words: Words): string {
  return name === DEFAULT_DICTIONARY ? words.t('dictionaryBar.default') : name;
}

/** `name` is an option's key or flag, perhaps with a value, or else a file's name, which stays. */
function optionTitle(name: string, words: Words): string {
  const [flag, value] = name.replace(/^--/, '').split(' ');
  const key = flag.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
  const title = [`option.${key}`, `encoding.${name}`, `escapes.${name}`, `escapes.kind.${name}`]
    .map((candidate) => words.optional(candidate))
    .find(Boolean);
  if (title === undefined || value === undefined) return title ?? name;
  return `${title}: ${words.optional(`option.${key}.${value}`) ?? value}`;
}

function valuesOf(problem: Problem, words: Words): Record<string, unknown> {
  if ('because' in problem) return { because: words.t(`finding.${problem.because.code}`, problem.because) };
  if ('option' in problem) return { option: optionTitle(problem.option, words), flag: '' };
  if (problem.code === 'options-conflict')
    return { first: optionTitle(problem.first, words), second: optionTitle(problem.second, words) };
  if (problem.code.includes('dictionary-') && 'name' in problem)
    return { name: ruleSetTitle(problem.name, words) };
  if (problem.code === 'rules-too-many') return { file: ruleSetTitle(problem.file, words) };
  // A sheet may have the editor's titles. In JSON, the key is what she has to find.
  if (problem.code.startsWith('rule-') && 'field' in problem && 'file' in problem)
    if (!/\.json$/i.test(problem.file))
      return { field: words.optional(`ruleField.${problem.field}`) ?? problem.field };
  return {};
}

const ENCODING_FACTS = [
  'encoding',
  'firstEncoding',
  'bom',
  'logged',
  'fits',
  'candidates',
  'changeFrom',
  'changeTo',
  'damaged',
];

/** As the lists of encodings have them. */
function encodingsOf(problem: Problem, words: Words): Record<string, unknown> {
  const labelOf = (name: unknown): unknown =>
    Array.isArray(name) ? name.map(labelOf) : (words.optional(`encoding.${String(name)}`) ?? name);
  const named = Object.entries(problem).filter(([fact]) => ENCODING_FACTS.includes(fact));
  return Object.fromEntries(named.map(([fact, name]) => [fact, labelOf(name)]));
}

export function describeOnScreen(problem: Problem, words: Words): string {
  return words.t(`problem.${problem.code}`, {
    ...problem,
    ...encodingsOf(problem, words),
    ...valuesOf(problem, words),
  });
}
