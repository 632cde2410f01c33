import type { ConvertOptions } from '../../engine/options';
import { throwIfCancelled } from '../../engine/io';
import type { Problem } from '../../engine/problems/problem';
import {
  findConflict,
  hasRowLimit,
  type Naming,
  planTasks,
  type Roots,
  targetsOf,
  type Task,
} from '../../jobs/batch/plan';
import { logName, numberedName } from '../../settings/output-name';
import type { FoundFile } from '../../storage/folder-reader';
import { existingFile } from '../../storage/folder-writer';
import { runInWorker } from '../../workers/bridge';
import { inLanes } from './lanes';

export interface FilePlan<Input extends FoundFile = FoundFile> {
  tasks: Task<Input>[];
  /** The outputs and logs that are there already. */
  existing: Set<string>;
  /** Why nothing may be written. */
  conflict: Problem | undefined;
}

interface PlanRequest {
  options: ConvertOptions;
  naming: Naming;
  /** Undefined for a ZIP. */
  folder: FileSystemDirectoryHandle | undefined;
  roots: Roots;
}

/** A browser tells neither where a dropped file lies nor what a link points to. This gives both away. */
export function fingerprint(file: File): string {
  return `${file.size}:${file.lastModified}`;
}

/** Names the outputs and checks their places. It writes nothing. */
export async function planFiles<Input extends FoundFile>(
  inputs: readonly Input[],
  { options, naming, folder, roots }: PlanRequest,
  signal: AbortSignal,
): Promise<FilePlan<Input>> {
  const tasks = await planTasks(inputs, options, naming, ({ file }, name) =>
    runInWorker('batch', 'sheets', { file: file!, options, name }, { signal }),
  );
  const existing = new Map<string, string>();
  async function look(path: string): Promise<boolean> {
    const file = await existingFile(folder!, path);
    if (file) existing.set(path, fingerprint(file));
    return file !== undefined;
  }
  // A dropped original may lie among the further parts of an earlier run.
  const originals = new Set(inputs.flatMap(({ file }) => (file ? fingerprint(file) : [])));
  let overOriginal: Problem | undefined;
  await inLanes(folder ? tasks.filter(({ problem }) => !problem) : [], signal, async (task) => {
    for (const path of targetsOf(task)) await look(path);
    for (let number = 2; hasRowLimit(task) && (await look(numberedName(task.output, number))); number++) {
      const file = numberedName(task.output, number);
      await look(logName(file));
      if (originals.has(existing.get(file)!))
        overOriginal = { code: 'batch-lands-on-input', input: task.input.path, file };
    }
  });
  throwIfCancelled({ signal });
  const conflict = findConflict(tasks, roots, {
    input: ({ file }) => file && fingerprint(file),
    output: (path) => existing.get(path),
  });
  return { tasks, existing: new Set(existing.keys()), conflict: conflict ?? overOriginal };
}
