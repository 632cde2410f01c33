import Dexie from 'dexie';
import { ProblemError } from '../engine/problems/problem';

/** Dexie wraps the browser's error, sometimes twice. */
function isQuotaError(error: unknown): boolean {
  const { name, inner } = error as { name?: string; inner?: unknown };
  return name === 'QuotaExceededError' || (Boolean(inner) && isQuotaError(inner));
}

/** What the database threw, as a problem if the store is to blame. */
function storeError(error: unknown): unknown {
  if (!(error instanceof Dexie.DexieError || error instanceof DOMException)) return error;
  return new ProblemError({ code: isQuotaError(error) ? 'store-full' : 'store-unavailable' });
}

/** Runs work on the database. A full or unavailable store is thrown as a `ProblemError`. */
export async function withStore<Result>(work: () => PromiseLike<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw storeError(error);
  }
}
