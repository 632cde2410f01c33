import type { JSX } from 'preact';
import type { SheetHead } from '../../engine/workbook/sheet-head';
import { VisibleText } from '../components/glyph';
import { type Column, VirtualTable } from '../components/virtual-table';
import { t } from '../state/language';

type Row = SheetHead['rows'][number];

/** In pixels: a narrow character, a cell's padding, and the bounds of a column. */
const [CHARACTER_WIDTH, PADDING, NARROWEST, WIDEST] = [8.5, 22, 56, 260];

function widthOf(values: readonly string[]): number {
  const longest = Math.max(...values.map((value) => value.replace(/[^ -~]/gu, '..').length));
  return Math.min(WIDEST, Math.max(NARROWEST, Math.ceil(longest * CHARACTER_WIDTH) + PADDING));
}

export function SheetGrid({ head }: { head: SheetHead }): JSX.Element {
  const { sheet, rows, totalRows, totalColumns } = head;
  if (rows.length === 0) return <p class="muted">{t('workbook.empty')}</p>;
  const columns: Column<Row>[] = [
    {
      title: t('workbook.row'),
      width: NARROWEST,
      numeric: true,
      cell: ({ number }) => <span class="muted">{number}</span>,
    },
    ...head.columns.map((title, index) => ({
      title,
      width: widthOf(rows.map(({ values }) => values[index])),
      cell: ({ values }: Row) => (
        <span title={values[index]}>
          <VisibleText text={values[index]} />
        </span>
      ),
    })),
  ];
  const isCounted = totalRows !== undefined && totalColumns !== undefined;
  const isPart = !isCounted || rows.length < totalRows || head.columns.length < totalColumns;
  return (
    <div class="stack tight sheet-grid">
      <VirtualTable
        key={sheet}
        label={t('workbook.grid', { sheet })}
        {...{ rows, columns }}
        rowHeight={30}
        maxHeight={260}
      />
      <p class="muted">
        {isCounted && t('workbook.size', { rows: totalRows, columns: totalColumns })}{' '}
        {isPart && t('workbook.part', { rows: rows.length, columns: head.columns.length })}
      </p>
    </div>
  );
}
