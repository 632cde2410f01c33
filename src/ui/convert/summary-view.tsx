import type { JSX } from 'preact';
import type { Report, SummaryEntry } from '../../engine/record/report';
import { Icon } from '../components/icon';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, t } from '../state/language';
import { CHANGE_ROW_HEIGHT, describePlace, summaryColumns, kindColumn } from './change-columns';
import { ExcerptLine } from './excerpt-line';

const CONTEXT_CHARACTERS = 7;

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

interface SummaryViewProps {
  report: Report;
  /** Leads to a cell, where its replacement can be changed. */
  onShow: (line: number, field: number | undefined) => void;
  onExport: () => void;
}

/** `3` or `C7` as a column's number. */
function fieldNumber(field: string): number | undefined {
  const letters = [...field.replace(/\d/g, '')];
  return (
    letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) || Number(field) || undefined
  );
}

export function SummaryView({ report, onShow, onExport }: SummaryViewProps): JSX.Element {
  const columns: Column<SummaryEntry>[] = [
    ...summaryColumns(),
    {
      title: t('column.count'),
      width: 80,
      numeric: true,
      cell: ({ count }) => <strong>{formatNumber(count)}</strong>,
    },
    kindColumn(),
    { title: t('column.first'), width: 230, grow: true, cell: (entry) => <FirstPlace entry={entry} /> },
    {
      title: t('summary.cell'),
      width: 110,
      cell: ({ first, before }) => (
        <button
          type="button"
          class="small quiet"
          aria-label={`${t('summary.show')}: ${before}`}
          onClick={() => onShow(first.line, fieldNumber(first.field))}
        >
          {t('summary.show')}
        </button>
      ),
    },
  ];
  return (
    <div class="stack tight">
      <div class="row spread">
        <p class="muted">
          {t(report.summaryCapped ? 'summary.capped' : 'summary.count', { count: report.summary.length })}
        </p>
        <button type="button" class="small" onClick={onExport}>
          <Icon name="download" /> {t('summary.export')}
        </button>
      </div>
      <VirtualTable
        wraps
        label={t('view.summary')}
        rows={report.summary}
        columns={columns}
        rowHeight={CHANGE_ROW_HEIGHT}
      />
    </div>
  );
}
