import { effect, signal, untracked } from '@preact/signals';
import { type Problem, ProblemError, toProblem } from '../../engine/problems/problem';
import type { Rule } from '../../engine/rules/rule';
import { errorListCsv, errorListName } from '../../jobs/batch/error-list';
import { targetsOf, type Task } from '../../jobs/batch/plan';
import type { BatchEntry, BatchResults } from '../../jobs/batch/results';
import { logName, timestamp } from '../../settings/output-name';
import { download } from '../../storage/download';
import { existingFile, saveInFolder } from '../../storage/folder-writer';
import { requireAccess } from '../../storage/folders';
import { createSpool, type Spool } from '../../storage/spool';
import { runInWorker } from '../../workers/bridge';
import type { Reading } from '../../workers/features/batch';
import { askToConfirm } from '../components/dialog';
import { Job } from '../state/job';
import { describe, t } from '../state/language';
import { rulesToRun } from '../state/settings';
import { decision, inputFolder, outputFolder } from './choices';
import { type BatchPlan, doubtfulFiles, planJob, refreshPlan, shownPlan, writtenTo } from './planning';
import { type RunProgress, runTasks } from '../saving/run-tasks';

interface NamedBlob {
  name: string;
  blob: Blob;
}

export interface BatchResult {
  plan: BatchPlan;
  results: BatchResults;
  summary: BatchEntry[];
  /** The rules that it ran with. */
  rules: readonly Rule[];
  /** With a `problem`, it could not be saved in the folder. */
  errorList?: (NamedBlob & { problem?: Problem }) | undefined;
  zip?: NamedBlob;
}

/** Its value is null if the batch did not start, for a reason that the plan shows. */
export const runJob = new Job<BatchResult | null>();
/** Undefined before the first file, and `packing` after the last. */
export const runProgress = signal<(RunProgress & { total: number; packing?: boolean }) | undefined>(
  undefined,
);

/** Unlike `runJob.cancel`, it lets the job end with an account of what was written. */
let stopper = new AbortController();
let zipSpool: Spool | undefined;
const confirmedReadings = new WeakSet<Reading>();

export function cancelRun(): void {
  stopper.abort();
  if (planJob.running) planJob.cancel();
}

function discardZip(): void {
  zipSpool?.dispose();
  zipSpool = undefined;
}

async function commonRequest({
  tasks,
}: BatchPlan): Promise<Pick<Parameters<typeof runTasks>[1], 'rules' | 'signal' | 'onProgress'>> {
  return {
    rules: await rulesToRun(),
    signal: stopper.signal,
    onProgress: (progress) => (runProgress.value = { ...progress, total: tasks.length }),
  };
}

async function errorListOf(
  results: BatchResults,
  isTaken: (name: string) => boolean | Promise<boolean>,
): Promise<NamedBlob | undefined> {
  if (results.withStatus('failed').length === 0) return undefined;
  return {
    name: await errorListName(new Date(), isTaken),
    blob: new Blob([errorListCsv(results.files, describe)]),
  };
}

async function runToFolder(
  plan: BatchPlan,
  folder: FileSystemDirectoryHandle,
  replaces: (task: Task) => boolean,
): Promise<BatchResult> {
  const request = await commonRequest(plan);
  const results = await runTasks(plan.tasks, {
    ...request,
    skips: (task) => plan.existing.has(task.output) && !replaces(task),
    async save(task, contents) {
      // A file that appears after the plan was made is not covered by the decision.
      const existed = targetsOf(task).some((path) => plan.existing.has(path));
      await saveInFolder(folder, task.output, contents, existed && replaces(task), {
        signal: request.signal,
      });
    },
  });
  for (const { output } of results.withStatus('converted')) writtenTo(folder).add(output);
  const errorList: BatchResult['errorList'] = await errorListOf(results, async (name) =>
    Boolean(await existingFile(folder, name)),
  );
  if (errorList) {
    await saveInFolder(folder, errorList.name, { output: errorList.blob, log: new Blob() }, false).catch(
      (error) => (errorList.problem = toProblem(error)),
    );
  }
  return { plan, results, summary: results.summary(), rules: request.rules, errorList };
}

