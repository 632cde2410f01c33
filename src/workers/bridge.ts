import { type Remote, wrap } from 'comlink';
import { ProblemError } from '../engine/problems/problem';
import { passwordsWithin } from '../storage/file-passwords';
import type { FEATURES } from './features';
import type { WorkerApi } from './main';
import { startWorker } from './start-worker';

type Feature = keyof typeof FEATURES;
type Tasks<F extends Feature> = Awaited<ReturnType<(typeof FEATURES)[F]>>;
type InputOf<Task> = Task extends (input: infer Input, ...rest: never[]) => unknown ? Input : never;
type ResultOf<Task> = Task extends (...values: never[]) => infer Result ? Awaited<Result> : never;

export interface TaskControl {
  signal?: AbortSignal;
  onProgress?: (done: number) => void;
}

interface Connection {
  worker: Worker;
  api: Remote<WorkerApi>;
}

/** How long a cancelled task has to tidy up before its worker is ended. */
const CANCEL_GRACE_MS = 1000;
const MAX_IDLE_WORKERS = Math.max(2, navigator.hardwareConcurrency);

/** The worker that was used last is used next, since it has the tables loaded. */
let idle: Connection[] = [];

function connect(): Connection {
  const worker = startWorker();
  worker.addEventListener('error', () => {
    worker.terminate();
    idle = idle.filter((connection) => connection.worker !== worker);
  });
  return { worker, api: wrap<WorkerApi>(worker) };
}

/** Has the worker that is used next load what a conversion with these options needs. It takes tasks meanwhile. */
export function warmUpWorker(input: InputOf<Tasks<'grid'>['warmUp']>): void {
  if (idle.length === 0) idle.push(connect());
  idle
    .at(-1)!
    .api.run('grid', 'warmUp', input, [])
    .catch(() => {});
}

/** A worker that keeps what its tasks leave behind, until it is closed. */
export interface OwnWorker<F extends Feature> {
  run<Name extends keyof Tasks<F> & string>(
    task: Name,
    input: InputOf<Tasks<F>[Name]>,
  ): Promise<ResultOf<Tasks<F>[Name]>>;
  /** A task that is running rejects with `cancelled`. */
  close(): void;
}

/** Give it one task at a time. */
export function openWorker<F extends Feature>(feature: F): OwnWorker<F> {
  const { worker, api } = idle.pop() ?? connect();
  let ending: ProblemError | undefined;
  let rejectRunning: ((error: ProblemError) => void) | undefined;
  function end(code: 'cancelled' | 'worker-crashed'): void {
    worker.terminate();
    ending ??= new ProblemError({ code });
    rejectRunning?.(ending);
  }
  const onCrash = (): void => end('worker-crashed');
  worker.addEventListener('error', onCrash);
  worker.addEventListener('messageerror', onCrash);
  return {
    run: (task, input) =>
      new Promise((resolve, reject) => {
        if (ending) return reject(ending);
        rejectRunning = reject;
        api.run(feature, task, input, passwordsWithin(input)).then((outcome) => {
          if ('problem' in outcome) reject(new ProblemError(outcome.problem));
          else resolve(outcome.value as never);
        }, onCrash);
      }),
    close: () => end('cancelled'),
  };
}

/**
 * Runs a feature's task in a worker that has no other, so tasks that overlap run in parallel. Failures
 * are thrown as `ProblemError`. Aborting rejects at once with `cancelled`, however busy the worker is.
 */
export function runInWorker<F extends Feature, Name extends keyof Tasks<F> & string>(
  feature: F,
  task: Name,
  input: InputOf<Tasks<F>[Name]>,
  { signal, onProgress }: TaskControl = {},
): Promise<ResultOf<Tasks<F>[Name]>> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(new ProblemError({ code: 'cancelled' }));
    const connection = idle.pop() ?? connect();
    const { worker, api } = connection;
    const listening = new AbortController();
    const untilDone = { signal: listening.signal };
    let deadline: ReturnType<typeof setTimeout> | undefined;

    function finish(healthy: boolean): void {
      if (listening.signal.aborted) return;
      listening.abort();
      clearTimeout(deadline);
      if (healthy && idle.length < MAX_IDLE_WORKERS) idle.push(connection);
      else worker.terminate();
    }
    function onCrash(): void {
      finish(false);
      reject(new ProblemError({ code: 'worker-crashed' }));
    }
    function onAbort(): void {
      reject(new ProblemError({ code: 'cancelled' }));
      void api.cancel();
      deadline = setTimeout(() => finish(false), CANCEL_GRACE_MS);
    }
    // Comlink's own messages are objects. A bare number is progress.
    function onMessage({ data }: MessageEvent<unknown>): void {
      if (typeof data === 'number' && !signal?.aborted) onProgress?.(data);
    }

    worker.addEventListener('error', onCrash, untilDone);
    worker.addEventListener('messageerror', onCrash, untilDone);
    worker.addEventListener('message', onMessage, untilDone);
    signal?.addEventListener('abort', onAbort, untilDone);
    api.run(feature, task, input, passwordsWithin(input)).then((outcome) => {
      finish(true);
      if ('problem' in outcome) reject(new ProblemError(outcome.problem));
      else resolve(outcome.value as ResultOf<Tasks<F>[Name]>);
    }, onCrash);
  });
}
