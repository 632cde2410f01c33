import type { ByteSink, Source } from '../engine/io';

/** A file that is being written, and does not have its name yet. */
export interface StagedFile {
  readonly write: ByteSink;
  /** Ends the writing, and throws if any of it failed. It may be called again. */
  close(): Promise<void>;
  /** Closes the file. The source is valid until the file is dropped, committed or discarded. */
  readBack(): Promise<Source>;
  /** Leaves the file out of the commit. */
  drop(): Promise<void>;
}

/**
 * The files of one job, as its host keeps them. Nothing that exists is touched before `commit`. Where a file
 * is about an output, as a log is, `describes` is that output's name.
 */
export interface JobFiles {
  /** Throws unless all of these may be written or removed. Every name passes here before `create`. */
  reserve(names: readonly string[]): Promise<void>;
  exists(name: string): Promise<boolean>;
  create(name: string, describes?: string): Promise<StagedFile>;
  /** A file that is only read back and never committed, kept where the output `near` is. */
  createScratch(near: string): Promise<StagedFile>;
  /**
   * Has `commit` remove what an earlier run left. A name that is not reserved goes only if it is a log of
   * ours, and the output that it describes is replaced.
   */
  removeStale(name: string, describes?: string): void;
  /** Closes the files, then names and removes them in the order of the calls above. */
  commit(): Promise<void>;
  /** Drops whatever is not committed. */
  discard(): Promise<void>;
}

/** Commits the files that `work` made if it succeeds, and none of them if it throws. */
export async function allOrNone<Result>(files: JobFiles, work: () => Promise<Result>): Promise<Result> {
  try {
    const result = await work();
    await files.commit();
    return result;
  } catch (error) {
    await files.discard();
    throw error;
  }
}

/** The same files, for a share of the job that can be withdrawn alone: `settle(false)` undoes what it staged. */
export function tracking(files: JobFiles): JobFiles & { settle(keep: boolean): Promise<void> } {
  const created: StagedFile[] = [];
  const stale: Parameters<JobFiles['removeStale']>[] = [];
  return {
    reserve: (names) => files.reserve(names),
    exists: (name) => files.exists(name),
    createScratch: (near) => files.createScratch(near),
    commit: () => files.commit(),
    discard: () => files.discard(),
    removeStale: (...args) => void stale.push(args),
    async create(name, describes) {
      const file = await files.create(name, describes);
      created.push(file);
      return file;
    },
    async settle(keep) {
      if (keep) for (const args of stale) files.removeStale(...args);
      else for (const file of created) await file.drop();
    },
  };
}
