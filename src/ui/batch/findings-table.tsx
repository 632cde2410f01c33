import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Finding } from '../../engine/record/findings';
import type { Task } from '../../jobs/batch/plan';
import { VisibleText } from '../components/glyph';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, t } from '../state/language';
import type { BatchCheck } from './checking';
import { openInConvert } from './open-in-convert';
import type { BatchPlan, PlannedFile } from './planning';

const ROW_HEIGHT = 56;

type Row = Finding & { task: Task<PlannedFile> };

function columns(plan: BatchPlan): Column<Row>[] {
  return [
    {
      title: t('batch.column.file'),
      width: 170,
      grow: true,
      cell: ({ task: { input, options }, line, name, field }) => (
        <>
          <p class="batch-cell" title={input.path}>
            {input.path}
          </p>
          <p class="muted cell-detail">
            {t('batch.findings.place', {
              sheet: options.sheet,
              line: formatNumber(line),
              column: name ?? field,
            })}
          </p>
        </>
      ),
    },
    {
      title: t('list.value'),
      width: 150,
      grow: true,
      cell: ({ value }) => (
        <p class="batch-cell" title={value}>
          <VisibleText text={value} />
        </p>
      ),
    },
    {
      title: t('list.cause'),
      width: 280,
      grow: true,
      cell({ cause }) {
        const words = t(`finding.${cause.code}`, cause);
        return (
          <p class="cell-reason batch-cell" title={words}>
            {words}
          </p>
        );
      },
    },
    {
      title: t('ruleList.actions'),
      width: 170,
      cell: ({ task }) => (
        <button type="button" class="small" onClick={() => void openInConvert(task, plan)}>
          {t('batch.findings.open')}
        </button>
      ),
    },
  ];
}

/** The cells that keep their files from being written. */
export function FindingsTable({ check: { plan, results } }: { check: BatchCheck }): JSX.Element | null {
  const rows = useMemo(
    () =>
      results.files.flatMap(({ findings = [] }, index) =>
        findings.map((finding) => ({ ...finding, task: plan.tasks[index] })),
      ),
    [plan, results],
  );
  if (rows.length === 0) return null;
  const count = results.files.reduce((sum, { findingCount = 0 }) => sum + findingCount, 0);
  return (
    <div class="stack tight">
      <h3>{t('batch.findings')}</h3>
      <p class="muted">
        {t('batch.findings.help')}{' '}
        {count > rows.length && t('batch.findings.capped', { shown: rows.length, count })}
      </p>
      <VirtualTable
        wraps
        label={t('batch.findings')}
        rows={rows}
        columns={columns(plan)}
        rowHeight={ROW_HEIGHT}
      />
    </div>
  );
}
