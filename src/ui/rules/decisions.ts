/** Turns a person's choice for a character into a saved rule. Loaded at the first choice. */
import { type Problem, ProblemError, toProblem } from '../../engine/problems/problem';
import { createRule, type Rule } from '../../engine/rules/rule';
import {
  DEFAULT_DICTIONARY,
  type Dictionary,
  dictionaryNameKey,
  isDictionaryName,
} from '../../settings/dictionary';
import { splitExtension } from '../../settings/output-name';
import { listDictionaries } from '../../storage/dictionaries';
import { activeDictionary, type RuleSet, ruleSet } from '../state/settings';
import { applySavedRules } from './active-dictionary';
import { loadContent, saveContent } from './store-tasks';

export type Decision = Pick<Rule, 'Source' | 'Target' | 'Category' | 'Note' | 'When'> &
  Partial<Pick<Rule, 'Columns' | 'MatchType' | 'Priority'>>;

export interface DecisionOutcome {
  decision: Decision;
  rules: RuleSet;
  /** Why the rule could not be saved. It applies all the same. */
  problem?: Problem;
  /** The rule file whose rules were copied into a new dictionary. */
  copiedFrom?: string | undefined;
  undo: () => Promise<void>;
}

/** Decisions that the store refused. They apply for now, and go in with the next that it takes. */
let unsaved: { rules: RuleSet; file: RuleSet | undefined; decisions: Decision[] } | undefined;

/** A rule that is there already gave a Target that fell back, and a second would only conflict with it. */
function withDecision(rules: readonly Rule[], decision: Decision): Rule[] {
  const index = rules.findIndex(
    ({ Source, Enabled, MatchType, WholeWord, Columns = '' }) =>
      Source === decision.Source &&
      Enabled &&
      !WholeWord &&
      MatchType === (decision.MatchType ?? 'Contains') &&
      Columns === (decision.Columns ?? ''),
  );
  return index < 0
    ? [...rules, createRule(decision)]
    : rules.with(index, { ...rules[index], Target: decision.Target });
}

async function unusedName(fileName: string): Promise<string> {
  const [stem] = splitExtension(fileName);
  const wanted = isDictionaryName(`${stem} (1000)`) && isDictionaryName(stem) ? stem : DEFAULT_DICTIONARY;
  const taken = new Set((await listDictionaries()).map(dictionaryNameKey));
  let name = wanted;
  for (let copy = 2; taken.has(dictionaryNameKey(name)); copy++) name = `${wanted} (${copy})`;
  return name;
}

/** A page cannot write to a rule file, so its rules become a dictionary. */
async function destination(file: RuleSet | undefined): Promise<Dictionary & { revision?: string }> {
  if (file) return { name: await unusedName(file.name), rules: [...file.rules], tests: [] };
  const name = activeDictionary.peek() ?? DEFAULT_DICTIONARY;
  return (await loadContent(name)) ?? { name, rules: [], tests: [] };
}

async function store(dictionary: Dictionary, over: string | undefined): Promise<string> {
  const { revision } = await saveContent(dictionary, over);
  applySavedRules({ name: dictionary.name, rules: dictionary.rules }, revision);
  return revision;
}

export async function saveDecision(decision: Decision): Promise<DecisionOutcome> {
  const current = ruleSet.peek();
  const earlier = unsaved?.rules === current ? unsaved : undefined;
  const file = earlier ? earlier.file : activeDictionary.peek() === undefined ? current : undefined;
  const decisions = [...(earlier?.decisions ?? []), decision];
  try {
    const before = await destination(file);
    const after = { ...before, rules: decisions.reduce(withDecision, before.rules) };
    const revision = await store(after, before.revision);
    unsaved = undefined;
    const undo = async (): Promise<void> => void (await store(before, revision));
    return { decision, rules: after, copiedFrom: file?.name, undo };
  } catch (error) {
    // Another tab saved between our reading and our writing, so its rules are read again.
    if (error instanceof ProblemError && error.problem.code === 'dictionary-changed')
      return saveDecision(decision);
    const rules = {
      name: current?.name ?? DEFAULT_DICTIONARY,
      rules: withDecision(current?.rules ?? [], decision),
    };
    unsaved = { rules, file, decisions };
    ruleSet.value = rules;
    const undo = (): Promise<void> => {
      [unsaved, ruleSet.value] = [earlier, current];
      return Promise.resolve();
    };
    return { decision, rules, problem: toProblem(error), undo };
  }
}
