import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { isWorkbookName } from '../../engine/formats/file-kind';
import type { Outcome } from '../../jobs/batch/results';
import { type FileJob, NEXT, runLane, type Work } from './lane';

/** An entry of tools/vite.cli.config.ts, which lies beside every chunk. */
const THREAD_SCRIPT = 'batch-thread.js';

/** Rough costs in ms. A thread loads and warms up the engine anew, so it needs this much work to pay. */
const WORK_PER_THREAD = 400;
const COST_PER_FILE = 0.3;
const TEXT_BYTES_PER_MS = 100_000;
const WORKBOOK_BYTES_PER_MS = 1000;

export function threadsWorthUsing(jobs: readonly FileJob[]): number {
  const cost = jobs.reduce(
    (sum, { input, size }) =>
      sum + COST_PER_FILE + size / (isWorkbookName(input) ? WORKBOOK_BYTES_PER_MS : TEXT_BYTES_PER_MS),
    0,
  );
  return Math.min(os.availableParallelism(), Math.ceil(cost / WORK_PER_THREAD));
}

/** A crashed thread cannot tidy up. What another process is still writing is newer than the crash. */
function removeUnfinished(folder: string, from: number, until: number): void {
  try {
    for (const name of fs.readdirSync(folder).filter((name) => /^\.mojimori-\w+\.tmp$/.test(name))) {
      const { mtimeMs } = fs.statSync(path.join(folder, name));
      if (mtimeMs >= from && mtimeMs <= until) fs.rmSync(path.join(folder, name));
    }
  } catch {
    // The crash is the failure to report, and a temporary name misleads no one.
  }
}

/** Runs the jobs on this thread and on `threads - 1` more. A thread that crashes fails only its own file. */
export async function runJobs(
  work: Work,
  threads: number,
  onOutcome: (job: number, outcome: Outcome) => void,
): Promise<void> {
  const startedAt = Date.now();
  const pending = new Set(work.jobs.keys());
  const workers: Worker[] = [];
  let lastCrashAt = startedAt;

  function settle(job: number, outcome: Outcome): void {
    pending.delete(job);
    onOutcome(job, outcome);
    // One that is still starting has nothing left to do.
    if (pending.size === 0) for (const worker of workers) void worker.terminate();
  }
  function startThread(): Promise<void> {
    return new Promise((ended) => {
      const worker = new Worker(new URL(THREAD_SCRIPT, import.meta.url), { workerData: work });
      workers.push(worker);
      worker.on('message', ([job, outcome]: [number, Outcome]) => settle(job, outcome));
      // An error is followed by `exit`.
      worker.on('error', () => {});
      worker.on('exit', (code) => {
        if (code !== 0) lastCrashAt = Date.now() + 1;
        ended();
      });
    });
  }

  const others = Array.from({ length: Math.min(threads, work.jobs.length) - 1 }, startThread);
  // Where the system refuses another thread, this one does the work.
  await Promise.all([Promise.allSettled(others), runLane(work, settle)]);

  const taken = Number(Atomics.load(work.counters, NEXT));
  for (const job of [...pending].filter((job) => job < taken)) {
    onOutcome(job, { status: 'failed', problem: { code: 'worker-crashed' } });
    const { output } = work.jobs[job];
    if (output !== null) removeUnfinished(path.dirname(output), startedAt, lastCrashAt);
  }
}
