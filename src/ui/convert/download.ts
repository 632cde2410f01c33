/** The main button's work, and the other files that the screen gives. */
import { effect, signal, untracked } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import { toProblem } from '../../engine/problems/problem';
import { splitExtension } from '../../settings/output-name';
import { download } from '../../storage/download';
import { createSpool, type Spool } from '../../storage/spool';
import { runInWorker, type TaskControl } from '../../workers/bridge';
import type { ConvertRequest, Download } from '../../workers/features/convert';
import { hasUnsavedWork } from '../detect/open-file';
import { confirmEstimate } from '../detect/question';
import { loadBuiltin } from '../state/destinations';
import { Job } from '../state/job';
import { withPassword } from '../workbook/opening';
import {
  countOutputs,
  downloadName,
  plannedName,
  requestOf,
  screenOptions,
  type Session,
  session,
} from './session';

/** With the grid's options as they were when it was written. */
export type Written = Download & { options: ConvertOptions };

export const runJob = new Job<Written | undefined>();
export const exportJob = new Job<void>();
/** Whether she pressed the button while there was something to settle first. */
export const wasRefused = signal(false);

let resultSpool: Spool | undefined;

/** Whether the rows to check keep the file from being written. */
export function isBlocked({ grid }: Session): boolean {
  const summary = grid.summary.value;
  if (!summary) return false;
  const isLossy = grid.reports.value?.some(({ counts }) => counts.fallback > 0);
  return summary.withFindings > 0 || (screenOptions.value.strict && summary.toCheck > 0 && isLossy === true);
}

function discardResult(): void {
  runJob.reset();
  resultSpool?.dispose();
  resultSpool = undefined;
}

function leadToFinding({ grid }: Session): undefined {
  wasRefused.value = true;
  void grid.nextFinding();
}

async function loadChosenDestination(): Promise<void> {
  const { destination } = screenOptions.peek();
  if (destination !== '') await loadBuiltin(destination);
}

async function convert(current: Session, control: TaskControl): Promise<Written | undefined> {
  await loadChosenDestination();
  if (!(await confirmEstimate()) || !current.settings.peek()) return undefined;
  if (isBlocked(current)) return leadToFinding(current);
  const name = plannedName.peek().name;
  const request = await requestOf(current);
  const spool = await createSpool();
  try {
    const task = { ...request, name, spoolId: spool.id };
    const result = await withPassword(current.file, () => runInWorker('convert', 'convert', task, control));
    resultSpool = spool;
    return { ...result, options: request.options };
  } catch (error) {
    spool.dispose();
    // She was quicker than the pass that counts them.
    if (['findings', 'overflow'].includes(toProblem(error).code)) return leadToFinding(current);
    throw error;
  }
}

export async function convertAndDownload(current: Session): Promise<void> {
  if (runJob.running) return;
  discardResult();
  const edits = current.grid.handEdits.peek();
  const result = await runJob.start((control) => convert(current, control), {
    total: current.file.size,
    hold: true,
  });
  if (!result) return;
  download(result.output, result.name);
  if (current === session.peek() && edits === current.grid.handEdits.peek()) hasUnsavedWork.value = false;
}

/** Downloads what another pass over the file writes. */
export function exportFile(
  current: Session,
  name: string,
  write: (request: ConvertRequest & { spoolId: string }, control: TaskControl) => Promise<Blob>,
): Promise<void> {
  return exportJob.start(
    async (control) => {
      const request = await requestOf(current);
      const spool = await createSpool();
      try {
        download(await write({ ...request, spoolId: spool.id }, control), name);
      } finally {
        spool.dispose();
      }
    },
    { total: current.file.size, hold: true },
  );
}

/** The same rows and columns as a workbook, for looking at. The purpose stays as it is. */
export function downloadWorkbookCopy(current: Session): Promise<void> {
  const name = `${splitExtension(plannedName.peek().name)[0]}.xlsx`;
  const isSeveral = screenOptions.peek().allSheets && countOutputs(current)! > 1;
  return exportFile(current, isSeveral ? downloadName(current)! : name, async (request, control) => {
    const { table } = request.options;
    const options = { ...request.options, table: table && { ...table, maxRows: undefined } };
    return (await runInWorker('convert', 'convert', { ...request, options, name }, control)).output;
  });
}

// A result belongs to the file, the settings and the corrections that are on screen. Only work that she
// started is left to finish, and its result names its own file and encoding.
effect(() => {
  void [session.value?.grid.options.value, session.value?.settings.value];
  untracked(() => {
    wasRefused.value = false;
    if (!exportJob.running) exportJob.reset();
    if (!runJob.running) discardResult();
  });
});