async function runToZip(plan: BatchPlan): Promise<BatchResult> {
  const spool = (zipSpool = await createSpool());
  const request = await commonRequest(plan);
  const entries: NamedBlob[] = [];
  const results = await runTasks(plan.tasks, {
    ...request,
    spool,
    skips: () => false,
    save({ output: name }, { output, log }) {
      entries.push({ name, blob: output }, ...(log.size > 0 ? [{ name: logName(name), blob: log }] : []));
    },
  });
  if (request.signal.aborted) throw new ProblemError({ code: 'cancelled' });
  const errorList = await errorListOf(results, (name) => entries.some((entry) => entry.name === name));
  const result = { plan, results, summary: results.summary(), rules: request.rules, errorList };
  if (entries.length === 0) return result;

  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  if (errorList) entries.push(errorList);
  const size = entries.reduce((sum, { blob }) => sum + blob.size, 0) || 1;
  const onProgress = (bytes: number): void => {
    runProgress.value = { ...runProgress.value!, packing: true, fraction: bytes / size };
  };
  onProgress(0);
  const control = { signal: request.signal, onProgress };
  const blob = await runInWorker('batch', 'pack', { entries, spoolId: spool.id }, control);
  const zip = { name: `${inputFolder.value?.name || 'converted'}_${timestamp(plan.now)}.zip`, blob };
  download(zip.blob, zip.name);
  return { ...result, zip };
}

async function confirmDoubtful(plan: BatchPlan): Promise<boolean> {
  // A file that fits no encoding is not guessed at: it fails.
  const guesses = doubtfulFiles(plan).filter(
    ({ reading }) => reading!.encoding !== 'auto' && !confirmedReadings.has(reading!),
  );
  if (guesses.length === 0) return true;
  const confirmed = await askToConfirm({
    title: t('batch.doubtful.title', { count: guesses.length }),
    message: t('batch.doubtful.question', { file: guesses[0].path }),
    action: t('batch.doubtful.action'),
  });
  if (confirmed) for (const { reading } of guesses) confirmedReadings.add(reading!);
  return confirmed;
}

/**
 * Checks the plan once more and runs it. A rerun of `last` reads the folder again, keeps the same names,
 * and replaces what that run wrote without asking.
 */
export async function startBatch(last?: BatchResult): Promise<void> {
  if (runJob.running) return;
  const folder = outputFolder.value;
  const own = new Set(folder && last && last.plan.folder === folder ? writtenTo(folder) : []);
  const { signal } = (stopper = new AbortController());
  const seen = shownPlan.value?.existing;
  runProgress.value = undefined;
  discardZip();
  await runJob.start(
    async () => {
      if (folder) await requireAccess('batch-output', folder);
      const plan = await refreshPlan(last ? { now: last.plan.now, rereads: true } : {});
      if (!plan || plan.conflict || signal.aborted) return null;
      const foreign = plan.tasks.filter((task) => !own.has(task.output)).flatMap((task) => targetsOf(task));
      const inTheWay = foreign.filter((path) => plan.existing.has(path));
      // The decision was about the files that the person saw.
      if (inTheWay.some((path) => !seen?.has(path))) decision.value = undefined;
      const chosen = decision.value;
      if (inTheWay.length > 0 && !chosen)
        throw new ProblemError({ code: 'batch-outputs-exist', count: inTheWay.length, file: inTheWay[0] });
      if (!(await confirmDoubtful(plan))) return null;
      return folder
        ? runToFolder(plan, folder, (task) => chosen === 'replace' || own.has(task.output))
        : runToZip(plan);
    },
    { hold: true },
  );
  const state = runJob.state.value;
  if (state.status === 'failed') discardZip();
  if (state.status === 'failed' && state.problem.code === 'cancelled') runJob.cancel();
  // What was just written now exists.
  if (folder && runJob.value) await refreshPlan();
}

// A result belongs to its files. Settings may change under it, since that is how a rerun is prepared.
effect(() => {
  void inputFolder.value;
  untracked(() => {
    if (runJob.running) return;
    runJob.reset();
    discardZip();
  });
});
