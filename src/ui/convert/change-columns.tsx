import type { JSX } from 'preact';
import type { Change, Report } from '../../engine/record/report';
import { needsAttention } from '../../engine/text/edits';
import type { Place } from '../../engine/text/position';
import { Glyph, VisibleText } from '../components/glyph';
import { Icon } from '../components/icon';
import type { Column } from '../components/virtual-table';
import { t } from '../state/language';
import { describeReason } from '../components/reason';
import './changes.css';

/** What a row of the summary and a row of the log have in common. */
type Replacement = Pick<Change, 'before' | 'after' | 'kind' | 'reason'>;

export const CHANGE_ROW_HEIGHT = 62;

export function glyphColumns(): Column<Replacement>[] {
  return [
    { title: t('column.before'), width: 104, cell: ({ before }) => <Glyph text={before} /> },
    { title: t('column.after'), width: 116, cell: ({ after }) => <Glyph text={after} /> },
  ];
}

/** In a summary, a change of form stands for all of its kind in a column, with the first as an example. */
export function summaryColumns(): Column<Replacement>[] {
  const [before, after] = glyphColumns();
  const example = (text: string): JSX.Element => (
    <>
      <p class="muted cell-detail">{t('summary.example')}</p>
      {text !== '' && (
        <p class="cell-detail">
          <VisibleText text={text} />
        </p>
      )}
    </>
  );
  return [
    {
      ...before,
      cell: (row, index) => (row.kind === 'format' ? example(row.before) : before.cell(row, index)),
    },
    {
      ...after,
      cell: (row, index) =>
        row.kind === 'format' ? row.after !== '' && example(row.after) : after.cell(row, index),
    },
  ];
}

export function kindColumn(): Column<Replacement> {
  return {
    title: t('column.kind'),
    width: 170,
    grow: true,
    cell: ({ kind, reason }) => (
      <>
        <span class={needsAttention(kind) ? 'badge warning' : 'badge'}>
          {needsAttention(kind) && <Icon name="warning" />} {t(`kind.${kind}`)}
        </span>
        {/* The reason of a fallback only repeats the badge. */}
        {!needsAttention(kind) && (
          <p class="muted cell-detail cell-reason" title={describeReason(reason)}>
            {describeReason(reason)}
          </p>
        )}
      </>
    ),
  };
}

export function describePlace({ line, column, field }: Place): string {
  return /^[A-Z]/.test(field) ? t('place.cell', { field }) : t('place', { line, column, field });
}

export function countLogRows(report: Report): number {
  return Object.values(report.counts).reduce((sum, count) => sum + count, 0);
}
