import type { JSX } from 'preact';
import type { Report } from '../../engine/record/report';
import type { FileResult } from '../../jobs/batch/results';
import { describePayments } from '../../locales/bank-file';
import { optionalText, t } from '../state/language';
import './zengin.css';

const WORDS = { t, optional: optionalText };

/** The count, the total and the date of each sheet's bank file. */
export function paymentsOf(reports: readonly Report[]): string[] {
  return reports.flatMap(({ zengin, workbook }) => {
    const payments = zengin?.written && describePayments(zengin.written, WORDS);
    return payments
      ? t('zengin.ofSheet', { sheet: reports.length > 1 ? workbook?.sheet : '', payments })
      : [];
  });
}

/** These are listed together, since there may be one for every row. */
export function isBankWarning({ code }: Report['warnings'][number]): boolean {
  return code.startsWith('zengin-');
}

/** The same for each file of a batch. */
export function BatchPayments({ files }: { files: readonly FileResult[] }): JSX.Element | null {
  const lines = files.flatMap(({ output, payments = [] }) =>
    payments.map((group) => t('zengin.ofSheet', { sheet: output, payments: describePayments(group, WORDS) })),
  );
  if (lines.length === 0) return null;
  return (
    <ul class="bank-list" tabIndex={0} aria-label={t('option.format.zengin')}>
      {lines.map((line, index) => (
        <li key={index}>
          <strong>{line}</strong>
        </li>
      ))}
    </ul>
  );
}
