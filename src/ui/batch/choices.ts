/** What the person has chosen for a batch. It outlives the screen, so a visit to the rules loses nothing. */
import { batch, computed, signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import { type Problem, toProblem } from '../../engine/problems/problem';
import type { OptionLayer } from '../../settings/option-layers';
import { chosenFiles, handleFolder, type InputFolder } from '../../storage/folder-reader';
import { hasAccess, recallFolder, rememberFolder, requireAccess, pickFolder } from '../../storage/folders';
import { fileOptionsWith, isFileOption } from '../detect/open-file';
import { options, setOption } from '../state/settings';
import { batchDate, withDate } from '../zengin/state';
import { ownMaps } from './column-maps';

export type Side = 'batch-input' | 'batch-output';

export const inputFolder = signal<InputFolder | undefined>(undefined);
export const recursive = signal(false);
/** Undefined for a ZIP. */
export const outputFolder = signal<FileSystemDirectoryHandle | undefined>(undefined);
/** The encodings that the person set, by path. */
export const chosenEncodings = signal<ReadonlyMap<string, string>>(new Map());
/** What to do about outputs that exist. It holds for one pair of folders. */
export const decision = signal<'replace' | 'skip' | undefined>(undefined);
export const remembered = signal<Partial<Record<Side, FileSystemDirectoryHandle | undefined>>>({});
export const folderProblem = signal<{ side: Side; problem: Problem } | undefined>(undefined);

/** How to read these files. Like Convert's for its open file, they end with the files and reach no other screen. */
const ownOptions = signal<OptionLayer>({});
// As text, so that a choice that changes no value keeps the plan and the result.
const optionsAsJson = computed(() =>
  JSON.stringify({ ...withDate(options.value, batchDate.value), ...fileOptionsWith(ownOptions.value) }),
);
export const batchOptions = computed(() => JSON.parse(optionsAsJson.value) as Readonly<ConvertOptions>);

export function setBatchOption<Key extends keyof ConvertOptions>(key: Key, value: ConvertOptions[Key]): void {
  if (isFileOption(key)) ownOptions.value = { ...ownOptions.peek(), [key]: value };
  else setOption(key, value);
}

export function chooseInput(folder: InputFolder): void {
  batch(() => {
    // What she set before there were any files was meant for these.
    if (inputFolder.peek()) [ownOptions.value, batchDate.value] = [{}, ''];
    inputFolder.value = folder;
    chosenEncodings.value = new Map();
    ownMaps.value = new Map();
    decision.value = folderProblem.value = undefined;
    if (folder.handle) remembered.value = { ...remembered.value, 'batch-input': folder.handle };
  });
  if (folder.handle) void rememberFolder('batch-input', folder.handle);
}

export function chooseFiles(files: readonly File[]): void {
  chooseInput(chosenFiles(files));
}

export function chooseOutput(folder: FileSystemDirectoryHandle | undefined): void {
  batch(() => {
    outputFolder.value = folder;
    decision.value = folderProblem.value = undefined;
    if (folder) remembered.value = { ...remembered.value, 'batch-output': folder };
  });
}

function choose(side: Side, handle: FileSystemDirectoryHandle): void {
  if (side === 'batch-input') chooseInput(handleFolder(handle));
  else chooseOutput(handle);
}

/** Takes `known`, once the browser allows it again, or else asks for a folder. */
export async function openFolder(side: Side, known?: FileSystemDirectoryHandle): Promise<void> {
  try {
    if (known) await requireAccess(side, known);
    const handle = known ?? (await pickFolder(side));
    if (handle) choose(side, handle);
  } catch (error) {
    folderProblem.value = { side, problem: toProblem(error) };
  }
}

/** Last time's folders are chosen at once if the browser still allows them, and are offered if not. */
export async function recallFolders(): Promise<void> {
  for (const side of ['batch-output', 'batch-input'] as const) {
    const handle = await recallFolder(side);
    const allowed = handle && (await hasAccess(side, handle));
    if (!handle || remembered.value[side]) continue;
    remembered.value = { ...remembered.value, [side]: handle };
    if (allowed && !(side === 'batch-input' && inputFolder.value)) choose(side, handle);
  }
}

export function setEncoding(path: string, encoding: string): void {
  chosenEncodings.value = new Map(chosenEncodings.value).set(path, encoding);
}
