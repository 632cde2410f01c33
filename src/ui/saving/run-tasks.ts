import { type Problem, toProblem } from '../../engine/problems/problem';
import type { Rule } from '../../engine/rules/rule';
import type { Task } from '../../jobs/batch/plan';
import { BatchResults, type Outcome } from '../../jobs/batch/results';
import type { FoundFile } from '../../storage/folder-reader';
import { createSpool, type Spool } from '../../storage/spool';
import { runInWorker } from '../../workers/bridge';
import type { OutputPart } from '../../workers/features/batch';
import { pack } from '../../workers/packed-list';
import { inLanes } from './lanes';

export interface RunProgress {
  /** How many tasks have been started, and the latest of them. */
  started: number;
  current: string;
  /** From 0 to 1. */
  fraction: number;
}

interface RunRequest {
  rules: readonly Rule[];
  skips(task: Task): boolean;
  save(task: Task, parts: readonly OutputPart[]): Promise<void> | void;
  /** For outputs that are needed after `save`. Otherwise each is deleted as soon as it is saved. */
  spool?: Spool;
  signal: AbortSignal;
  onProgress(progress: RunProgress): void;
}

/** Opening and saving a file takes about as long as converting this much. */
const BYTES_PER_FILE = 1 << 20;

/**
 * Converts in workers, a file to a call, and saves from the page. So a worker that crashes or is ended
 * costs one file and leaves nothing in the folder. After a cancel, the results say what was done.
 */
export async function runTasks(
  tasks: readonly Task<FoundFile>[],
  request: RunRequest,
): Promise<BatchResults> {
  const { signal } = request;
  const results = new BatchResults(tasks);
  const rules = await pack(request.rules);
  const weightOf = ({ input }: Task<FoundFile>): number => (input.file?.size ?? 0) + BYTES_PER_FILE;
  const total = tasks.reduce((sum, task) => sum + weightOf(task), 0);
  const progress = { started: 0, current: '', fraction: 0 };
  let denied: Problem | undefined;

  async function convert(
    task: Task<FoundFile>,
    slot: number,
    onProgress: (bytes: number) => void,
  ): Promise<Outcome> {
    if (task.problem) return { status: 'failed', problem: task.problem };
    if (request.skips(task)) return { status: 'skipped' };
    // Converting the rest would only end in the same refusal.
    if (denied) return { status: 'failed', problem: denied };
    const spool = request.spool ?? (await createSpool());
    try {
      const job = {
        file: task.input.file!,
        options: task.options,
        name: task.output,
        rules,
        spoolId: spool.id,
        slot,
      };
      const converted = await runInWorker('batch', 'convertOne', job, { signal, onProgress });
      if ('problem' in converted) return { status: 'failed', ...converted };
      await request.save(task, converted.parts);
      return {
        status: 'converted',
        report: converted.report,
        logged: converted.parts.some(({ log }) => log.size > 0),
      };
    } catch (error) {
      const problem = toProblem(error);
      if (problem.code === 'folder-denied') denied = problem;
      return { status: 'failed', problem };
    } finally {
      if (!request.spool) spool.dispose();
    }
  }

  await inLanes(tasks, signal, async (task, index) => {
    let counted = 0;
    function advanceTo(bytes: number): void {
      progress.fraction = Math.min(1, progress.fraction + (bytes - counted) / total);
      counted = bytes;
      request.onProgress({ ...progress });
    }
    Object.assign(progress, { started: index + 1, current: task.input.path });
    advanceTo(0);
    results.add(index, await convert(task, index, advanceTo));
    advanceTo(weightOf(task));
  });
  return results;
}
