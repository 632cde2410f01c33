/** Opens and saves the editor's dictionary, and keeps it in step with other tabs. */
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { checkNewDictionaryName, DEFAULT_DICTIONARY } from '../../settings/dictionary';
import { listDictionaries } from '../../storage/dictionaries';
import { activeDictionary, ruleSet } from '../state/settings';
import { applySavedRules } from './active-dictionary';
import { type Content, draft, EMPTY_CONTENT, hasUnsavedWork, opened, startFrom } from './draft';
import { loadContent, loadFacts, removeContent, saveContent } from './store-tasks';
import { watchStore } from './watch-store';

export const storeProblem = signal<Problem | undefined>(undefined);
export const isBusy = signal(false);

const openedName = computed(() => opened.value.name);
/** The open dictionary's revision in the store, as last heard. */
const stored = signal<{ name: string; revision: string | undefined } | undefined>(undefined);

export const isChangedElsewhere = computed(
  () =>
    !isBusy.value &&
    stored.value?.name === opened.value.name &&
    stored.value.revision !== opened.value.revision,
);

/** Runs one piece of work at a time. A failure is shown, and leaves the draft as it is. */
export async function attempt(work: () => Promise<void>): Promise<void> {
  if (isBusy.peek()) return;
  isBusy.value = true;
  try {
    await work();
    storeProblem.value = undefined;
  } catch (error) {
    storeProblem.value = toProblem(error);
  } finally {
    isBusy.value = false;
  }
}

async function load(name: string): Promise<void> {
  const before = draft.peek();
  const saved = await loadContent(name);
  // An edit made while we waited is not thrown away.
  if (draft.peek() !== before) return;
  batch(() => {
    const content = saved ? { rules: saved.rules, tests: saved.tests } : EMPTY_CONTENT;
    startFrom({ name, content, revision: saved?.revision });
    stored.value = { name, revision: saved?.revision };
  });
}

export function openDictionary(name: string): Promise<void> {
  return attempt(() => load(name));
}

/** The one that conversions use, else the one that was open, else any. */
export function openLikeliestDictionary(): Promise<void> {
  return attempt(async () => {
    const names = await listDictionaries();
    const wanted = [activeDictionary.peek(), opened.peek().name, ...names];
    await load(wanted.find((name) => name !== undefined && names.includes(name)) ?? DEFAULT_DICTIONARY);
  });
}

async function store(name: string, content: Content, over: string | undefined): Promise<void> {
  const { revision } = await saveContent({ name, ...content }, over);
  batch(() => {
    opened.value = { name, content, revision };
    stored.value = { name, revision };
  });
  // Whoever has no rules in use and saves a first dictionary expects it to apply.
  const isFirst = over === undefined && activeDictionary.peek() === undefined && !ruleSet.peek();
  if (isFirst || activeDictionary.peek() === name) applySavedRules({ name, rules: content.rules }, revision);
}

export function save(): Promise<void> {
  return attempt(() => store(opened.peek().name, draft.peek(), opened.peek().revision));
}

/** Saves over the version from another tab that the person has been told of. That one joins the history. */
export function overwrite(): Promise<void> {
  return attempt(() => store(opened.peek().name, draft.peek(), stored.peek()?.revision));
}

export function restore(fetchContent: () => Promise<Content>): Promise<void> {
  return attempt(async () => {
    await store(opened.peek().name, await fetchContent(), stored.peek()?.revision);
    startFrom(opened.peek());
  });
}

/** Throws, so that the dialog that asked for the name can say what is wrong with it. */
export async function createDictionary(name: string, content: Content): Promise<void> {
  checkNewDictionaryName(name, await listDictionaries());
  await store(name, content, undefined);
  startFrom(opened.peek());
  storeProblem.value = undefined;
}

export async function deleteDictionary(): Promise<void> {
  const { name } = opened.peek();
  await attempt(async () => {
    await removeContent(name);
    if (activeDictionary.peek() === name) activeDictionary.value = undefined;
  });
  if (!storeProblem.peek()) await openLikeliestDictionary();
}

/** Until the returned function is called, another tab's save shows here at once, unless there are edits. */
export function followOtherTabs(): () => void {
  const stopWatching = effect(() => {
    const name = openedName.value;
    return watchStore(
      () => loadFacts(name),
      (facts) => (stored.value = { name, revision: facts?.revision }),
      (problem) => (storeProblem.value = problem),
    );
  });
  const stopReloading = effect(() => {
    if (isChangedElsewhere.value && !hasUnsavedWork.value && !storeProblem.value)
      untracked(() => void openDictionary(opened.peek().name));
  });
  return () => {
    stopWatching();
    stopReloading();
  };
}
