import InlineWorker from './main?worker&inline';

/** Stands in for start-worker.ts in the single-file build: a classic blob worker that holds all its code. */
export function startWorker(): Worker {
  return new InlineWorker();
}
