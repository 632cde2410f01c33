/** Single operations on the disk, made to hold on Windows too. */
import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../../engine/problems/problem';
import { errorCode, withFile } from './errors';
import { sleep } from './write-all';

/** A virus scanner holds a file for a moment, and Excel for as long as it is open. */
const RETRY_DELAYS_MS = [10, 40, 150, 300, 500, 500];
const DEVICE_NAME = /^(con|prn|aux|nul|(com|lpt)[1-9¹²³]|conin\$|conout\$) *(\.|$)/i;

export function patiently<Result>(work: () => Result): Result {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return work();
    } catch (error) {
      if (errorCode(error) !== 'EBUSY' && errorCode(error) !== 'EPERM') throw error;
    }
    sleep(delay);
  }
  return work();
}

/** A file that is not there is no error. */
export function removeFile(file: string): void {
  try {
    patiently(() => fs.unlinkSync(file));
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

/** Removes a temporary file or folder of ours. If it stays, that must not hide how the work itself ended. */
export function tidyAway(file: string): void {
  try {
    if (!fs.lstatSync(file).isDirectory()) return removeFile(file);
    for (const name of fs.readdirSync(file)) tidyAway(path.join(file, name));
    patiently(() => fs.rmdirSync(file));
  } catch {
    // Its name misleads no one.
  }
}

/** On Windows, Node would make a real file named `NUL` or `a.`, which Explorer cannot delete, and `a:b` is a part of `a`. */
export function checkName(file: string): void {
  const name = path.win32.basename(file);
  if (process.platform !== 'win32' || name === '.' || name === '..') return;
  if (DEVICE_NAME.test(name) || /[<>:"|?*]|[. ]$/.test(name))
    throw new ProblemError({ code: 'name-reserved', file });
}

/** Gives the folders that it made, the deepest first. It leaves alone what exists, as `mkdir` fails on a drive's root. */
export function makeFolder(folder: string): string[] {
  const parent = path.dirname(folder);
  if (parent === folder || fs.existsSync(folder)) return [];
  checkName(folder);
  const made = makeFolder(parent);
  return withFile(folder, 'write', () => {
    try {
      fs.mkdirSync(folder);
      return [folder, ...made];
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      return made;
    }
  });
}

/** Of a file that is to be written. `-` is stdout. */
export function statIfExists(file: string): fs.BigIntStats | undefined {
  checkName(file);
  return withFile(file, 'write', () =>
    file === '-'
      ? fs.fstatSync(1, { bigint: true })
      : fs.statSync(file, { bigint: true, throwIfNoEntry: false }),
  );
}

/** Whether a path is stdout, a pipe or a device, which is written to as it is and never replaced. */
export function isStream(file: string, stats = statIfExists(file)): boolean {
  return file === '-' || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/** Who may use a new file. Unless it is `exact`, the umask narrows it further. */
export interface Access {
  mode: number;
  group?: number | undefined;
  exact?: boolean;
}

export function accessOf({ mode, gid }: fs.BigIntStats): Access {
  return { mode: Number(mode) & 0o777, group: Number(gid), exact: true };
}

/** No more open to others than any of the files that it is made from. */
export function accessFrom(sources: readonly fs.BigIntStats[]): Access {
  const files = sources.filter((stats) => stats.isFile()).map(accessOf);
  return { mode: files.reduce((mode, file) => mode & (file.mode | 0o600), 0o666), group: files[0]?.group };
}

/** Gives the descriptor of a file that did not exist. */
export function createFile(file: string, { mode, group, exact }: Access): number {
  const descriptor = fs.openSync(file, 'wx', mode);
  const withoutGroup = (mode & 0o707) | (mode & (mode << 3) & 0o070);
  try {
    if (exact) fs.fchmodSync(descriptor, mode);
    if (mode === withoutGroup || group === undefined) return descriptor;
    const created = fs.fstatSync(descriptor);
    if (created.gid === group) return descriptor;
    // What the one group may do must not pass to another.
    fs.fchmodSync(descriptor, created.mode & withoutGroup);
    fs.fchownSync(descriptor, -1, group);
    fs.fchmodSync(descriptor, created.mode & 0o777);
  } catch {
    // The drive has no modes, or the group is not ours to give. Either way the file is no more open.
  }
  return descriptor;
}

/** Without it, a power cut just after a rename can leave neither the old contents nor the new. */
export function flush(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS', 'EISDIR'].includes(errorCode(error) ?? '')) throw error;
  }
}
