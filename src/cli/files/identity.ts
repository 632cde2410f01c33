/** Whether two names are one file, on systems whose file ids or real paths cannot be relied on. */
import fs from 'node:fs';
import path from 'node:path';
import { foldPath } from '../../jobs/batch/plan';

/** A file that exists. The path `-` is a standard stream. */
export interface KnownFile {
  readonly path: string;
  readonly stats: fs.BigIntStats;
}

/** With links resolved as far as the path exists and the system tells: it fails on some RAM disks. */
export function realPath(file: string): string {
  for (const resolve of [fs.realpathSync.native, fs.realpathSync]) {
    try {
      return resolve(file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') break;
    }
  }
  const folder = path.dirname(file);
  return folder === file ? path.resolve(file) : path.join(realPath(folder), path.basename(file));
}

/** The same for every path that would create one file, also where the folder ignores case. */
export function placeOf(file: string): string {
  return file === '-' ? file : foldPath(realPath(file));
}

/** Some shares give every file the id 0, or one with all bits set. */
export function hasId({ ino }: fs.BigIntStats): boolean {
  return ino !== 0n && BigInt.asIntN(64, ino) !== -1n;
}

/**
 * The same for all names of a file, hard links included where there are ids. Size and time stand in for the
 * device, on which `stat` and `fstat` can disagree on Windows.
 */
export function identityOf({ path: file, stats }: KnownFile): string {
  return hasId(stats) ? `${stats.ino}:${stats.size}:${stats.mtimeNs}` : placeOf(file);
}

export function isSameFile(a: KnownFile, b: KnownFile): boolean {
  if (identityOf(a) === identityOf(b)) return true;
  if (a.path === '-' || b.path === '-') return false;
  const [first, second] = [realPath(a.path), realPath(b.path)];
  // Where a folder heeds case, only ids can tell `a.csv` from `A.csv`.
  const idsDiffer = hasId(a.stats) && hasId(b.stats) && a.stats.ino !== b.stats.ino;
  return first === second || (foldPath(first) === foldPath(second) && !idsDiffer);
}
