import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../../engine/problems/problem';
import {
  findConflict,
  type NamedPart,
  planTasks,
  SEPARATE_ROOTS,
  targetsOf,
  type Task,
} from '../../jobs/batch/plan';
import { identityOf, realPath } from '../files/identity';
import type { JobSettings } from '../job-settings';
import { BookProcess } from './book-process';
import { type Folders, type FoundFile, scanFolder } from './scan';

export interface FolderPlan {
  tasks: Task<FoundFile>[];
  leftOut: string[];
  /** The outputs and logs that are there already. */
  existing: Set<string>;
}

function identityIfExists(file: string): string | undefined {
  try {
    const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
    return stats && identityOf({ path: file, stats });
  } catch {
    // A place that cannot be looked at cannot be written either, which fails that file alone.
    return undefined;
  }
}

function rootOf(folder: string): string {
  return path.join(realPath(folder), '/').replaceAll(path.sep, '/');
}

/** Writes nothing. Throws if the batch may not start, whatever is decided about existing outputs. */
export async function planFolder(
  folders: Folders,
  { options, name, rulesFile }: JobSettings,
  flags: { recursive: boolean; withLogs: boolean },
): Promise<FolderPlan> {
  const books = new BookProcess();
  const sheetsOf = (input: FoundFile, output: string): Promise<NamedPart[]> =>
    books.ask({ kind: 'sheets', input: path.join(folders.input, input.path), options, output });

  const { inputs, leftOut } = scanFolder(folders, flags.recursive);
  const tasks = await planTasks(inputs, options, { ...name, now: new Date() }, sheetsOf).finally(() =>
    books.end(),
  );
  if (tasks.length === 0) throw new ProblemError({ code: 'batch-empty', folder: folders.input });

  const outputExists = fs.existsSync(folders.output);
  const rulesIdentity = rulesFile && identityIfExists(rulesFile);
  const existing = new Map<string, string>();
  const owners = new Map<string, string>();
  for (const task of outputExists ? tasks : []) {
    for (const file of targetsOf(task, flags.withLogs)) {
      const identity = identityIfExists(path.join(folders.output, file));
      if (identity === undefined) continue;
      if (identity === rulesIdentity)
        throw new ProblemError({ code: 'batch-lands-on-input', input: task.input.path, file });
      // Through a symbolic link, two names would be written to one file.
      const first = owners.get(identity);
      if (first !== undefined && isOnePlace(folders.output, first, file))
        throw new ProblemError({ code: 'outputs-collide', file });
      owners.set(identity, file);
      existing.set(file, identity);
    }
  }
  const roots = outputExists
    ? { input: rootOf(folders.input), output: rootOf(folders.output) }
    : SEPARATE_ROOTS;
  const conflict = findConflict(
    tasks,
    roots,
    { input: ({ identity }) => identity, output: (file) => existing.get(file) },
    flags.withLogs,
  );
  if (conflict) throw new ProblemError(conflict);
  return { tasks, leftOut, existing: new Set(existing.keys()) };
}

function isOnePlace(folder: string, first: string, second: string): boolean {
  const [a, b] = [first, second].map((file) => realPath(path.join(folder, file)));
  return first !== second && a === b;
}
