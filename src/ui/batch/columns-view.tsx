import type { JSX } from 'preact';
import type { Task } from '../../jobs/batch/plan';
import { isChosenByHer, missedMatch, UnfilledColumns } from '../convert/columns/unfilled-columns';
import { t } from '../state/language';
import type { BatchCheck, FileColumns } from './checking';
import { fillColumn } from './column-maps';
import { openInConvert } from './open-in-convert';
import type { PlannedFile } from './planning';
import { runJob } from './running';

/** Files without a header row can each make a group. The next ones show as these are settled. */
const MAX_SHOWN_GROUPS = 10;

interface Group extends FileColumns {
  tasks: Task<PlannedFile>[];
  /** What she is told of a match that may have been missed. */
  missed: string | undefined;
}

/** The files that have the same headers, if there is something to choose for them. */
export function columnGroups({ plan, columns }: BatchCheck): Group[] {
  const groups = new Map<string, Group>();
  for (const [index, own] of columns.entries()) {
    if (!own) continue;
    const task = plan.tasks[index];
    const key = JSON.stringify(own.layout.inputColumns);
    if (!groups.has(key))
      groups.set(key, { ...own, tasks: [], missed: missedMatch(own.layout, own.dropped, task.options) });
    groups.get(key)!.tasks.push(task);
  }
  return [...groups.values()].filter(
    ({ layout, missed, tasks }) =>
      layout.problem ?? missed ?? layout.columns.some((column) => isChosenByHer(column, tasks[0].options)),
  );
}

/** The destination's columns that were not found, with a choice for each kind of file. */
export function ColumnChoices({ check }: { check: BatchCheck }): JSX.Element | null {
  const { plan } = check;
  const all = columnGroups(check);
  const open = new Set(
    all.filter(({ layout, missed }) => layout.problem ?? missed).slice(0, MAX_SHOWN_GROUPS),
  );
  const groups = all.filter((group, index) => index < MAX_SHOWN_GROUPS || open.has(group));
  if (groups.length === 0) return null;
  return (
    <div class="stack tight">
      <h3>{t('batch.columns')}</h3>
      <div class="batch-columns">
        {groups.map(({ layout, missed, tasks }) => {
          const [first] = tasks;
          const { path } = first.input;
          const title = t('batch.columns.files', {
            file: path,
            sheet: layout.sheet,
            more: tasks.length - 1 || '',
          });
          return (
            <fieldset key={`${path} ${layout.sheet}`} class="stack tight" disabled={runJob.running}>
              <legend class="field-label">{title}</legend>
              {missed && <p>{missed}</p>}
              <UnfilledColumns
                layout={layout}
                given={first.options}
                onFill={(name, filling) => fillColumn(tasks, plan.tasks, name, filling)}
              />
              <div class="row">
                <button type="button" class="link" onClick={() => void openInConvert(first, plan)}>
                  {t('batch.columns.open')}
                </button>
              </div>
            </fieldset>
          );
        })}
      </div>
    </div>
  );
}
