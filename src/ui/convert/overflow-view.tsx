import type { JSX } from 'preact';
import type { Overflow, Report } from '../../engine/record/report';
import { VisibleText } from '../components/glyph';
import { Notice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, t } from '../state/language';

/** The fields that are too long for the destination. While there is one, a run writes nothing. */
export function OverflowView({
  report: { overflows, overflowCount: count },
}: {
  report: Report;
}): JSX.Element {
  const columns: Column<Overflow>[] = [
    { title: t('column.line'), width: 88, numeric: true, cell: ({ line }) => formatNumber(line) },
    { title: t('column.field'), width: 80, numeric: true, cell: ({ field }) => field },
    {
      title: t('overflow.bytes'),
      width: 130,
      numeric: true,
      cell: ({ bytes, limit }) => `${bytes} / ${limit}`,
    },
    { title: t('overflow.value'), width: 240, grow: true, cell: ({ value }) => <VisibleText text={value} /> },
  ];
  return (
    <>
      <Notice tone="error" title={t('overflow.title', { count })}>
        <p>{t('overflow.detail')}</p>
        {overflows.length < count && <p>{t('overflow.capped', { count: overflows.length })}</p>}
      </Notice>
      <VirtualTable
        label={t('overflow.title', { count })}
        rows={overflows}
        columns={columns}
        rowHeight={36}
        maxHeight={260}
      />
    </>
  );
}
