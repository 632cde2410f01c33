/** What the person has chosen for a batch. It outlives the screen, so a visit to the rules loses nothing. */
import { batch, signal } from '@preact/signals';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { chosenFiles, handleFolder, type InputFolder } from '../../storage/folder-reader';
import { hasAccess, recallFolder, rememberFolder, requireAccess, pickFolder } from '../../storage/folders';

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

export function chooseInput(folder: InputFolder): void {
  batch(() => {
    inputFolder.value = folder;
    chosenEncodings.value = new Map();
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
