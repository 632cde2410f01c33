/** The file being converted and the jobs on it. They outlive the screen, so a visit elsewhere loses nothing. */
import { computed, effect, signal, untracked } from '@preact/signals';
import type { Excerpt, Report } from '../../engine/record/report';
import { outputExtension } from '../../engine/formats/file-kind';
import { ProblemError } from '../../engine/problems/problem';
import { nameForSheet } from '../../engine/workbook/parts';
import { logName, outputName } from '../../settings/output-name';
import { download } from '../../storage/download';
import { createSpool, type Spool } from '../../storage/spool';
import { runInWorker } from '../../workers/bridge';
import type { ConvertRequest, Preview } from '../../workers/features/convert';
import { pack } from '../../workers/packed-list';
import { awaitsAnswer, inputEncoding, inputFile, leadToQuestion } from '../detect/question';
import { Job } from '../state/job';
import { namePattern, namePreset, options, type RuleSet, ruleSet, rulesToRun } from '../state/settings';
import { isWorkbookFile, withPassword } from '../workbook/opening';

export interface RunResult {
  report: Report;
  name: string;
  output: Blob;
  log: Blob;
}

export type FileAndOptions = Omit<ConvertRequest, 'rules'>;

/** Long enough to take a burst of typing as one change. */
const REFRESH_DELAY_MS = 120;
/** Detection keeps its worker busy for so long that the first lines need another, made ready beforehand. */
const LARGE_FILE_BYTES = 16 << 20;

export { inputFile };

/** Undefined until there is a file and its encoding is settled. */
export const request = computed<(FileAndOptions & { rules: RuleSet | undefined }) | undefined>(() =>
  inputFile.value && !awaitsAnswer.value
    ? {
        file: inputFile.value,
        options: { ...options.value, inputEncoding: inputEncoding.value },
        rules: ruleSet.value,
      }
    : undefined,
);

export const headJob = new Job<Excerpt[]>();
export const previewJob = new Job<Preview>();
export const runJob = new Job<RunResult>();
export const exportJob = new Job<void>();

/** The latest preview of the open file. It stays while the next is made, so that the page keeps its place. */
export const shownPreview = signal<Preview | undefined>(undefined);

let resultSpool: Spool | undefined;
let hadRequest = false;
let warmUp: Promise<void> | undefined;
let refreshTimer: ReturnType<typeof setTimeout> | undefined;

export function plannedOutputName(file: File): string {
  const name = outputName(namePattern.value, file.name, {
    preset: namePreset.value,
    extension: outputExtension(file.name, options.value),
  });
  return isWorkbookFile(file) && !options.value.allSheets ? nameForSheet(name, options.value.sheet) : name;
}

async function withRules({ file, options }: FileAndOptions): Promise<ConvertRequest> {
  return { file, options, rules: await pack(await rulesToRun()) };
}

export function startPreview(): void {
  clearTimeout(refreshTimer);
  if (awaitsAnswer.value) return leadToQuestion();
  const current = request.value;
  if (!current) return;
  void previewJob.start(
    async (control) => {
      await warmUp;
      const input = await withRules(current);
      if (control.signal.aborted) throw new ProblemError({ code: 'cancelled' });
      // The first lines come first and from the same worker, which then has the tables loaded.
      await headJob.start((headControl) => runInWorker('convert', 'head', input, headControl));
      return withPassword(current.file, () => runInWorker('convert', 'preview', input, control));
    },
    { total: current.file.size },
  );
}

function discardResult(): void {
  runJob.reset();
  resultSpool?.dispose();
  resultSpool = undefined;
}

export async function startRun(): Promise<void> {
  if (awaitsAnswer.value) return leadToQuestion();
  const current = request.value;
  if (!current || runJob.running) return;
  discardResult();
  const result = await runJob.start(
    async (control) => {
      const name = plannedOutputName(current.file);
      const input = await withRules(current);
      const spool = await createSpool();
      try {
        const converted = await runInWorker(
          'convert',
          'convert',
          { ...input, name, spoolId: spool.id },
          control,
        );
        resultSpool = spool;
        return converted;
      } catch (error) {
        spool.dispose();
        throw error;
      }
    },
    { total: current.file.size, hold: true },
  );
  if (result) download(result.output, result.name);
}

/** The preview keeps only the first rows, so the whole log takes another pass over the file. */
export function exportLog(): void {
  const current = request.value;
  if (!current) return;
  void exportJob.start(
    async (control) => {
      const name = logName(plannedOutputName(current.file));
      const input = await withRules(current);
      const spool = await createSpool();
      try {
        download(await runInWorker('convert', 'exportLog', { ...input, spoolId: spool.id }, control), name);
      } finally {
        spool.dispose();
      }
    },
    { total: current.file.size, hold: true },
  );
}

export function exportSummary(report: Report): void {
  void exportJob.start(async (control) => {
    const name = `${plannedOutputName(inputFile.value!)}.summary.csv`;
    download(await runInWorker('convert', 'exportSummary', report.summary, control), name);
  });
}

inputFile.subscribe((file) => {
  shownPreview.value = undefined;
  if (!file || file.size < LARGE_FILE_BYTES || !awaitsAnswer.peek()) return;
  // Whatever fails here fails again in the preview, which reports it.
  warmUp = withRules({ file, options: options.peek() })
    .then((input) => runInWorker('convert', 'warmUp', input))
    .catch(() => {});
});
effect(() => {
  const isComing = request.value && ['idle', 'running'].includes(previewJob.state.value.status);
  if (!isComing) shownPreview.value = request.value && previewJob.value;
});

// A job's value always belongs to the current file and settings. Only work that the person
// started is left to finish, and its result names its own file and encoding.
effect(() => {
  const current = request.value;
  untracked(() => {
    clearTimeout(refreshTimer);
    headJob.reset();
    previewJob.reset();
    if (!exportJob.running) exportJob.reset();
    if (!runJob.running) discardResult();
    // The confirming click is no burst of typing, so its preview does not wait.
    if (current) refreshTimer = setTimeout(startPreview, hadRequest ? REFRESH_DELAY_MS : 0);
    hadRequest = current !== undefined;
  });
});
