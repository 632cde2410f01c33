import { type Progress, throwIfCancelled } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { splitPath } from '../jobs/batch/inputs';
import { logName } from '../settings/output-name';
import { errorName, folderProblem } from './folder-errors';

type Folder = FileSystemDirectoryHandle;
type MovableFile = FileSystemFileHandle & { move?(name: string): Promise<void> };

/** A cancel is noticed between slices. */
const SLICE_BYTES = 32 << 20;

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

/**
 * Writes under temporary names. A file created under its final name would be there, empty, until it is
 * complete, and could not be removed once permission was withdrawn or the tab closed.
 */
class Staging {
  private readonly names = new Set<string>();

  constructor(private readonly folder: Folder) {}

  /** Gives the function that puts `contents` under a name. */
  async stage(contents: Blob, progress: Progress): Promise<(name: string) => Promise<void>> {
    const temporary = `.mojimori-${crypto.getRandomValues(new Uint32Array(2)).join('')}.tmp`;
    const handle: MovableFile = await this.folder.getFileHandle(temporary, { create: true });
    this.names.add(temporary);
    await fill(handle, contents, progress);
    return async (name) => {
      try {
        if (!handle.move) return await this.copy(handle, name);
        await handle.move(name);
        this.names.delete(temporary);
      } catch (error) {
        // Some versions of Chromium move files only within their private storage, or only after a click.
        if (!handle.move || !['NotSupportedError', 'NotAllowedError'].includes(errorName(error))) throw error;
        await this.copy(handle, name);
      }
    };
  }

  async clear(): Promise<void> {
    for (const name of this.names) await this.folder.removeEntry(name).catch(() => undefined);
  }

  private async copy(from: FileSystemFileHandle, name: string): Promise<void> {
    const existed = await probe(this.folder, name);
    const target = await this.folder.getFileHandle(name, { create: true });
    try {
      await fill(target, await from.getFile());
    } catch (error) {
      if (!existed) this.names.add(name);
      throw error;
    }
  }
}

export interface LoggedOutput {
  output: Blob;
  /** Empty when nothing changed. */
  log: Blob;
}

async function savePair(
  folder: Folder,
  name: string,
  { output, log }: LoggedOutput,
  replaces: boolean,
  progress: Progress,
): Promise<void> {
  const [oldOutput, oldLog] = await Promise.all([probe(folder, name), probe(folder, logName(name))]);
  const inTheWay = oldOutput ?? oldLog;
  if (inTheWay && !replaces) throw new ProblemError({ code: 'output-in-the-way', file: inTheWay.name });
  const staging = new Staging(folder);
  try {
    const placeOutput = await staging.stage(output, progress);
    const placeLog = log.size > 0 ? await staging.stage(log, progress) : undefined;
    // An old output that turns out to be locked, as by Excel, must keep its own log.
    const restoreLog = placeLog && oldLog && (await staging.stage(oldLog, progress));
    throwIfCancelled(progress);
    // The log comes first, so that no output is ever there without its record.
    await placeLog?.(logName(name));
    try {
      await placeOutput(name);
    } catch (error) {
      if (restoreLog) await restoreLog(logName(name));
      else if (placeLog) await folder.removeEntry(logName(name));
      throw error;
    }
    if (oldLog && !placeLog) await folder.removeEntry(logName(name));
  } finally {
    await staging.clear();
  }
}

/** Saves an output and its log at `path`, whole or not at all. The caller has checked that it is no input. */
export async function saveInFolder(
  root: Folder,
  path: string,
  contents: LoggedOutput,
  replaces: boolean,
  progress: Progress = {},
): Promise<void> {
  try {
    await savePair(await subfolder(root, path, true), splitPath(path)[1], contents, replaces, progress);
  } catch (error) {
    // What is missing while we write is the folder.
    throw new ProblemError(folderProblem(error, root.name, errorName(error) === 'NotFoundError' ? '' : path));
  }
}
