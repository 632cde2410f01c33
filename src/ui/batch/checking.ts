/** A dry run of the plan, so that characters and findings are seen before anything is written. */
import { effect, signal, untracked } from '@preact/signals';
import { isXlsxName } from '../../engine/options';
import { toProblem } from '../../engine/problems/problem';
import type { Rule } from '../../engine/rules/rule';
import type { Task } from '../../jobs/batch/plan';
import { type BatchEntry, BatchResults, type Outcome } from '../../jobs/batch/results';
import type { GridLayout } from '../../jobs/grid/types';
import { runInWorker, type TaskControl } from '../../workers/bridge';
import { pack } from '../../workers/packed-list';
import { UNMATCHED } from '../convert/columns/unfilled-columns';
import { inLanes } from '../saving/lanes';
import { Job } from '../state/job';
import { ruleSet, rulesToRun } from '../state/settings';
import { type BatchPlan, planJob, type PlannedFile, shownPlan } from './planning';
import { runJob } from './running';

export interface FileColumns {
  layout: GridLayout;
  /** The file's columns that are not written. */
  dropped: readonly string[];
}

interface Checked {
  outcome: Outcome;
  columns?: FileColumns | undefined;
}

/** Another choice of columns can settle these. */
const OF_COLUMNS = [...UNMATCHED, 'bad-constant'];

export interface BatchCheck {
  plan: BatchPlan;
  /** `converted` stands for a file that would be. */
  results: BatchResults;
  summary: BatchEntry[];
  /** By task, where there may be a column to choose. */
  columns: (FileColumns | undefined)[];
}

export const checkJob = new Job<BatchCheck>();
/** The latest check. It stays in view while the next is made, so that its tables keep their place and focus. */
export const shownCheck = signal<BatchCheck | undefined>(undefined);

/** Each file's outcomes under the present rules, so that a change to one file checks no other again. */
let known = { rules: [] as readonly Rule[], files: new WeakMap<File, Map<string, Checked>>() };

async function check(plan: BatchPlan, { signal, onProgress }: Required<TaskControl>): Promise<BatchCheck> {
  const current = await rulesToRun();
  if (current !== known.rules && current.length + known.rules.length > 0)
    known = { rules: current, files: new WeakMap() };
  const { files } = known;
  const rules = await pack(current);

  async function checkFile(file: File, { output: name, options }: Task): Promise<Checked> {
    const outcome = await runInWorker('batch', 'checkOne', { file, options, rules, name }, { signal }).catch(
      (error): Outcome => {
        const problem = toProblem(error);
        // Any other failure may not come again, and so is not kept.
        if (!OF_COLUMNS.includes(problem.code)) throw error;
        return { status: 'failed', problem };
      },
    );
    const report = 'report' in outcome ? outcome.report : undefined;
    const dropped = report?.table?.droppedColumns ?? [];
    const isSettled = report && dropped.length + Object.keys({ ...options.map, ...options.set }).length === 0;
    if (isSettled || !options.table?.columns) return { outcome };
    const layout = await runInWorker('batch', 'columnsOf', { file, options }, { signal });
    return { outcome, columns: { layout, dropped } };
  }

  async function checkTask(task: Task<PlannedFile>): Promise<Checked> {
    const { input, output, options, problem } = task;
    if (problem) return { outcome: { status: 'failed', problem } };
    const file = input.file!;
    if (!files.has(file)) files.set(file, new Map());
    const key = JSON.stringify([options, isXlsxName(output)]);
    try {
      const checked = files.get(file)!.get(key) ?? (await checkFile(file, task));
      files.get(file)!.set(key, checked);
      return checked;
    } catch (error) {
      return { outcome: { status: 'failed', problem: toProblem(error) } };
    }
  }

  const results = new BatchResults(plan.tasks);
  const columns: BatchCheck['columns'] = [];
  let done = 0;
  await inLanes(plan.tasks, signal, async (task, index) => {
    const checked = await checkTask(task);
    results.add(index, checked.outcome);
    columns[index] = checked.columns;
    onProgress(++done);
  });
  return { plan, results, summary: results.summary(), columns };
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
