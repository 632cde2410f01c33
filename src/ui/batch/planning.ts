import { computed, signal, untracked } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import { throwIfCancelled } from '../../engine/io';
import { ProblemError, toProblem } from '../../engine/problems/problem';
import { foldPath, type Roots } from '../../jobs/batch/plan';
import { type FoundFile, type InputFolder, type Listing, listFolder } from '../../storage/folder-reader';
import { rootsOf } from '../../storage/folders';
import { runInWorker, type TaskControl } from '../../workers/bridge';
import type { Reading } from '../../workers/features/batch';
import { loadBuiltin } from '../state/destinations';
import { Job } from '../state/job';
import { activeDestination, namePattern, namePreset } from '../state/settings';
import { unlockIfWorkbook } from '../workbook/opening';
import { inLanes } from '../saving/lanes';
import { type FilePlan, fingerprint, planFiles } from '../saving/plan-files';
import { batchOptions, chosenEncodings, inputFolder, outputFolder, recursive } from './choices';
import { givenFor, ownMaps } from './column-maps';

export interface PlannedFile extends FoundFile {
  /** Absent for a workbook. */
  reading?: Reading;
  /** Of a workbook of which one sheet is converted. */
  sheetsLeftOut?: string[];
}

/** What a look into a file gave, by everything that it follows from. */
type Looks = Map<string, Pick<PlannedFile, 'reading' | 'sheetsLeftOut'>>;

export interface BatchPlan extends FilePlan<PlannedFile> {
  folder: FileSystemDirectoryHandle | undefined;
  leftOut: string[];
  /** The moment in the output names. */
  now: Date;
}

/** Long enough to take a burst of typing as one change. */
const REFRESH_DELAY_MS = 120;

/** Everything that the plan follows from. */
export const planRequest = computed(() => ({
  source: inputFolder.value,
  recursive: recursive.value,
  folder: outputFolder.value,
  encodings: chosenEncodings.value,
  maps: ownMaps.value,
  options: batchOptions.value,
  lacksDestination: batchOptions.value.destination !== '' && !activeDestination.value,
  name: { pattern: namePattern.value, preset: namePreset.value },
}));

export const planJob = new Job<BatchPlan>();
/** The latest plan. It stays in view while the next is made, so that the table keeps its place and focus. */
export const shownPlan = signal<BatchPlan | undefined>(undefined);

/** What is known about the chosen input, so that changing a setting reads no file again. */
let known:
  { source: InputFolder; recursive: boolean; listing: Listing | undefined; looks: Looks } | undefined;
const writtenPaths = new WeakMap<FileSystemDirectoryHandle, Set<string>>();

/** The outputs that this page has written to the folder. They are not inputs, even beside the inputs. */
export function writtenTo(folder: FileSystemDirectoryHandle): Set<string> {
  if (!writtenPaths.has(folder)) writtenPaths.set(folder, new Set());
  return writtenPaths.get(folder)!;
}

function earlierResults(
  folder: FileSystemDirectoryHandle | undefined,
  roots: Roots,
): (path: string) => boolean {
  const written = new Set(
    [...(folder ? writtenTo(folder) : [])].map((path) => foldPath(roots.output + path)),
  );
  const outputIsInside = roots.input === '' && roots.output !== '';
  return (path) =>
    (outputIsInside && path.startsWith(roots.output)) || written.has(foldPath(roots.input + path));
}

async function lookInto(
  input: FoundFile,
  options: ConvertOptions,
  looks: Looks,
  signal: AbortSignal,
): Promise<PlannedFile> {
  const { path, file } = input;
  const isWorkbook = !!file && (await unlockIfWorkbook(file, path, looks));
  if (!file || (isWorkbook && options.allSheets)) return input;
  const settings = isWorkbook
    ? [options.sheet, options.inputEncoding]
    : [options.inputEncoding, options.format];
  const key = JSON.stringify([path, fingerprint(file), ...settings]);
  try {
    const look =
      looks.get(key) ??
      (isWorkbook
        ? { sheetsLeftOut: await runInWorker('batch', 'otherSheets', { file, options }, { signal }) }
        : { reading: await runInWorker('batch', 'inspect', { file, options }, { signal }) });
    looks.set(key, look);
    return { ...input, ...look };
  } catch (error) {
    return { ...input, problem: toProblem(error) };
  }
}

async function makePlan(now: Date, { signal, onProgress }: Required<TaskControl>): Promise<BatchPlan> {
  if (planRequest.peek().lacksDestination) await loadBuiltin(batchOptions.peek().destination);
  const { recursive, folder, encodings, maps, options, lacksDestination, name } = planRequest.peek();
  // Without its columns and checks, the files would look converted and be refused.
  if (lacksDestination)
    throw new ProblemError({
      code: 'destination-not-found',
      name: options.destination,
      folder: '',
      known: [],
    });
  const source = inputFolder.peek()!;
  if (known?.source !== source || known.recursive !== recursive) {
    shownPlan.value = undefined;
    known = { source, recursive, listing: undefined, looks: new Map() };
  }
  const cache = known;
  const listing = (cache.listing ??= await listFolder(source, recursive, { signal }));
  const roots = await rootsOf(source.handle, folder);
  const isEarlierResult = earlierResults(folder, roots);
  const inputs: PlannedFile[] = listing.inputs.filter(({ path }) => !isEarlierResult(path));
  if (inputs.length === 0)
    throw new ProblemError(
      source.name ? { code: 'batch-empty', folder: source.name } : { code: 'batch-no-inputs' },
    );

  await inLanes(inputs, signal, async (input, index) => {
    const inputEncoding = encodings.get(input.path) ?? options.inputEncoding;
    inputs[index] = await lookInto(input, { ...options, inputEncoding }, cache.looks, signal);
    onProgress(index / inputs.length);
  });
  const plan = await planFiles(inputs, { options, naming: { ...name, now }, folder, roots }, signal);
  const tasks = plan.tasks.map((task) => {
    const inputEncoding = task.input.reading?.encoding ?? task.options.inputEncoding;
    return {
      ...task,
      options: { ...task.options, inputEncoding, ...givenFor(task, maps) },
    };
  });
  const leftOut = [...listing.inputs.map(({ path }) => path).filter(isEarlierResult), ...listing.leftOut];
  return { ...plan, tasks, folder, leftOut, now };
}

/** Plans for the current choices. `rereads` lists the input folder again, for files that were changed. */
export async function refreshPlan({ now = new Date(), rereads = false, delay = 0 } = {}): Promise<
  BatchPlan | undefined
> {
  if (!inputFolder.peek()) return undefined;
  if (rereads && known) known.listing = undefined;
  const plan = await planJob.start(
    async (control) => {
      await new Promise((resolve) => setTimeout(resolve, delay));
      throwIfCancelled(control);
      return makePlan(now, control);
    },
    { total: 1 },
  );
  if (!planJob.running) shownPlan.value = planJob.value;
  return plan;
}

/** Plans shortly. The job counts as running at once, so that an outdated plan cannot be started. */
export function schedulePlan(): void {
  untracked(() => void refreshPlan({ delay: REFRESH_DELAY_MS }));
}

/** The files whose encoding a person should look at. */
export function doubtfulFiles({ tasks }: BatchPlan): PlannedFile[] {
  return tasks.map(({ input }) => input).filter(({ reading }) => reading?.doubtful);
}
