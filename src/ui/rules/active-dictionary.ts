import { batch, effect, untracked } from '@preact/signals';
import type { Problem } from '../../engine/problems/problem';
import { listDictionaries, loadDictionary, type SavedDictionary } from '../../storage/dictionaries';
import { activeDictionary, type RuleSet, ruleSet } from '../state/settings';
import { activeDictionaryProblem, dictionaryNames } from './dictionary-list';
import { loadContent, loadFacts } from './store-tasks';
import { watchStore } from './watch-store';

/** The rule set that came from the store, as against one from a file. */
let followed: { rules: RuleSet; revision: string } | undefined;

/** Puts a saved dictionary to use at once. Its echo from the store then restarts no preview. */
export function applySavedRules(rules: RuleSet, revision: string): void {
  followed = { rules, revision };
  batch(() => {
    activeDictionary.value = rules.name;
    activeDictionaryProblem.value = undefined;
    ruleSet.value = rules;
  });
}

function stopUsing(problem?: Problem): void {
  if (problem || ruleSet.peek() === followed?.rules) ruleSet.value = undefined;
  followed = undefined;
  activeDictionaryProblem.value = problem;
}

/** The dictionary, unless that very revision is in use already. */
async function loadIfNew(name: string): Promise<SavedDictionary | 'unchanged' | undefined> {
  // Waiting for a worker to start would leave time to convert without the rules.
  if (followed?.rules.name !== name) return loadDictionary(name);
  const facts = await loadFacts(name);
  const isInUse = followed?.revision === facts?.revision && followed?.rules === ruleSet.peek();
  return facts && (isInUse ? 'unchanged' : loadContent(name));
}

function follow(name: string): () => void {
  return watchStore(
    () => loadIfNew(name),
    (saved) => {
      if (!saved) stopUsing({ code: 'dictionary-missing', name });
      else if (saved !== 'unchanged') applySavedRules({ name, rules: saved.rules }, saved.revision);
    },
    stopUsing,
  );
}

/** Keeps `ruleSet` in step with `activeDictionary`, and `dictionaryNames` with the store. */
export function followActiveDictionary(): void {
  watchStore(
    listDictionaries,
    (names) => (dictionaryNames.value = names),
    () => (dictionaryNames.value ??= []),
  );
  effect(() => {
    const name = activeDictionary.value;
    return untracked(() => (name === undefined ? stopUsing() : follow(name)));
  });
}
