import type { JSX } from 'preact';
import type { Change } from '../../engine/convert/report';
import type { Preview } from '../../workers/features/convert';
import { Icon } from '../components/icon';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, t } from '../state/language';
import { CHANGE_ROW_HEIGHT, countLogRows, glyphColumns, kindColumn } from './change-columns';
import { exportLog } from './session';

export function LogView({ preview: { report, changes } }: { preview: Preview }): JSX.Element {
  const count = countLogRows(report);
  const columns: Column<Change>[] = [
    { title: t('column.line'), width: 88, numeric: true, cell: ({ line }) => formatNumber(line) },
    ...glyphColumns(),
    { title: t('column.column'), width: 80, numeric: true, cell: ({ column }) => formatNumber(column) },
    { title: t('column.field'), width: 80, numeric: true, cell: ({ field }) => field },
    kindColumn(),
  ];
  return (
    <>
      <div class="row spread">
        <p class="muted">
          {t(changes.length < count ? 'log.capped' : 'log.count', { count, shown: changes.length })}
        </p>
        <button type="button" class="small" onClick={exportLog}>
          <Icon name="download" /> {t('log.export')}
        </button>
      </div>
      <VirtualTable label={t('view.log')} rows={changes} columns={columns} rowHeight={CHANGE_ROW_HEIGHT} />
    </>
  );
}
