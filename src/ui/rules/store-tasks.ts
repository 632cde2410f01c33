/** The dictionary store by way of a worker, so that a large dictionary never stalls the page. */
import type { Dictionary } from '../../settings/dictionary';
import type { DictionaryVersion, SavedDictionary, SavedFacts } from '../../storage/dictionaries';
import { requestPersistence } from '../../storage/persistence';
import { runInWorker } from '../../workers/bridge';
import { pack, unpack } from '../../workers/packed-list';

let previous: Promise<unknown> = Promise.resolve();

/** Answers then come in the order of the questions, and one worker serves them all. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = previous.then(work);
  previous = result.catch(() => {});
  return result;
}

export function loadContent(which: string | DictionaryVersion): Promise<SavedDictionary | undefined> {
  return inTurn(async () => {
    const saved = await runInWorker('rules', 'loadContent', which);
    return saved && { ...saved, rules: await unpack(saved.rules) };
  });
}

/** Refuses unless `over` is still the stored revision. */
export function saveContent(
  { name, rules, tests }: Dictionary,
  over: string | undefined,
): Promise<SavedFacts> {
  if (over === undefined) void requestPersistence();
  return inTurn(async () =>
    runInWorker('rules', 'saveContent', { name, rules: await pack(rules), tests, over }),
  );
}

export function loadFacts(name: string): Promise<SavedFacts | undefined> {
  return inTurn(() => runInWorker('rules', 'loadDictionaryFacts', name));
}

export function loadHistory(name: string): Promise<(SavedFacts | DictionaryVersion)[]> {
  return inTurn(() => runInWorker('rules', 'listHistory', name));
}

export function removeContent(name: string): Promise<void> {
  return inTurn(() => runInWorker('rules', 'removeDictionary', name));
}
