import { useEffect } from 'preact/hooks';
import type { Report } from '../../engine/record/report';
import { describePayments } from '../../locales/bank-file';
import { screenOptions, type Session } from '../convert/session';
import type { Verdict } from '../convert/verdict';
import { awaitsAnswer } from '../detect/question';
import { optionalText, t } from '../state/language';
import { FORM_ID } from './state';

/** The count, the total and the date of each sheet's bank file. */
export function paymentsOf(reports: readonly Report[]): string[] {
  return reports.flatMap(({ zengin, workbook }) => {
    const payments = zengin?.written && describePayments(zengin.written, { t, optional: optionalText });
    return payments
      ? t('zengin.ofSheet', { sheet: reports.length > 1 ? workbook?.sheet : '', payments })
      : [];
  });
}

function leadToForm(): void {
  const control = document.querySelector<HTMLElement>(`#${FORM_ID} :is(:invalid, [aria-invalid])`);
  control?.closest('details')?.setAttribute('open', '');
  control?.focus();
}

/** For a bank file, the button waits until the totals that it would write are on the screen. */
export function useBankVerdict({ grid }: Session, ofRows: Verdict): Verdict {
  const isBankFile = screenOptions.value.table?.zengin !== undefined;
  const [isCurrent, { status }] = [grid.reportsAreCurrent.value, grid.scan.value];
  useEffect(
    () => void (isBankFile && !isCurrent && grid.refreshReports()),
    [grid, isBankFile, isCurrent, status],
  );
  if (!isBankFile || awaitsAnswer.value || status === 'failed' || grid.summary.value?.withFindings)
    return ofRows;
  const reports = grid.reports.value;
  if (!reports || !isCurrent || status !== 'done')
    return { tone: 'info', text: t('verdict.working'), action: { label: t('result.run') } };
  const text = paymentsOf(reports).join(' / ');
  if (reports.some(({ zengin }) => zengin?.written?.problem))
    return {
      tone: 'warning',
      text,
      detail: t('zengin.incomplete'),
      action: { label: t('zengin.complete'), run: leadToForm },
    };
  const warnings = reports.reduce((count, report) => count + report.warnings.filter(isBankWarning).length, 0);
  if (warnings === 0) return { tone: 'success', text, detail: ofRows.text };
  return { tone: 'warning', text, detail: t('zengin.warnings', { count: warnings }) };
}

/** These are listed together, since there may be one for every row. */
export function isBankWarning({ code }: Report['warnings'][number]): boolean {
  return code.startsWith('zengin-');
}
