import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { hasOutputAmong, type Task } from '../../jobs/batch/plan';
import { EncodingSelect } from '../components/encoding-select';
import { Checkbox } from '../components/field';
import { VisibleText } from '../components/glyph';
import { Icon } from '../components/icon';
import { JobStatus } from '../components/job-status';
import { Notice, ProblemNotice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { shortcut } from '../state/keyboard';
import { describe, formatSize, t } from '../state/language';
import { shownCheck } from './checking';
import { decision, inputFolder, setEncoding } from './choices';
import { type BatchPlan, doubtfulFiles, planJob, type PlannedFile, refreshPlan, shownPlan } from './planning';
import { runJob } from './running';
import { Step } from './step';

const ROW_HEIGHT = 56;
const MAX_NAMED_LEFT_OUT = 5;

type Row = Task<PlannedFile>;

function Flag({ children }: { children: string }): JSX.Element {
  return (
    <span class="badge warning">
      <Icon name="warning" /> {children}
    </span>
  );
}

function EncodingCell({ input: { path, reading }, problem }: Row): JSX.Element | null {
  if (!reading) return problem ? null : <span class="muted">{t('batch.workbook')}</span>;
  return (
    <EncodingSelect
      aria-label={t('batch.encodingOf', { file: path })}
      value={reading.encoding}
      blank="auto"
      offersMixed
      onChange={(encoding) => setEncoding(path, encoding)}
    />
  );
}

function ReadingCell({ input: { reading, sheetsLeftOut: sheets }, problem }: Row): JSX.Element {
  if (!problem && sheets?.length)
    return (
      <>
        <Flag>{t('batch.sheetsLeftOut')}</Flag>
        <p class="batch-cell" title={sheets.join(', ')}>
          <VisibleText text={sheets.join(', ')} />
        </p>
      </>
    );
  const trouble = problem ?? reading?.problem;
  const remark = trouble
    ? describe(trouble)
    : reading?.encoding === 'auto'
      ? t('batch.noEncoding')
      : undefined;
  return (
    <>
      {problem ? <Flag>{t('batch.willFail')}</Flag> : reading?.doubtful && <Flag>{t('batch.doubtful')}</Flag>}
      <p class="batch-cell" title={remark}>
        {remark ?? <VisibleText text={reading?.sample ?? ''} />}
      </p>
    </>
  );
}

function columnsOf({ existing }: BatchPlan): Column<Row>[] {
  // Only the check counts the rows.
  const parts = new Map(shownCheck.value?.results.files.map((file) => [file.output, file.parts]));
  return [
    {
      title: t('batch.column.file'),
      width: 150,
      grow: true,
      cell: ({ input: { path, file } }) => (
        <>
          <p class="batch-cell" title={path}>
            {path}
          </p>
          {file && <p class="muted cell-detail">{formatSize(file.size)}</p>}
        </>
      ),
    },
    { title: t('batch.column.encoding'), width: 220, grow: true, cell: (row) => <EncodingCell {...row} /> },
    { title: t('batch.column.sample'), width: 180, grow: true, cell: (row) => <ReadingCell {...row} /> },
    {
      title: t('batch.column.output'),
      width: 180,
      grow: true,
      cell(task) {
        const names = parts.get(task.output) ?? [task.output];
        return (
          <>
            <p class="batch-cell" title={names.join('\n')}>
              {names[0]}
            </p>
            {names.length > 1 && (
              <span class="muted cell-detail">{t('batch.parts', { count: names.length })} </span>
            )}
            {hasOutputAmong(task, existing) && <span class="badge">{t('batch.exists')}</span>}
          </>
        );
      },
    },
  ];
}

function ExistingOutputs({ count }: { count: number }): JSX.Element {
  return (
    <fieldset class="field">
      <legend class="field-label">{t('batch.existing', { count })}</legend>
      {(['replace', 'skip'] as const).map((choice) => (
        <label key={choice} class="check">
          <input
            type="radio"
            name="batch-decision"
            checked={decision.value === choice}
            onChange={() => (decision.value = choice)}
          />
          {t(`batch.existing.${choice}`)}
        </label>
      ))}
    </fieldset>
  );
}

function PlanView({ plan }: { plan: BatchPlan }): JSX.Element {
  const [onlyDoubtful, setOnlyDoubtful] = useState(false);
  const { tasks, leftOut, conflict, existing } = plan;
  const doubtful = doubtfulFiles(plan).length;
  const partial = tasks.filter(({ input }) => input.sheetsLeftOut?.length).length;
  const rows = onlyDoubtful && doubtful > 0 ? tasks.filter(({ input }) => input.reading?.doubtful) : tasks;
  const names =
    leftOut.length > MAX_NAMED_LEFT_OUT ? [...leftOut.slice(0, MAX_NAMED_LEFT_OUT), '…'] : leftOut;
  return (
    <>
      {doubtful > 0 && (
        <Notice tone="warning" title={t('batch.doubtful.title', { count: doubtful })}>
          <p>{t('batch.doubtful.help')}</p>
          <Checkbox label={t('batch.doubtful.only')} checked={onlyDoubtful} onChange={setOnlyDoubtful} />
        </Notice>
      )}
      {partial > 0 && (
        <Notice tone="warning" title={t('batch.sheetsLeftOut.title', { count: partial })}>
          <p>{t('batch.sheetsLeftOut.help', { option: t('option.allSheets') })}</p>
        </Notice>
      )}
      <div class="batch-plan">
        <VirtualTable
          wraps
          label={t('batch.plan')}
          rows={rows}
          columns={columnsOf(plan)}
          rowHeight={ROW_HEIGHT}
        />
      </div>
      {leftOut.length > 0 && <p class="muted">{t('batch.leftOut', { count: leftOut.length, names })}</p>}
      {conflict ? (
        <ProblemNotice problem={conflict} />
      ) : (
        existing.size > 0 && <ExistingOutputs count={existing.size} />
      )}
    </>
  );
}

export function PlanStep(): JSX.Element {
  const plan = shownPlan.value;
  const count = new Set(plan?.tasks.map(({ input }) => input)).size;
  return (
    <Step number={3} title={t('batch.plan.title')}>
      <div class="row spread">
        <p class="muted" role="status">
          {plan ? t('batch.plan.count', { count }) : !inputFolder.value && t('batch.plan.waiting')}
        </p>
        {inputFolder.value && (
          <button
            type="button"
            class="small"
            {...shortcut('preview')}
            onClick={() => void refreshPlan({ rereads: true })}
          >
            {t('batch.plan.reread')}
          </button>
        )}
      </div>
      {plan && <PlanView plan={plan} />}
      {/* A run checks the plan again under its own progress bar. */}
      {!runJob.running && <JobStatus job={planJob} label={t('batch.plan.working')} />}
    </Step>
  );
}
