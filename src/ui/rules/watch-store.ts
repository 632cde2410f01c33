import { liveQuery } from 'dexie';
import { type Problem, toProblem } from '../../engine/problems/problem';

/** Calls back with the query's result now and after each change in any tab, until the returned function is called. */
export function watchStore<Value>(
  query: () => Promise<Value>,
  onValue: (value: Value) => void,
  onProblem: (problem: Problem) => void,
): () => void {
  // Dexie follows what an `async` function reads, and stays silent about a store that it cannot open.
  const subscription = liveQuery(async () => {
    try {
      return { value: await query() };
    } catch (error) {
      return { problem: toProblem(error) };
    }
  }).subscribe({
    next: (outcome) => (outcome.problem ? onProblem(outcome.problem) : onValue(outcome.value)),
    error: () => onProblem({ code: 'store-unavailable' }),
  });
  return () => subscription.unsubscribe();
}
