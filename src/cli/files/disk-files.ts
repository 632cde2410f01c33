import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Progress, throwIfCancelled } from '../../engine/io';
import { ProblemError } from '../../engine/problems/problem';
import { LOG_HEADER } from '../../engine/record/log';
import { allOrNone, type JobFiles, type StagedFile } from '../../jobs/files';
import { confirm, t } from '../terminal';
import { type Access, accessFrom, isStream, statIfExists } from './disk';
import { withFile } from './errors';
import { isSameFile, type KnownFile, placeOf } from './identity';
import type { InputFile } from './input';
import { PendingFile } from './pending-file';
import { swap } from './swap';
import { temporaryName } from './temporary-name';

export interface DiskFlags extends Pick<Progress, 'signal'> {
  force?: boolean | undefined;
  /** Other files that the command reads, such as its rules, which are no more to be written over than the input is. */
  alsoRead?: readonly string[];
}

type Input = KnownFile & Partial<Pick<InputFile, 'assertUnchanged'>>;

/** Names are paths. Stdout (`-`), a pipe or a device gets its bytes at once, so nothing takes them back. */
export class DiskFiles implements JobFiles {
  private readonly access: Access;
  /** The reserved names, each with whether a file that has it may be replaced. */
  private readonly reserved = new Map<string, boolean>();
  private readonly places = new Set<string>();
  private readonly named: PendingFile[] = [];
  private readonly scratch: PendingFile[] = [];
  private readonly stale: { name: string; describes: string | undefined }[] = [];

  /** The files are committed only if no input has changed meanwhile, and are no more open than the inputs. */
  constructor(
    private readonly inputs: readonly Input[],
    private readonly flags: DiskFlags,
  ) {
    this.access = accessFrom(inputs.map(({ stats }) => stats));
  }

  /** No input may be among them, whatever `force` says. One that exists needs `force`, or a yes at a terminal. */
  async reserve(names: readonly string[], force = this.flags.force ?? false): Promise<void> {
    const existing: string[] = [];
    for (const file of names) {
      const stats = statIfExists(file);
      if (stats?.isDirectory() || /[\\/]$/.test(file))
        throw new ProblemError({ code: 'file-is-folder', file });
      if (stats && this.isOriginal({ path: file, stats }))
        throw new ProblemError({ code: 'output-is-input', file });
      if (!stats) withFile(file, 'write', () => fs.statSync(path.dirname(file)));
      const place = placeOf(file);
      if (this.places.has(place)) throw new ProblemError({ code: 'outputs-collide', file });
      this.places.add(place);
      if (stats && !isStream(file, stats)) existing.push(file);
    }
    if (!force && existing.length > 0 && !(await confirm(t('cli.replaceQuestion', { files: existing }))))
      throw new ProblemError({ code: 'output-exists', file: existing[0] });
    for (const name of names) this.reserved.set(name, force);
    for (const name of existing) this.reserved.set(name, true);
  }

  exists(name: string): Promise<boolean> {
    return Promise.resolve(fs.existsSync(name));
  }

  create(name: string): Promise<StagedFile> {
    const file = new PendingFile(name, this.access);
    this.named.push(file);
    return Promise.resolve(file);
  }

  createScratch(near: string): Promise<StagedFile> {
    const folder = isStream(near) ? os.tmpdir() : path.dirname(near);
    const file = new PendingFile(path.join(folder, temporaryName()), { mode: 0o600 });
    this.scratch.push(file);
    return Promise.resolve(file);
  }

  removeStale(name: string, describes?: string): void {
    this.stale.push({ name, describes });
  }

  async commit(): Promise<void> {
    for (const file of this.scratch) await file.drop();
    const files = this.named.filter(({ dropped }) => !dropped);
    for (const file of files) await file.close();
    this.assertInputsUnchanged();
    throwIfCancelled(this.flags);
    swap([
      ...this.stale
        .filter(({ name, describes }) => this.reserved.has(name) || this.isStaleLog(name, describes))
        .map(({ name }) => ({ name, to: name, mayReplace: this.reserved.get(name) ?? true })),
      ...files.flatMap(({ name, move }) =>
        move ? [{ name, ...move, mayReplace: this.reserved.get(name) ?? false }] : [],
      ),
    ]);
    for (const file of files) file.markCommitted();
  }

  async discard(): Promise<void> {
    for (const file of [...this.scratch, ...this.named]) await file.drop();
    // Invalid bytes or an early end are only symptoms if the input was being rewritten.
    this.assertInputsUnchanged();
  }

  private assertInputsUnchanged(): void {
    for (const input of this.inputs) input.assertUnchanged?.();
  }

  private isOriginal(file: KnownFile): boolean {
    const alsoRead = (this.flags.alsoRead ?? []).flatMap((other) => {
      const stats = statIfExists(other);
      return stats ? [{ path: other, stats }] : [];
    });
    return [...this.inputs, ...alsoRead].some(
      (original) => original.stats.isFile() && isSameFile(original, file),
    );
  }

  /** Whether a file that nobody asked to replace is our log of an output that is about to be replaced. */
  private isStaleLog(name: string, describes: string | undefined): boolean {
    if (describes === undefined || !statIfExists(describes)?.isFile()) return false;
    const stats = statIfExists(name);
    if (!stats?.isFile() || this.places.has(placeOf(name)) || this.isOriginal({ path: name, stats }))
      return false;
    return withFile(name, 'write', () => isOurLog(name));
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

/** Writes one file, whole or not at all. */
export async function writeWhole<Result>(
  files: DiskFiles,
  name: string,
  work: (write: StagedFile['write']) => Result | Promise<Result>,
): Promise<Result> {
  await files.reserve([name]);
  return allOrNone(files, async () => work((await files.create(name)).write));
}
