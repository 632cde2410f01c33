import type { JSX } from 'preact';
import type { BatchEntry } from '../../jobs/batch/results';
import { type Column, VirtualTable } from '../components/virtual-table';
import { CHANGE_ROW_HEIGHT, describePlace, glyphColumns, kindColumn } from '../convert/change-columns';
import { DecideButton, DecisionNotice } from '../rules/decide';
import { formatNumber, t } from '../state/language';
import type { BatchCheck } from './checking';

/** The characters that will change, across all files. Those without a substitute can be given a rule here. */
export function SummaryTable({ check: { summary, results } }: { check: BatchCheck }): JSX.Element {
  const decisionFor = (entry: BatchEntry): JSX.Element | null =>
    entry.kind === 'fallback' ? <DecideButton entry={entry} /> : null;
  const columns: Column<BatchEntry>[] = [
    ...glyphColumns(),
    {
      title: t('column.count'),
      width: 96,
      numeric: true,
      cell: ({ count, files }) => (
        <>
          <strong>{formatNumber(count)}</strong>
          <p class="muted cell-detail">{t('batch.plan.count', { count: files })}</p>
        </>
      ),
    },
    kindColumn(),
    {
      title: t('column.first'),
      width: 170,
      grow: true,
      cell: ({ file, first }) => (
        <>
          <p class="batch-cell" title={file}>
            {file}
          </p>
          <p class="muted cell-detail">{describePlace(first)}</p>
        </>
      ),
    },
  ];
  if (results.counts.fallback > 0)
    columns.push({ title: t('batch.summary.decide'), width: 330, grow: true, cell: decisionFor });
  return (
    <div class="stack tight">
      <h3>{t('batch.summary')}</h3>
      {results.summaryCapped && <p class="muted">{t('summary.capped', { count: summary.length })}</p>}
      <VirtualTable
        wraps
        label={t('batch.summary')}
        rows={summary}
        columns={columns}
        rowHeight={CHANGE_ROW_HEIGHT}
      />
      <DecisionNotice />
    </div>
  );
}
