import type { Progress } from '../../engine/io';
import { ProblemError } from '../../engine/problems/problem';
import { logName } from '../../settings/output-name';
import { existingFile, saveAllInFolder } from '../../storage/folder-writer';
import type { OutputPart } from '../../workers/features/batch';

/**
 * Saves all of a task's parts and their logs, or none. `earlier` are the files that the person agreed to
 * replace. Those that get no new contents are removed, so that no old part is submitted with the new ones.
 */
export async function saveParts(
  folder: FileSystemDirectoryHandle,
  parts: readonly OutputPart[],
  earlier: readonly string[],
  progress: Progress,
): Promise<void> {
  const files = new Map<string, Blob | undefined>();
  // The log comes first, so that no output is ever there without its record.
  for (const { name, output, log } of parts)
    files.set(logName(name), log.size > 0 ? log : undefined).set(name, output);
  const replaces = earlier.length > 0;
  // Her decision does not cover a file that she has not seen.
  for (const file of replaces ? files.keys() : [])
    if (!earlier.includes(file) && (await existingFile(folder, file)))
      throw new ProblemError({ code: 'output-in-the-way', file });
  const stale = earlier.filter((path) => !files.has(path)).map((path) => [path, undefined] as const);
  await saveAllInFolder(folder, [...stale, ...files], replaces, progress);
}
