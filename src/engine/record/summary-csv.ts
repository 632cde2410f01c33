import { reportCsv } from '../csv/cells';
import { formatCodes } from '../text/strings';
import type { SummaryEntry } from './report';

const COLUMNS = [
  'before',
  'before_codes',
  'count',
  'after',
  'after_codes',
  'kind',
  'reason',
  'line',
  'column',
  'field',
];

/** The summary as a report. The last three columns give the first place. */
export function summaryCsv(entries: readonly SummaryEntry[]): Uint8Array<ArrayBuffer> {
  const rows = entries.map(({ before, after, count, kind, reason, first }) => [
    ...[before, formatCodes(before), count, after, formatCodes(after), kind, reason],
    ...[first.line, first.column, first.field],
  ]);
  return reportCsv([COLUMNS, ...rows]);
}
