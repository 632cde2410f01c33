import { ProblemError } from '../engine/problems/problem';
import { type Roots, SEPARATE_ROOTS } from '../jobs/batch/plan';
import { database } from './database';

export type FolderPurpose = 'batch-input' | 'batch-output' | 'single-output';

interface FolderRecord {
  purpose: FolderPurpose;
  handle: FileSystemDirectoryHandle;
}

const records = database.table<FolderRecord, FolderPurpose>('folders');

/** The input folder is only ever opened for reading. */
function modeFor(purpose: FolderPurpose): FileSystemPermissionMode {
  return purpose === 'batch-input' ? 'read' : 'readwrite';
}

/** Remembering is a convenience, so a database that is refused or full stops nothing. */
export async function rememberFolder(
  purpose: FolderPurpose,
  handle: FileSystemDirectoryHandle,
): Promise<void> {
  await records.put({ purpose, handle }).catch(() => undefined);
}

export async function recallFolder(purpose: FolderPurpose): Promise<FileSystemDirectoryHandle | undefined> {
  return (await records.get(purpose).catch(() => undefined))?.handle;
}

/** Asks for a folder and remembers it. Undefined if the person closes the picker. */
export async function pickFolder(purpose: FolderPurpose): Promise<FileSystemDirectoryHandle | undefined> {
  try {
    const handle = await showDirectoryPicker({ id: purpose, mode: modeFor(purpose) });
    await rememberFolder(purpose, handle);
    return handle;
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return undefined;
    throw new ProblemError({ code: 'folder-picker-refused' });
  }
}

export async function hasAccess(purpose: FolderPurpose, folder: FileSystemDirectoryHandle): Promise<boolean> {
  return (await folder.queryPermission({ mode: modeFor(purpose) })) === 'granted';
}

/** The browser asks the person if need be, which it does only just after a click. */
export async function requireAccess(
  purpose: FolderPurpose,
  folder: FileSystemDirectoryHandle,
): Promise<void> {
  const answer = await folder.requestPermission({ mode: modeFor(purpose) }).catch(() => 'denied');
  if (answer !== 'granted') throw new ProblemError({ code: 'folder-denied', folder: folder.name });
}

/** How the two folders lie to each other, as far as the browser tells. */
export async function rootsOf(
  input: FileSystemDirectoryHandle | undefined,
  output: FileSystemDirectoryHandle | undefined,
): Promise<Roots> {
  if (!input || !output) return SEPARATE_ROOTS;
  const prefix = (names: string[]): string => names.map((name) => `${name}/`).join('');
  const down = await input.resolve(output);
  if (down) return { input: '', output: prefix(down) };
  const up = await output.resolve(input);
  return up ? { input: prefix(up), output: '' } : SEPARATE_ROOTS;
}
