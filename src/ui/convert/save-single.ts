import { ProblemError } from '../../engine/problems/problem';
import { existingTargets, SEPARATE_ROOTS } from '../../jobs/batch/plan';
import type { FileResult } from '../../jobs/batch/results';
import { pickFolder, requireAccess } from '../../storage/folders';
import type { TaskControl } from '../../workers/bridge';
import { askToConfirm } from '../components/dialog';
import { saveParts } from '../saving/save-parts';
import { t } from '../state/language';
import { namePattern, namePreset } from '../state/settings';
import { planFiles } from '../saving/plan-files';
import { runTasks } from '../saving/run-tasks';
import type { Session } from './session';

export interface Saved {
  folder: FileSystemDirectoryHandle;
  /** One, or one per sheet. None if the person chose not to replace a file. */
  files: FileResult[];
  verified: boolean;
}

/** Converts one file into `known`, or into a folder that the person picks, with a batch's checks. */
export async function saveSingle(
  { file, grid, settings }: Session,
  known: FileSystemDirectoryHandle | undefined,
  { signal, onProgress }: Required<TaskControl>,
): Promise<Saved | null> {
  if (known) await requireAccess('single-output', known);
  const folder = known ?? (await pickFolder('single-output'));
  if (!folder) return null;
  const options = grid.options.peek()!;
  const naming = { pattern: namePattern.value, preset: namePreset.value, now: new Date() };
  const { tasks, existing, conflict } = await planFiles(
    [{ path: file.name, file }],
    { options, naming, folder, roots: SEPARATE_ROOTS },
    signal,
  );
  if (conflict?.code === 'batch-lands-on-input')
    throw new ProblemError({ code: 'output-is-input', file: conflict.file });
  if (conflict) throw new ProblemError(conflict);
  const replaces =
    existing.size > 0 &&
    (await askToConfirm({
      title: t('save.replace.title'),
      message: t('save.replace.message', { files: [...existing].sort(), folder: folder.name }),
      action: t('save.replace.action'),
      danger: true,
    }));
  if (existing.size > 0 && !replaces) return { folder, files: [], verified: false };
  const { files } = await runTasks(tasks, {
    rules: await settings.peek()!.rules(),
    signal,
    skips: () => false,
    save: (task, parts) => saveParts(folder, parts, existingTargets(task, existing), { signal }),
    onProgress: ({ fraction }) => onProgress(fraction),
  });
  return { folder, files, verified: options.verify };
}
