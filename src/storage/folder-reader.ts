import { type Progress, throwIfCancelled } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { type BatchInput, byPath, isSystemFolder, roleOf, splitPath } from '../jobs/batch/inputs';
import { folderProblem } from './folder-errors';

/** It has either a file or a problem. */
export interface FoundFile extends BatchInput {
  file?: File;
}

interface FileEntry {
  name: string;
  open(): Promise<File>;
}

/** A folder, however the browser gave it to us, or several files. */
export interface InputFolder {
  /** Empty for loose files. */
  name: string;
  handle?: FileSystemDirectoryHandle;
  /** Chromium lists a handle without the names that start or end with a space, U+3000 or `~`, and gives no error. */
  mayHideFiles?: boolean;
  children(): Promise<(InputFolder | FileEntry)[]>;
}

export interface Listing {
  inputs: FoundFile[];
  /** Our own reports. */
  leftOut: string[];
}

export function handleFolder(handle: FileSystemDirectoryHandle): InputFolder {
  async function children(): Promise<(InputFolder | FileEntry)[]> {
    const found = [];
    for await (const child of handle.values())
      found.push(
        child.kind === 'directory' ? handleFolder(child) : { name: child.name, open: () => child.getFile() },
      );
    return found;
  }
  return { name: handle.name, handle, mayHideFiles: true, children };
}

function droppedEntry(entry: FileSystemEntry): InputFolder | FileEntry {
  const { name } = entry;
  if (entry.isFile)
    return { name, open: () => new Promise((done, fail) => (entry as FileSystemFileEntry).file(done, fail)) };
  async function children(): Promise<(InputFolder | FileEntry)[]> {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const found = [];
    // Each call gives only some of the entries.
    for (;;) {
      const some = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
      if (some.length === 0) return found;
      found.push(...some.map(droppedEntry));
    }
  }
  return { name, children };
}

/** What a file input gave: loose files, or a folder's files with their paths. */
export function chosenFiles(files: readonly File[]): InputFolder {
  function folderOf(name: string, members: readonly File[], depth: number): InputFolder {
    const subfolders = new Map<string, File[]>();
    const here: FileEntry[] = [];
    for (const file of members) {
      const next = splitPath(file.webkitRelativePath)[0].split('/')[depth];
      if (!next) here.push({ name: file.name, open: () => Promise.resolve(file) });
      else if (subfolders.has(next)) subfolders.get(next)!.push(file);
      else subfolders.set(next, [file]);
    }
    const folders = [...subfolders].map(([next, inside]) => folderOf(next, inside, depth + 1));
    return { name, children: () => Promise.resolve([...here, ...folders]) };
  }
  return folderOf(files[0].webkitRelativePath.split('/')[0], files, 1);
}

/** Call it from the drop's handler, after which the browser empties `transfer`. */
export async function droppedFolder(files: File[], transfer: DataTransfer): Promise<InputFolder> {
  const items = [...transfer.items].filter(({ kind }) => kind === 'file');
  const entries = items.flatMap((item) => item.webkitGetAsEntry() ?? []).map(droppedEntry);
  if (entries.length < items.length) return chosenFiles(files);
  const [first] = entries;
  if (entries.length > 1 || !('children' in first))
    return { name: '', children: () => Promise.resolve(entries) };
  // Only a handle can be remembered, and compared with the output folder. Only the entry lists every file.
  const handle =
    'showDirectoryPicker' in window ? await items[0].getAsFileSystemHandle().catch(() => null) : null;
  return handle instanceof FileSystemDirectoryHandle ? { ...first, handle } : first;
}

export async function listFolder(
  root: InputFolder,
  recursive: boolean,
  progress: Progress,
): Promise<Listing> {
  const listing: Listing = { inputs: [], leftOut: [] };

  async function visit(entry: InputFolder | FileEntry, prefix: string): Promise<void> {
    if (progress.signal?.aborted) return;
    const path = prefix + entry.name;
    try {
      if ('children' in entry) {
        // Folders that were dropped together were each asked for.
        const wanted = (recursive && !isSystemFolder(entry.name)) || (root.name === '' && prefix === '');
        if (wanted) await Promise.all((await entry.children()).map((child) => visit(child, `${path}/`)));
      } else if (roleOf(entry.name) === 'input') {
        const file = await entry.open();
        listing.inputs.push({ path, file });
      } else if (roleOf(entry.name) === 'report') {
        listing.leftOut.push(path);
      }
    } catch (error) {
      listing.inputs.push({ path, problem: folderProblem(error, root.name, path) });
    }
  }

  const children = await root
    .children()
    .catch((error) => Promise.reject(new ProblemError(folderProblem(error, root.name, ''))));
  await Promise.all(children.map((child) => visit(child, '')));
  throwIfCancelled(progress);
  return { inputs: listing.inputs.sort(byPath), leftOut: listing.leftOut.sort() };
}
