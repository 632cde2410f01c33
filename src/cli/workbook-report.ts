import type { WorkbookReport } from '../engine/formats/workbook/report';

export function workbookLines(workbook: WorkbookReport): string[] {
  return [workbook.sheet];
}
