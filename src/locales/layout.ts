import type { Report } from '../engine/record/report';
import type { Translator } from './translator';

/** States a changed layout, a sentence for each part of it. */
export function describeLayout({ table, delimiter }: Report, { t }: Pick<Translator, 't'>): string[] {
  if (!table) return [];
  const { columns, droppedColumns, quote, cellNewline } = table;
  const lines: string[] = [];
  if (table.destination !== null)
    lines.push(t('layout.destination', { ...table, parts: table.parts > 1 ? table.parts : '' }));
  if (columns) {
    const filled = columns.flatMap(({ name, from, value }) => {
      if (from.length > 0) return from.join('+') === name ? name : `${name} ← ${from.join('+')}`;
      return value ? `${name} = ${value}` : [];
    });
    lines.push(t('layout.columns', { line: table.headerLine, columns: filled }));
    const unfilled = columns.filter(({ value }) => value === '').map(({ name }) => name);
    if (unfilled.length > 0) lines.push(t('layout.emptyColumns', { columns: unfilled }));
  }
  if (droppedColumns.length > 0) lines.push(t('layout.droppedColumns', { columns: droppedColumns }));
  for (const why of ['aboveHeader', 'empty', 'skipped'] as const)
    if (table.leftOut[why].count > 0) lines.push(t(`layout.${why}`, { ...table.leftOut[why] }));
  if (
    table.delimiter !== null &&
    (table.delimiter !== delimiter || quote !== 'keep' || cellNewline !== 'same')
  ) {
    const shown = table.delimiter === '\t' ? 'tab' : `"${table.delimiter}"`;
    lines.push(
      t('layout.dialect', {
        delimiter: shown,
        quote: t(`option.quote.${quote}`),
        cellNewline: t(`option.cellNewline.${cellNewline}`),
      }),
    );
  }
  return lines;
}
