import fs from 'node:fs';
import { LOG_HEADER } from '../../engine/record/log';
import type { Source } from '../../engine/io';
import type { JobFiles, StagedFile } from '../../jobs/files';
import { withFile } from './errors';
import { checkOutputs, identityOf } from './guard';
import { type InputFile, openInput } from './input';
import { isStream, PendingFile, statIfExists } from './pending-file';

class DiskFile implements StagedFile {
  readonly pending: PendingFile;
  readonly write: StagedFile['write'];
  dropped = false;
  private reader: InputFile | undefined;

  constructor(
    readonly name: string,
    readonly describes?: string,
  ) {
    this.pending = new PendingFile(name);
    this.write = this.pending.write;
  }

  async close(): Promise<void> {
    await this.pending.finish();
  }

  /** Not for a stream, whose bytes are gone. */
  async readBack(): Promise<Source> {
    return (this.reader ??= openInput((await this.pending.finish())!));
  }

  commit(): Promise<void> {
    this.stopReading();
    return this.pending.commit();
  }

  drop(): Promise<void> {
    this.dropped = true;
    this.stopReading();
    this.pending.discard();
    return Promise.resolve();
  }

  private stopReading(): void {
    this.reader?.close();
    this.reader = undefined;
  }
}

interface StaleFile {
  name: string;
  describes: string | undefined;
}

/** Names are paths. Stdout (`-`), a pipe or a device gets its bytes at once, so nothing takes them back. */
class DiskFiles implements JobFiles {
  private readonly originals: fs.BigIntStats[];
  private readonly reserved = new Set<string>();
  private readonly steps: (DiskFile | StaleFile)[] = [];
  private readonly scratch: DiskFile[] = [];
  private readonly committed: DiskFile[] = [];

  constructor(
    private readonly input: InputFile,
    private readonly flags: DiskFlags,
  ) {
    this.originals = [input.stats, ...(flags.alsoRead ?? []).flatMap((file) => statIfExists(file) ?? [])];
  }

  async reserve(names: readonly string[]): Promise<void> {
    await checkOutputs(this.originals, names, this.flags.force ?? false);
    for (const name of names) this.reserved.add(name);
  }

  create(name: string, describes?: string): Promise<StagedFile> {
    const file = new DiskFile(name, describes);
    this.steps.push(file);
    return Promise.resolve(file);
  }

  createScratch(near: string): Promise<StagedFile> {
    const file = new DiskFile(near);
    this.scratch.push(file);
    return Promise.resolve(file);
  }

  removeStale(name: string, describes?: string): void {
    this.steps.push({ name, describes });
  }

  async commit(): Promise<void> {
    for (const file of this.scratch) await file.drop();
    for (const file of this.staged()) await file.close();
    this.input.assertUnchanged();
    for (const step of this.steps) {
      if (!(step instanceof DiskFile)) this.remove(step);
      else if (!step.dropped) {
        await step.commit().catch((error: Error) => {
          this.takeBack();
          throw error;
        });
        this.committed.push(step);
      }
    }
  }

  async discard(): Promise<void> {
    for (const file of [...this.scratch, ...this.staged()]) await file.drop();
    // Invalid bytes or an early end are only symptoms if the input was being rewritten.
    this.input.assertUnchanged();
  }

  private staged(): DiskFile[] {
    return this.steps.filter((step) => step instanceof DiskFile).filter((file) => !file.dropped);
  }

  /** Removes the new files, and a log whose output did not follow it. What was replaced cannot be brought back. */
  private takeBack(): void {
    for (const { name, describes, pending } of this.committed) {
      const isOrphan = describes !== undefined && !this.committed.some((file) => file.name === describes);
      if ((isOrphan || !pending.replaces) && !isStream(name)) fs.rmSync(name, { force: true });
    }
  }

  private remove({ name, describes }: StaleFile): void {
    if (this.reserved.has(name)) return withFile(name, 'write', () => fs.rmSync(name, { force: true }));
    if (!this.committed.some((file) => file.name === describes && file.pending.replaces)) return;
    const stats = statIfExists(name);
    const spared = [...this.originals, ...this.committed.flatMap((file) => statIfExists(file.name) ?? [])];
    if (!stats?.isFile() || spared.some((other) => identityOf(other) === identityOf(stats))) return;
    withFile(name, 'write', () => isOurLog(name) && fs.rmSync(name));
  }
}

function isOurLog(file: string): boolean {
  const start = Buffer.from(LOG_HEADER.slice(0, LOG_HEADER.indexOf(',reason')));
  const head = Buffer.alloc(start.length);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, head);
  } finally {
    fs.closeSync(descriptor);
  }
  return head.equals(start);
}

export interface DiskFlags {
  force?: boolean | undefined;
  /** Other files that the command reads, such as its rules, which are no more to be written over than the input is. */
  alsoRead?: readonly string[];
}

/** The files of a job on `input`. They are committed only if it has not changed meanwhile. */
export function diskFiles(input: InputFile, flags: DiskFlags): JobFiles {
  return new DiskFiles(input, flags);
}
