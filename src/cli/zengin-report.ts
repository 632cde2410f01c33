import type { Report } from '../engine/record/report';
import { describeBranch, describeOffice, describePayments, describeResults } from '../locales/bank-file';
import { t, table, translator } from './terminal';

/** The header values and totals of the bank files read and written, with up to `limit` branches by name. */
export function bankFileLines({ zengin = {}, findingCount }: Report, limit: number): string[] {
  const { read = [], written } = zengin;
  const lines = read.flatMap((group, index) => [
    t('zengin.read', {
      group: read.length > 1 ? index + 1 : '',
      payments: describePayments(group, translator),
    }),
    ...[describeOffice(group, translator), ...describeResults(group, translator)].map((line) => `  ${line}`),
  ]);
  // The total of the other rows would be taken for the file's.
  if (!written || findingCount > 0) return lines;
  const { branches, listDate } = written;
  const rows = branches
    .slice(0, limit)
    .map((branch) => ['', describeBranch(branch, translator), t('zengin.countAndTotal', { ...branch })]);
  return [
    ...lines,
    t('cli.zengin.branches', { listDate }),
    ...table(rows),
    ...(branches.length > limit
      ? [`  ${t('cli.zengin.moreBranches', { count: branches.length - limit })}`]
      : []),
    ...(written.problem ? [] : [describeOffice(written, translator)]),
    describePayments(written, translator),
  ];
}
