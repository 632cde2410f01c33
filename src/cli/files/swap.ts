/** Changes several names on the disk, all or none. */
import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../../engine/problems/problem';
import { patiently, removeFile, tidyAway } from './disk';
import { errorCode, fileError } from './errors';
import { temporaryName } from './temporary-name';

export interface Change {
  /** As the person wrote it, for messages. */
  name: string;
  to: string;
  /** The finished file that takes the name. Without one, the name is removed. */
  from?: string;
  /** Otherwise a file that has the name fails the swap, however late it appeared. */
  mayReplace: boolean;
}

/** What a change has done so far. */
interface Done {
  change: Change;
  /** Where the old file is kept. */
  kept?: string;
  /** Whether the name no longer holds what it did. */
  touched: boolean;
}

function rename(from: string, to: string): void {
  patiently(() => fs.renameSync(from, to));
}

function tryLink(from: string, to: string): boolean {
  try {
    fs.linkSync(from, to);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw error;
    return false;
  }
}

/** A rename would overwrite. A link does not, and on a drive without links, neither does creating the name first. */
function takeFreeName(from: string, done: Done): void {
  const { to } = done.change;
  const linked = tryLink(from, to);
  if (!linked) fs.closeSync(fs.openSync(to, 'wx', 0o600));
  done.touched = true;
  if (linked) tidyAway(from);
  else rename(from, to);
}

function keepOld(done: Done): void {
  const { to, from } = done.change;
  const kept = path.join(path.dirname(to), temporaryName('old'));
  // A link keeps the name filled meanwhile. Windows could not remove a link to a file that Excel has open.
  if (from === undefined || process.platform === 'win32' || !tryLink(to, kept)) {
    rename(to, kept);
    done.touched = true;
  }
  done.kept = kept;
}

function apply(done: Done, isLast: boolean): void {
  const { name, to, from, mayReplace } = done.change;
  const old = fs.lstatSync(to, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new ProblemError({ code: 'file-is-folder', file: name });
  if (old && !mayReplace) throw new ProblemError({ code: 'output-exists', file: name });
  // Nothing can fail after the last change, so it is never taken back.
  if (old && (!isLast || from === undefined)) keepOld(done);
  if (from === undefined) return;
  if (!mayReplace) return takeFreeName(from, done);
  rename(from, to);
  done.touched = true;
}

/** Gives the first that could not be taken back. */
function takeBack(all: readonly Done[]): Done | undefined {
  let failed: Done | undefined;
  for (const done of all.toReversed()) {
    const { change, kept, touched } = done;
    try {
      if (touched && kept) rename(kept, change.to);
      else if (touched) removeFile(change.to);
      else if (kept) tidyAway(kept);
    } catch {
      failed = done;
    }
  }
  return failed;
}

/** Removals come first, then the rest in order. It is synchronous, so that no signal is handled halfway. */
export function swap(changes: readonly Change[]): void {
  const ordered = changes.toSorted((a, b) => Number(a.from !== undefined) - Number(b.from !== undefined));
  const all: Done[] = [];
  for (const change of ordered) {
    const done = { change, touched: false };
    all.push(done);
    try {
      apply(done, all.length === ordered.length);
    } catch (error) {
      const stuck = takeBack(all);
      if (stuck)
        throw new ProblemError({ code: 'not-taken-back', file: stuck.change.name, kept: stuck.kept ?? '' });
      if (errorCode(error) === 'EEXIST') throw new ProblemError({ code: 'output-exists', file: change.name });
      throw fileError(error, change.name, 'write');
    }
  }
  for (const { kept } of all) if (kept) tidyAway(kept);
}
