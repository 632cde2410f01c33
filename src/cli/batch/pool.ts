import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { isWorkbookName } from '../../engine/formats/file-kind';
import type { Progress } from '../../engine/io';
import { toProblem } from '../../engine/problems/problem';
import type { Outcome } from '../../jobs/batch/results';
import { tidyAway } from '../files/disk';
import { realPath } from '../files/identity';
import { temporaryPrefix } from '../files/temporary-name';
import { sleep } from '../files/write-all';
import { BookProcess, helperScript } from './book-process';
import { type FileJob, NEXT, runLane, type Work } from './lane';

/** Rough costs in ms. A thread loads and warms up the engine anew, so it needs this much work to pay. */
const WORK_PER_THREAD = 400;
const COST_PER_FILE = 0.3;
const TEXT_BYTES_PER_MS = 100_000;
const WORKBOOK_BYTES_PER_MS = 1000;
/** Longer than a swap waits for a file that is held. */
const ABORT_MS = 3000;

export function threadsWorthUsing(jobs: readonly FileJob[]): number {
  const cost = jobs.reduce(
    (sum, { input, size }) =>
      sum + COST_PER_FILE + size / (isWorkbookName(input) ? WORKBOOK_BYTES_PER_MS : TEXT_BYTES_PER_MS),
    0,
  );
  return Math.min(os.availableParallelism(), Math.ceil(cost / WORK_PER_THREAD));
}

/** Runs a batch's jobs, `width` at a time. A thread or process that crashes fails only its own file. */
export class Pool {
  private readonly pending: Set<number>;
  private readonly threads: Worker[] = [];
  private readonly processes: BookProcess[] = [];

  constructor(
    private readonly work: Work,
    private readonly width: number,
    private readonly onOutcome: (job: number, outcome: Outcome) => void,
  ) {
    this.pending = new Set(work.jobs.keys());
  }

  async run(): Promise<void> {
    const { work, width, settle } = this;
    const books = work.jobs.filter(({ input }) => isWorkbookName(input)).length;
    await Promise.all(
      Array.from({ length: Math.min(width, books) }, (_, lane) => this.runBooks(lane, books)),
    );

    const others = Array.from({ length: Math.min(width, work.jobs.length - books) - 1 }, () =>
      this.startThread(),
    );
    // Where the system refuses another thread, this one does the work.
    await Promise.all([Promise.allSettled(others), runLane(work, settle)]);
    const crashed = this.underWay();
    removeUnfinished(
      crashed.map((job) => work.jobs[job]),
      temporaryPrefix(),
    );
    for (const job of crashed) settle(job, { status: 'failed', problem: { code: 'worker-crashed' } });
  }

  /** Ends the program without waiting for a file that is slow to stop, and leaves no temporary file. */
  async abort(exitCode: number): Promise<never> {
    const jobs = this.underWay().map((job) => this.work.jobs[job]);
    // A swap that is under way ends, or fails for want of its files and is taken back.
    removeUnfinished(jobs, temporaryPrefix());
    const deadline = Date.now() + ABORT_MS;
    while (temporaryFiles(jobs, temporaryPrefix(), '.old').length > 0 && Date.now() < deadline) sleep(10);
    const ends = [
      ...this.threads.map((thread) => thread.terminate()),
      ...this.processes.map((books) => books.end()),
    ];
    await Promise.race([Promise.all(ends), setTimeout(ABORT_MS)]);
    removeUnfinished(jobs, temporaryPrefix());
    process.exit(exitCode);
  }

  private readonly settle = (job: number, outcome: Outcome): void => {
    this.pending.delete(job);
    this.onOutcome(job, outcome);
    // One that is still starting has nothing left to do.
    if (this.pending.size === 0) for (const thread of this.threads) void thread.terminate();
  };

  private underWay(): number[] {
    const taken = Number(Atomics.load(this.work.counters, NEXT));
    return [...this.pending].filter((job) => job < taken);
  }

  private async runBooks(lane: number, end: number): Promise<void> {
    const { rules, alsoRead, withLogs } = this.work;
    const books = new BookProcess(`${temporaryPrefix()}${lane}-`, { rules, alsoRead, withLogs });
    this.processes.push(books);
    const convert = (job: FileJob, _: unknown, progress: Progress): Promise<Outcome> =>
      books.ask<Outcome>({ kind: 'convert', input: job.input, job }, progress).catch((error) => {
        removeUnfinished([job], books.prefix);
        return { status: 'failed', problem: toProblem(error) };
      });
    await runLane(this.work, this.settle, convert, end).finally(() => books.end());
  }

  private startThread(): Promise<void> {
    return new Promise((ended) => {
      const thread = new Worker(helperScript(), {
        workerData: { work: this.work, prefix: temporaryPrefix() },
      });
      this.threads.push(thread);
      thread.on('message', ([job, outcome]: [number, Outcome]) => this.settle(job, outcome));
      // An error is followed by `exit`.
      thread.on('error', () => {}).on('exit', () => ended());
    });
  }
}

function temporaryFiles(jobs: readonly FileJob[], prefix: string, extension: string): string[] {
  // An output that is a link is written where the link leads.
  const outputs = jobs.flatMap(({ output }) => (output === null ? [] : [output, realPath(output)]));
  return [...new Set(outputs.map((output) => path.dirname(output)))].flatMap((folder) => {
    try {
      const names = fs
        .readdirSync(folder)
        .filter((name) => name.startsWith(prefix) && name.endsWith(extension));
      return names.map((name) => path.join(folder, name));
    } catch {
      return [];
    }
  });
}

/** What is crashed or ended by force cannot tidy up. */
function removeUnfinished(jobs: readonly FileJob[], prefix: string): void {
  for (const file of temporaryFiles(jobs, prefix, '.tmp')) tidyAway(file);
}
