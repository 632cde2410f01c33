import { type Progress, throwIfCancelled } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { splitPath } from '../jobs/batch/inputs';
import { errorName, folderProblem } from './folder-errors';

type Folder = FileSystemDirectoryHandle;
type MovableFile = FileSystemFileHandle & { move?(name: string): Promise<void> };

/** A cancel is noticed between slices. */
const SLICE_BYTES = 32 << 20;
/** A virus scanner holds a file for a moment, and Excel for as long as it is open. */
const RETRY_DELAYS_MS = [50, 150, 300, 500, 500];
const HELD_ERRORS = ['NoModificationAllowedError', 'InvalidStateError'];

async function subfolder(root: Folder, path: string, create: boolean): Promise<Folder> {
  let folder = root;
  for (const name of path.split('/').slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create });
  return folder;
}

async function probe(folder: Folder, name: string): Promise<File | undefined> {
  try {
    return await (await folder.getFileHandle(name)).getFile();
  } catch (error) {
    if (errorName(error) === 'NotFoundError') return undefined;
    throw error;
  }
}

/** The file at `path`, if one can be seen there. It creates nothing. */
export function existingFile(root: Folder, path: string): Promise<File | undefined> {
  // A place that cannot be looked at cannot be written either, which fails that file alone.
  return subfolder(root, path, false)
    .then((folder) => probe(folder, splitPath(path)[1]))
    .catch(() => undefined);
}

/** The browser swaps the new contents in only when all are written. */
async function fill(handle: FileSystemFileHandle, contents: Blob, progress: Progress = {}): Promise<void> {
  const stream = await handle.createWritable();
  try {
    for (let at = 0; at < contents.size; at += SLICE_BYTES) {
      throwIfCancelled(progress);
      await stream.write(contents.slice(at, at + SLICE_BYTES));
    }
    await stream.close();
  } catch (error) {
    await stream.abort().catch(() => undefined);
    throw error;
  }
}

async function patiently(work: () => Promise<void>): Promise<void> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await work();
    } catch (error) {
      if (!HELD_ERRORS.includes(errorName(error))) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, delay));
  }
  return work();
}

/**
 * One name in a folder, on its way to new contents or to none. They are written under a temporary name: a file
 * created under its own would be there, empty, until it is complete, and could not be removed once permission
 * was withdrawn or the tab closed.
 */
class Change {
  /** A copy of the old file. */
  kept: MovableFile | undefined;
  private staged: MovableFile | undefined;
  private touched = false;
  private readonly leftovers = new Set<string>();

  constructor(
    private readonly folder: Folder,
    readonly path: string,
    private readonly replaces: boolean,
  ) {}

  private get name(): string {
    return splitPath(this.path)[1];
  }

  /** The old file, which must not be there unless it may be replaced. */
  async check(): Promise<File | undefined> {
    const old = await probe(this.folder, this.name);
    if (old && !this.replaces) throw new ProblemError({ code: 'output-in-the-way', file: old.name });
    return old;
  }

  async prepare(contents: Blob | undefined, keepsOld: boolean, progress: Progress): Promise<void> {
    const old = await this.check();
    if (contents) this.staged = await this.stage(contents, progress);
    if (old && keepsOld) this.kept = await this.stage(old, progress);
  }

  async apply(): Promise<void> {
    // A browser cannot move without overwriting, so the last look comes as late as it can.
    const old = await this.check();
    if (this.staged) await this.place(this.staged);
    else if (old) await this.remove();
    this.touched = Boolean(this.staged ?? old);
  }

  async takeBack(): Promise<void> {
    if (!this.touched) return;
    const { kept } = this;
    if (!kept) return this.remove();
    const keptName = kept.name;
    this.leftovers.delete(keptName);
    await this.place(kept);
    this.leftovers.add(keptName);
  }

  async clear(): Promise<void> {
    for (const name of this.leftovers) await this.folder.removeEntry(name).catch(() => undefined);
  }

  private remove(): Promise<void> {
    return patiently(() => this.folder.removeEntry(this.name));
  }

  private async stage(contents: Blob, progress: Progress): Promise<MovableFile> {
    const temporary = `.mojimori-${crypto.getRandomValues(new Uint32Array(2)).join('')}.tmp`;
    const handle = await this.folder.getFileHandle(temporary, { create: true });
    this.leftovers.add(temporary);
    await fill(handle, contents, progress);
    return handle;
  }

  private async place(from: MovableFile): Promise<void> {
    const temporary = from.name;
    try {
      if (!from.move) return await this.copy(from);
      await patiently(() => from.move!(this.name));
      this.leftovers.delete(temporary);
    } catch (error) {
      // Some versions of Chromium move files only within their private storage, or only after a click.
      if (!from.move || !['NotSupportedError', 'NotAllowedError'].includes(errorName(error))) throw error;
      await this.copy(from);
    }
  }

  private async copy(from: FileSystemFileHandle): Promise<void> {
    const existed = await probe(this.folder, this.name);
    const target = await this.folder.getFileHandle(this.name, { create: true });
    try {
      await patiently(async () => fill(target, await from.getFile()));
    } catch (error) {
      if (!existed) this.leftovers.add(this.name);
      throw error;
    }
  }
}

/**
 * Gives each path its contents, in order, or removes the file of one that has none: all of it or nothing. The
 * caller has checked that none is an input.
 */
export async function saveAllInFolder(
  root: Folder,
  files: readonly (readonly [path: string, contents: Blob | undefined])[],
  replaces: boolean,
  progress: Progress = {},
): Promise<void> {
  const changes: Change[] = [];
  let current = '';
  try {
    for (const [path, contents] of files) {
      current = path;
      const change = new Change(await subfolder(root, path, true), path, replaces);
      changes.push(change);
      // Nothing can fail after the last change, so it is never taken back.
      await change.prepare(contents, changes.length < files.length, progress);
    }
    throwIfCancelled(progress);
    for (const change of changes) {
      current = change.path;
      await change.apply();
    }
  } catch (error) {
    // What is missing while we write is the folder.
    let problem = folderProblem(error, root.name, errorName(error) === 'NotFoundError' ? '' : current);
    for (const change of changes.toReversed())
      await change.takeBack().catch(() => {
        problem = { code: 'not-taken-back', file: change.path, kept: change.kept?.name ?? '' };
      });
    throw new ProblemError(problem);
  } finally {
    for (const change of changes) await change.clear();
  }
}
