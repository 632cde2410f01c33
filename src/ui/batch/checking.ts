/** A dry run of the plan, so that characters and findings are seen before anything is written. */
import { effect, signal, untracked } from '@preact/signals';
import { isXlsxName } from '../../engine/options';
import { toProblem } from '../../engine/problems/problem';
import type { Rule } from '../../engine/rules/rule';
import type { Task } from '../../jobs/batch/plan';
import { type BatchEntry, BatchResults, type Outcome } from '../../jobs/batch/results';
import { runInWorker, type TaskControl } from '../../workers/bridge';
import { pack } from '../../workers/packed-list';
import { inLanes } from '../saving/lanes';
import { Job } from '../state/job';
import { ruleSet, rulesToRun } from '../state/settings';
import { type BatchPlan, planJob, type PlannedFile, shownPlan } from './planning';
import { runJob } from './running';

export interface BatchCheck {
  plan: BatchPlan;
  /** `converted` stands for a file that would be. */
  results: BatchResults;
  summary: BatchEntry[];
}

export const checkJob = new Job<BatchCheck>();
/** The latest check. It stays in view while the next is made, so that its tables keep their place and focus. */
export const shownCheck = signal<BatchCheck | undefined>(undefined);

/** Each file's outcomes under the present rules, so that a change to one file checks no other again. */
let known = { rules: [] as readonly Rule[], files: new WeakMap<File, Map<string, Outcome>>() };

async function check(plan: BatchPlan, { signal, onProgress }: Required<TaskControl>): Promise<BatchCheck> {
  const current = await rulesToRun();
  if (current !== known.rules && current.length + known.rules.length > 0)
    known = { rules: current, files: new WeakMap() };
  const { files } = known;
  const rules = await pack(current);

  async function outcomeOf({ input, output: name, options, problem }: Task<PlannedFile>): Promise<Outcome> {
    if (problem) return { status: 'failed', problem };
    const file = input.file!;
    if (!files.has(file)) files.set(file, new Map());
    const key = JSON.stringify([options, isXlsxName(name)]);
    try {
      const outcome =
        files.get(file)!.get(key) ??
        (await runInWorker('batch', 'checkOne', { file, options, rules, name }, { signal }));
      files.get(file)!.set(key, outcome);
      return outcome;
    } catch (error) {
      return { status: 'failed', problem: toProblem(error) };
    }
  }

  const results = new BatchResults(plan.tasks);
  let done = 0;
  await inLanes(plan.tasks, signal, async (task, index) => {
    results.add(index, await outcomeOf(task));
    onProgress(++done);
  });
  return { plan, results, summary: results.summary() };
}

async function refreshCheck(plan: BatchPlan): Promise<void> {
  await checkJob.start((control) => check(plan, control), { total: plan.tasks.length });
  if (!checkJob.running && !planJob.running && !runJob.running) shownCheck.value = checkJob.value;
}

/** Checks each new plan, and again for new rules, until the returned function is called. */
export function followPlan(): () => void {
  const stop = effect(() => {
    const [plan, isBusy] = [shownPlan.value, planJob.running || runJob.running];
    void ruleSet.value;
    untracked(() => {
      if (!plan) shownCheck.value = undefined;
      if (!plan || isBusy) checkJob.reset();
      else void refreshCheck(plan);
    });
  });
  return () => {
    stop();
    checkJob.reset();
  };
}
