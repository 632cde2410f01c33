import type { Task } from '../../jobs/batch/plan';
import { FILE_OPTIONS, openFile } from '../detect/open-file';
import { shareMapOf } from './column-maps';
import type { BatchPlan, PlannedFile } from './planning';

/** Convert has the grid in which a cell is corrected. It reads the file as the batch does. */
export async function openInConvert(task: Task<PlannedFile>, { tasks }: BatchPlan): Promise<void> {
  const reading = Object.fromEntries(FILE_OPTIONS.map((key) => [key, task.options[key]]));
  if (!(await openFile(task.input.file, reading))) return;
  shareMapOf(task, tasks);
  location.hash = '#/convert';
}
