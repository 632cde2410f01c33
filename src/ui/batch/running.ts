import { effect, signal, untracked } from '@preact/signals';
import { type Problem, ProblemError, toProblem } from '../../engine/problems/problem';
import { errorListCsv, errorListName } from '../../jobs/batch/error-list';
import { existingTargets, foldPath, hasOutputAmong, type Task } from '../../jobs/batch/plan';
import type { BatchResults } from '../../jobs/batch/results';
import { logName, timestamp } from '../../settings/output-name';
import { download } from '../../storage/download';
import { existingFile, saveAllInFolder } from '../../storage/folder-writer';
import { requireAccess } from '../../storage/folders';
import { createSpool, type Spool } from '../../storage/spool';
import { runInWorker } from '../../workers/bridge';
import type { Reading } from '../../workers/features/batch';
import { askToConfirm } from '../components/dialog';
import { saveParts } from '../saving/save-parts';
import { Job } from '../state/job';
import { describe, t } from '../state/language';
import { ruleSet, rulesToRun } from '../state/settings';
import { decision, inputFolder, outputFolder } from './choices';
import { type RunProgress, runTasks } from '../saving/run-tasks';
import {
  type BatchPlan,
  doubtfulFiles,
  planJob,
  planRequest,
  refreshPlan,
  shownPlan,
  writtenTo,
} from './planning';

interface NamedBlob {
  name: string;
  blob: Blob;
}

export interface BatchResult {
  plan: BatchPlan;
  results: BatchResults;
  /** With a `problem`, it could not be saved in the folder. */
  errorList?: (NamedBlob & { problem?: Problem }) | undefined;
  /** `records` is its folder of what is not to be submitted. */
  zip?: NamedBlob & { records: string };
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
    skips: (task) => hasOutputAmong(task, plan.existing) && !replaces(task),
    async save(task, parts) {
      const earlier = replaces(task) ? existingTargets(task, plan.existing) : [];
      await saveParts(folder, parts, earlier, { signal: request.signal });
    },
  });
  for (const { output, parts = [] } of results.withStatus('converted'))
    for (const path of [output, ...parts]) writtenTo(folder).add(path);
  const errorList: BatchResult['errorList'] = await errorListOf(results, async (name) =>
    Boolean(await existingFile(folder, name)),
  );
  if (errorList) {
    await saveAllInFolder(folder, [[errorList.name, errorList.blob]], false).catch(
      (error) => (errorList.problem = toProblem(error)),
    );
  }
  return { plan, results, errorList };
}

/** A name that no output and none of their folders has. */
function recordsFolder({ tasks }: BatchPlan): string {
  const taken = new Set(tasks.map(({ output }) => foldPath(output.split('/')[0])));
  let name = 'logs';
  while (taken.has(foldPath(name))) name += '_';
  return name;
}

/** The logs hold the original text, so they and the error list stay apart from the files to submit. */
async function runToZip(plan: BatchPlan): Promise<BatchResult> {
  const spool = (zipSpool = await createSpool());
  const request = await commonRequest(plan);
  const records = recordsFolder(plan);
  const outputs: NamedBlob[] = [];
  const logs: NamedBlob[] = [];
  const results = await runTasks(plan.tasks, {
    ...request,
    spool,
    skips: () => false,
    save(_, parts) {
      for (const { name, output, log } of parts) {
        outputs.push({ name, blob: output });
        if (log.size > 0) logs.push({ name: logName(name), blob: log });
      }
    },
  });
  if (request.signal.aborted) throw new ProblemError({ code: 'cancelled' });
  const errorList = await errorListOf(results, () => false);
  const result = { plan, results, errorList };
  if (outputs.length === 0) return result;

  const byName = (a: NamedBlob, b: NamedBlob): number => (a.name < b.name ? -1 : 1);
  const kept = [...logs.sort(byName), ...(errorList ? [errorList] : [])];
  const entries = [
    ...outputs.sort(byName),
    ...kept.map(({ name, blob }) => ({ name: `${records}/${name}`, blob })),
  ];
  const size = entries.reduce((sum, { blob }) => sum + blob.size, 0) || 1;
  const onProgress = (bytes: number): void => {
    runProgress.value = { ...runProgress.value!, packing: true, fraction: bytes / size };
  };
  onProgress(0);
  const control = { signal: request.signal, onProgress };
  const blob = await runInWorker('batch', 'pack', { entries, spoolId: spool.id }, control);
  const zip = { name: `${inputFolder.value?.name || 'converted'}_${timestamp(plan.now)}.zip`, blob, records };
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
      const foreign = plan.tasks.filter((task) => !own.has(task.output));
      const inTheWay = foreign.flatMap((task) => existingTargets(task, plan.existing));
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

// A result belongs to its files and its settings. Under others, it would pass for theirs.
effect(() => {
  void [planRequest.value, ruleSet.value];
  untracked(() => {
    if (runJob.running) return;
    runJob.reset();
    discardZip();
  });
});
