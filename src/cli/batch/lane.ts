import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { ConvertOptions } from '../../engine/options';
import { refusalOf, RefusedError } from '../../engine/convert/run';
import type { Progress } from '../../engine/io';
import { toProblem } from '../../engine/problems/problem';
import type { Outcome } from '../../jobs/batch/results';
import { convertFile } from '../convert-file';
import { makeFolder } from '../files/disk';
import { withInput } from '../files/input';
import type { JobSettings } from '../job-settings';

/** Small files never reach the event loop, where signals and other threads' results wait. */
const YIELD_INTERVAL_MS = 30;

export interface FileJob {
  input: string;
  size: number;
  /** Null for a preview. */
  output: string | null;
  options: ConvertOptions;
  replaces: boolean;
  /** Whether the output is in a subfolder, which may not exist yet. */
  nested: boolean;
}

export interface SharedSettings extends Pick<JobSettings, 'rules' | 'alsoRead'> {
  withLogs: boolean;
}

/** All that a thread needs. It can be cloned, and the counters stay shared. */
export interface Work extends SharedSettings {
  /** Workbooks come first. */
  jobs: FileJob[];
  counters: BigInt64Array;
}

/** Places in `counters`: the next job to take, whether to stop, and the bytes read. */
export const NEXT = 0;
export const STOP = 1;
export const BYTES = 2;

export function createCounters(): BigInt64Array {
  return new BigInt64Array(new SharedArrayBuffer(3 * BigInt64Array.BYTES_PER_ELEMENT));
}

export async function convertJob(
  job: FileJob,
  work: SharedSettings,
  progress: Progress,
  open = withInput,
): Promise<Outcome> {
  const { output, options } = job;
  const settings = { options, rules: work.rules, alsoRead: work.alsoRead };
  const flags = { force: job.replaces, ...(!work.withLogs && { log: false as const }) };
  try {
    const outputs = await open(job.input, (source) => {
      if (output !== null && job.nested) makeFolder(path.dirname(output));
      return convertFile(source, output, settings, flags, progress);
    });
    const [{ report }] = outputs;
    // A preview ends as the run would.
    const problem = refusalOf(report, options);
    return problem
      ? { status: 'failed', problem, report }
      : { status: 'converted', report, logged: outputs.some(({ logFile }) => logFile !== null) };
  } catch (error) {
    const refused = error instanceof RefusedError && { report: error.report };
    return { status: 'failed', problem: toProblem(error), ...refused };
  }
}

/**
 * Takes jobs until none is left. Any number of threads may do so at once, but only one if it is to stop at
 * an `end` of its own.
 */
export async function runLane(
  work: Work,
  onOutcome: (job: number, outcome: Outcome) => void,
  convert = convertJob,
  end = work.jobs.length,
): Promise<void> {
  const { jobs, counters } = work;
  const signal = {
    get aborted() {
      return Atomics.load(counters, STOP) !== 0n;
    },
  };
  let yieldedAt = performance.now();
  while (!signal.aborted && Atomics.load(counters, NEXT) < end) {
    const index = Number(Atomics.add(counters, NEXT, 1n));
    if (index >= jobs.length) return;
    let counted = 0;
    const onProgress = (bytes: number): void => {
      Atomics.add(counters, BYTES, BigInt(Math.round(bytes) - counted));
      counted = Math.round(bytes);
    };
    const outcome = await convert(jobs[index], work, { signal, onProgress });
    onProgress(jobs[index].size);
    onOutcome(index, outcome);
    if (performance.now() - yieldedAt < YIELD_INTERVAL_MS) continue;
    await setImmediate();
    yieldedAt = performance.now();
  }
}
