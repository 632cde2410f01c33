import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isWorkbookName } from '../../engine/formats/file-kind';
import { type Problem, ProblemError, toProblem } from '../../engine/problems/problem';
import { errorListCsv, errorListName } from '../../jobs/batch/error-list';
import { hasOutputAmong, targetsOf } from '../../jobs/batch/plan';
import { BatchResults } from '../../jobs/batch/results';
import { EXIT_FAILED } from '../exit-codes';
import { makeFolder } from '../files/disk';
import { DiskFiles, writeWhole } from '../files/disk-files';
import { resolveSettings, type SettingsFlags } from '../job-settings';
import { ProgressBar } from '../progress-bar';
import { confirm, printJson, say, t, translator, warn } from '../terminal';
import { BYTES, createCounters, type FileJob, NEXT, STOP, type Work } from './lane';
import { type FolderPlan, planFolder } from './plan';
import { Pool, threadsWorthUsing } from './pool';
import { batchJson, fileLines, totalLines } from './report';
import type { Folders } from './scan';

export interface BatchFlags extends SettingsFlags {
  recursive?: boolean;
  force?: boolean;
  skipExisting?: boolean;
  jobs?: string;
  log?: boolean;
  preview?: boolean;
  json?: boolean;
}

const MAX_JOBS = 64;
const REDRAW_MS = 110;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
type Signal = (typeof SIGNALS)[number];

function checkFlags({ force, skipExisting, jobs }: BatchFlags): void {
  if (force && skipExisting)
    throw new ProblemError({ code: 'options-conflict', first: '--force', second: '--skip-existing' });
  if (jobs !== undefined && !(/^[1-9]\d*$/.test(jobs) && Number(jobs) <= MAX_JOBS))
    throw new ProblemError({ code: 'bad-option', option: '--jobs', value: jobs, expected: `1-${MAX_JOBS}` });
}

/** Whether existing outputs are replaced. Throws if that needs a decision and none is given. */
async function decideToReplace(
  { existing }: FolderPlan,
  folder: string,
  flags: BatchFlags,
): Promise<boolean> {
  if (flags.skipExisting || existing.size === 0) return false;
  if (flags.force || flags.preview) return true;
  const facts = { count: existing.size, file: path.join(folder, [...existing][0]) };
  if (await confirm(t('cli.batch.replaceQuestion', facts))) return true;
  if (await confirm(t('cli.batch.skipQuestion'))) return false;
  throw new ProblemError({ code: 'batch-outputs-exist', ...facts });
}

/** Runs the work with a progress bar, and gives the signal that stopped it, if one did. */
async function runWatched(work: Work, pool: Pool): Promise<Signal | undefined> {
  const { jobs, counters } = work;
  let received: Signal | undefined;
  let aborting: Promise<never> | undefined;
  function onSignal(signal: Signal): void {
    // The second does not wait for a file that is slow to stop.
    if (received) aborting ??= pool.abort(exitCodeAfter(signal));
    received = signal;
    Atomics.store(counters, STOP, 1n);
  }
  const bar = new ProgressBar(jobs.reduce((sum, job) => sum + job.size, 0) || 1);
  const timer = setInterval(() => {
    const current = Math.min(Number(Atomics.load(counters, NEXT)), jobs.length);
    const name = path.basename(jobs[current - 1]?.input ?? '');
    bar.update(Number(Atomics.load(counters, BYTES)), `${current}/${jobs.length} ${name}`);
  }, REDRAW_MS);
  // They stay to the end, so that the error list is written whole.
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    await pool.run();
    await aborting;
  } finally {
    clearInterval(timer);
    bar.clear();
  }
  return received;
}

function exitCodeAfter(signal: Signal): number {
  return 128 + os.constants.signals[signal];
}

/** Gives the list's path, or null if it could not be written. Its rows are on stderr either way. */
async function writeErrorList(results: BatchResults, folder: string): Promise<string | null> {
  const name = await errorListName(new Date(), (name) => fs.existsSync(path.join(folder, name)));
  const list = path.join(folder, name);
  try {
    const csv = errorListCsv(results.files, (problem) => translator.describe(problem));
    await writeWhole(new DiskFiles([], {}), list, (write) => write(csv));
    return list;
  } catch (error) {
    warn([toProblem(error)]);
    return null;
  }
}

export async function runBatch(folders: Folders, flags: BatchFlags): Promise<void> {
  checkFlags(flags);
  const settings = await resolveSettings(flags);
  const { rules, rulesFile, alsoRead } = settings;
  const preview = flags.preview ?? false;
  const withLogs = flags.log !== false;
  const plan = await planFolder(folders, settings, { recursive: flags.recursive ?? false, withLogs });
  const replaces = await decideToReplace(plan, folders.output, flags);

  const results = new BatchResults(plan.tasks);
  const jobs: (FileJob & { task: number })[] = [];
  for (const [index, task] of plan.tasks.entries()) {
    if (task.problem) results.add(index, { status: 'failed', problem: task.problem });
    else if (!replaces && hasOutputAmong(task, plan.existing)) results.add(index, { status: 'skipped' });
    else
      jobs.push({
        task: index,
        input: path.join(folders.input, task.input.path),
        size: task.input.size,
        output: preview ? null : path.join(folders.output, task.output),
        options: task.options,
        // A file that appears after the plan was made is not covered by the decision.
        replaces: replaces && targetsOf(task).some((file) => plan.existing.has(file)),
        nested: task.output.includes('/'),
      });
  }
  jobs.sort((a, b) => Number(isWorkbookName(b.input)) - Number(isWorkbookName(a.input)));
  if (!preview) makeFolder(folders.output);
  const work: Work = { jobs, rules, alsoRead, withLogs, counters: createCounters() };
  const threads = flags.jobs === undefined ? threadsWorthUsing(jobs) : Number(flags.jobs);
  const pool = new Pool(work, threads, (job, outcome) => results.add(jobs[job].task, outcome));
  const signal = await runWatched(work, pool);

  say(...fileLines(results, plan, preview));
  if (rulesFile) say(t('cli.rulesUsed', { file: rulesFile, count: rules.length }));
  say(...totalLines(results, folders.output, preview));
  const count = results.withStatus('failed').length;
  const errorList = count > 0 && !preview ? await writeErrorList(results, folders.output) : null;
  let problem: Problem | undefined;
  if (count > 0) {
    problem = { code: 'batch-failed', count, list: errorList ?? '' };
    say(t('cli.error', { message: translator.describe(problem) }));
    process.exitCode = EXIT_FAILED;
  }
  if (signal && results.withStatus('cancelled').length > 0) {
    problem = { code: 'cancelled' };
    say(t('cli.batch.cancelled'));
    process.exitCode = exitCodeAfter(signal);
  }
  if (flags.json) printJson(batchJson(results, plan, { folders, preview, rulesFile, errorList, problem }));
}
