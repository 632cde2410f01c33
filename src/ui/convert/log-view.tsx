import type { JSX } from 'preact';
import type { Change } from '../../engine/record/report';
import type { Preview } from '../../workers/features/convert';
import { Icon } from '../components/icon';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, t } from '../state/language';
import { openTool } from '../tools/handoff';
import { CHANGE_ROW_HEIGHT, countLogRows, describePlace, glyphColumns, kindColumn } from './change-columns';

interface LogViewProps {
  file: File;
  preview: Preview;
  onExport: () => void;
}

export function LogView({ file, preview: { report, changes }, onExport }: LogViewProps): JSX.Element {
  const count = countLogRows(report);
  const columns: Column<Change>[] = [
    { title: t('column.line'), width: 88, numeric: true, cell: ({ line }) => formatNumber(line) },
    ...glyphColumns(),
    { title: t('column.column'), width: 80, numeric: true, cell: ({ column }) => formatNumber(column) },
    { title: t('column.field'), width: 80, numeric: true, cell: ({ field }) => field },
    kindColumn(),
  ];
  // A workbook's lines are those of the CSV made from it, and have no place in its bytes.
  if (!report.workbook) {
    columns.push({
      title: t('hex.bytes'),
      width: 96,
      cell: (change) => (
        <button
          type="button"
          class="small quiet"
          aria-label={t('hex.open.at', { place: describePlace(change) })}
          onClick={() =>
            openTool('inspect', {
              file,
              encoding: report.input.encoding,
              place: { line: change.line, column: change.column },
            })
          }
        >
          {t('hex.open')}
        </button>
      ),
    });
  }
  return (
    <>
      <div class="row spread">
        <p class="muted">
          {t(changes.length < count ? 'log.capped' : 'log.count', { count, shown: changes.length })}
        </p>
        <button type="button" class="small" onClick={onExport}>
          <Icon name="download" /> {t('log.export')}
        </button>
      </div>
      <VirtualTable label={t('view.log')} rows={changes} columns={columns} rowHeight={CHANGE_ROW_HEIGHT} />
    </>
  );
}
