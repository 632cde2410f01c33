import type { ByteSink, Source } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { foldPath } from '../jobs/batch/plan';
import { allOrNone, type JobFiles, type StagedFile } from '../jobs/files';
import { fileSource } from './file-source';
import { spoolFolder } from './spool-folder';

/** An output below this size stays in memory, so most private data never reaches the disk. */
const MEMORY_BYTES = 16 << 20;
/** Each write to OPFS has a cost of its own, so small pieces are gathered first. */
const WRITE_BYTES = 1 << 20;

interface SpoolFile {
  folder: FileSystemDirectoryHandle;
  handle: FileSystemFileHandle;
  access: FileSystemSyncAccessHandle;
}

async function openSpoolFile(name: string): Promise<SpoolFile | undefined> {
  const folder = await spoolFolder();
  if (!folder) return undefined;
  try {
    const handle = await folder.getFileHandle(name, { create: true });
    return { folder, handle, access: await handle.createSyncAccessHandle() };
  } catch {
    return undefined;
  }
}

/** Collects one output in OPFS or, without it, in Blobs, which the browser may page out. */
class SpoolWriter implements StagedFile {
  /** Present once the file is closed, unless it was dropped. */
  blob: Blob | undefined;
  dropped = false;
  private pending: Uint8Array<ArrayBuffer>[] = [];
  private pendingBytes = 0;
  private readonly blobs: Blob[] = [];
  /** Present once the output has gone to the disk. */
  private gathered: Uint8Array | undefined;
  private gatheredBytes = 0;

  constructor(
    readonly name: string,
    private readonly file: SpoolFile | undefined,
  ) {}

  readonly write: ByteSink = (bytes) => {
    if (this.gathered) return this.gather(this.gathered, bytes);
    this.pending.push(new Uint8Array(bytes));
    this.pendingBytes += bytes.length;
    if (this.pendingBytes < MEMORY_BYTES) return;
    if (this.file) {
      for (const part of this.pending) writeWhole(this.file.access, part);
      this.gathered = new Uint8Array(WRITE_BYTES);
    } else {
      this.blobs.push(new Blob(this.pending));
    }
    this.pending = [];
    this.pendingBytes = 0;
  };

  async close(): Promise<void> {
    this.blob ??= await this.finish();
  }

  async readBack(): Promise<Source> {
    await this.close();
    return fileSource(new File([this.blob!], this.name));
  }

  drop(): Promise<void> {
    this.dropped = true;
    this.blob = undefined;
    return this.removeFile();
  }

  private async finish(): Promise<Blob> {
    if (this.file && this.gathered) {
      this.writeGathered(this.gathered);
      this.file.access.close();
      return this.file.handle.getFile();
    }
    await this.removeFile();
    const blob = new Blob([...this.blobs, ...this.pending]);
    this.pending = [];
    // A Blob that the browser had no room for fails only when it is read.
    await blob
      .slice(-1)
      .arrayBuffer()
      .catch(() => Promise.reject(new ProblemError({ code: 'spool-full' })));
    return blob;
  }

  private async removeFile(): Promise<void> {
    this.file?.access.close();
    await this.file?.folder.removeEntry(this.file.handle.name).catch(() => undefined);
  }

  private gather(gathered: Uint8Array, bytes: Uint8Array): void {
    if (this.gatheredBytes + bytes.length > gathered.length) this.writeGathered(gathered);
    if (bytes.length > gathered.length) return writeWhole(this.file!.access, bytes);
    gathered.set(bytes, this.gatheredBytes);
    this.gatheredBytes += bytes.length;
  }

  private writeGathered(gathered: Uint8Array): void {
    writeWhole(this.file!.access, gathered.subarray(0, this.gatheredBytes));
    this.gatheredBytes = 0;
  }
}

function writeWhole(access: FileSystemSyncAccessHandle, bytes: Uint8Array): void {
  try {
    if (access.write(bytes) === bytes.length) return;
  } catch (error) {
    if (!(error instanceof DOMException && error.name === 'QuotaExceededError')) throw error;
  }
  throw new ProblemError({ code: 'spool-full' });
}

/**
 * In a worker, the files of one job. Committed, they are Blobs, valid until the page disposes of the spool.
 * No file of the user's is here, so nothing exists and nothing is stale.
 */
export class SpoolFiles implements JobFiles {
  private readonly named: SpoolWriter[] = [];
  private readonly scratch: SpoolWriter[] = [];
  private readonly reserved = new Set<string>();
  private opened = 0;

  /** `prefix` starts with the spool's id and a dot, and is this job's alone. */
  constructor(private readonly prefix: string) {}

  /** The files may end up in one folder or ZIP, where two names that differ only in case are one. */
  reserve(names: readonly string[]): Promise<void> {
    for (const file of names) {
      if (this.reserved.has(foldPath(file)))
        return Promise.reject(new ProblemError({ code: 'outputs-collide', file }));
      this.reserved.add(foldPath(file));
    }
    return Promise.resolve();
  }

  exists(): Promise<boolean> {
    return Promise.resolve(false);
  }

  create(name: string): Promise<StagedFile> {
    return this.open(name, this.named);
  }

  createScratch(near: string): Promise<StagedFile> {
    return this.open(near, this.scratch);
  }

  removeStale(): void {}

  async commit(): Promise<void> {
    await Promise.all([
      ...this.scratch.map((writer) => writer.drop()),
      ...this.named.filter(({ dropped }) => !dropped).map((writer) => writer.close()),
    ]);
  }

  async discard(): Promise<void> {
    await Promise.all([...this.scratch, ...this.named].map((writer) => writer.drop()));
  }

  /** A file that was committed. */
  blobOf(name: string): Blob {
    return this.named.find((writer) => writer.name === name && !writer.dropped)!.blob!;
  }

  private async open(name: string, list: SpoolWriter[]): Promise<StagedFile> {
    const writer = new SpoolWriter(name, await openSpoolFile(`${this.prefix}.${this.opened++}`));
    list.push(writer);
    return writer;
  }
}

/**
 * In a worker, runs `work` with a sink for each name and gives what was written. If it fails, nothing
 * is kept. The Blobs are valid until the page disposes of the spool.
 */
export async function withSpoolWriters<Name extends string, Result>(
  spoolId: string,
  names: readonly Name[],
  work: (sinks: Record<Name, ByteSink>) => Promise<Result>,
): Promise<{ result: Result; blobs: Record<Name, Blob> }> {
  const files = new SpoolFiles(`${spoolId}.${names.join('-')}`);
  const byName = <Value>(values: Value[]): Record<Name, Value> =>
    Object.fromEntries(names.map((name, index) => [name, values[index]])) as Record<Name, Value>;
  const result = await allOrNone(files, async () => {
    const staged = await Promise.all(names.map((name) => files.create(name)));
    return work(byName(staged.map(({ write }) => write)));
  });
  return { result, blobs: byName(names.map((name) => files.blobOf(name))) };
}
