import Dexie, { type ObservabilitySet } from 'dexie';
import { type Problem, toProblem } from '../../engine/problems/problem';

const DICTIONARY_STORES = /\/(dictionaries|dictionaryVersions)\//;

/**
 * Calls back with the query's result now and after each change to the dictionaries in any tab, until the
 * returned function is called. Dexie's `liveQuery` would not see what a query reads in a worker.
 */
export function watchStore<Value>(
  query: () => Promise<Value>,
  onValue: (value: Value) => void,
  onProblem: (problem: Problem) => void,
): () => void {
  let newest = 0;
  function ask(): void {
    const turn = ++newest;
    query().then(
      (value) => turn === newest && onValue(value),
      (error) => turn === newest && onProblem(toProblem(error)),
    );
  }
  function onChange(parts: ObservabilitySet): void {
    if (parts.all || Object.keys(parts).some((part) => DICTIONARY_STORES.test(part))) ask();
  }
  Dexie.on('storagemutated', onChange);
  ask();
  return () => {
    newest++;
    Dexie.on.storagemutated.unsubscribe(onChange);
  };
}
