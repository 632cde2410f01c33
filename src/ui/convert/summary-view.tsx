import type { JSX } from 'preact';
import type { SummaryEntry } from '../../engine/record/report';
import type { Preview } from '../../workers/features/convert';
import { Icon } from '../components/icon';
import { type Column, VirtualTable } from '../components/virtual-table';
import { DecideButton, DecisionNotice } from '../rules/decide';
import { formatNumber, t } from '../state/language';
import { CHANGE_ROW_HEIGHT, describePlace, glyphColumns, kindColumn } from './change-columns';
import { ExcerptLine } from './excerpt-line';
import { exportSummary } from './session';
import { useKeptPlace } from './use-kept-place';

const CONTEXT_CHARACTERS = 7;
const DECIDING_ROW_HEIGHT = 84;

function FirstPlace({ entry }: { entry: SummaryEntry }): JSX.Element {
  const change = { ...entry, ...entry.first, outputOffset: 0, outputLength: 0 };
  const excerpt = { line: entry.first.line, parts: [entry.context[0], change, entry.context[1]] };
  return (
    <>
      <ExcerptLine excerpt={excerpt} side="before" context={CONTEXT_CHARACTERS} />
      <p class="muted cell-detail">{describePlace(entry.first)}</p>
    </>
  );
}

export function SummaryView({ preview: { report } }: { preview: Preview }): JSX.Element {
  const { container, remember } = useKeptPlace(report);
  const hasFallbacks = report.counts.fallback > 0;
  const kind = kindColumn();
  const columns: Column<SummaryEntry>[] = [
    ...glyphColumns(),
    {
      title: t('column.count'),
      width: hasFallbacks ? 80 : 96,
      numeric: true,
      cell: ({ count }) => <strong>{formatNumber(count)}</strong>,
    },
    {
      ...kind,
      width: hasFallbacks ? 290 : kind.width,
      cell: (entry, index) => (
        <>
          {kind.cell(entry, index)}
          {entry.kind === 'fallback' && (
            <DecideButton key={entry.before} entry={entry} onDeciding={() => remember(index)} />
          )}
        </>
      ),
    },
    {
      title: t('column.first'),
      width: hasFallbacks ? 200 : 270,
      grow: true,
      cell: (entry) => <FirstPlace entry={entry} />,
    },
  ];
  return (
    <div ref={container} class="stack tight">
      <div class="row spread">
        <p class="muted">
          {t(report.summaryCapped ? 'summary.capped' : 'summary.count', { count: report.summary.length })}
        </p>
        <button type="button" class="small" onClick={() => exportSummary(report)}>
          <Icon name="download" /> {t('summary.export')}
        </button>
      </div>
      <VirtualTable
        wraps
        label={t('view.summary')}
        rows={report.summary}
        columns={columns}
        rowHeight={hasFallbacks ? DECIDING_ROW_HEIGHT : CHANGE_ROW_HEIGHT}
      />
      <DecisionNotice onUndoing={remember} />
    </div>
  );
}
