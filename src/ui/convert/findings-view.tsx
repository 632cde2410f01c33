import type { JSX } from 'preact';
import type { Finding } from '../../engine/record/findings';
import type { Report } from '../../engine/record/report';
import { VisibleText } from '../components/glyph';
import { Notice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, t } from '../state/language';

/** What a person has to settle. While there is a finding, a run writes nothing. */
export function FindingsView({ report: { findings, findingCount: count } }: { report: Report }): JSX.Element {
  const columns: Column<Finding>[] = [
    { title: t('column.line'), width: 88, numeric: true, cell: ({ line }) => formatNumber(line) },
    { title: t('column.field'), width: 80, numeric: true, cell: ({ field }) => field },
    {
      title: t('findings.bytes'),
      width: 130,
      numeric: true,
      cell: ({ cause }) =>
        'bytes' in cause ? `${cause.bytes} / ${cause.limit}` : t(`finding.${cause.code}`, cause),
    },
    { title: t('findings.value'), width: 240, grow: true, cell: ({ value }) => <VisibleText text={value} /> },
  ];
  return (
    <>
      <Notice tone="error" title={t('findings.title', { count })}>
        <p>{t('findings.detail')}</p>
        {findings.length < count && <p>{t('findings.capped', { count: findings.length })}</p>}
      </Notice>
      <VirtualTable
        label={t('findings.title', { count })}
        rows={findings}
        columns={columns}
        rowHeight={36}
        maxHeight={260}
      />
    </>
  );
}
