import type { WorkbookReport } from '../engine/record/workbook-report';
import { t } from './terminal';

export function workbookLines(workbook: WorkbookReport): string[] {
  const { otherSheets, hiddenRows, hiddenColumns, hiddenSkipped } = workbook;
  const lines = [t(`cli.sheet.${workbook.cells}`, { ...workbook })];
  if (otherSheets.length > 0) lines.push(t('cli.sheet.others', { sheets: otherSheets }));
  if (hiddenSkipped && hiddenRows + hiddenColumns > 0)
    lines.push(t('workbook.skipped', { rows: hiddenRows, columns: hiddenColumns }));
  return lines;
}
