import { useEffect } from 'preact/hooks';
import { awaitsAnswer } from '../detect/question';
import { t } from '../state/language';
import { isBankWarning, paymentsOf } from '../zengin/payments';
import { leadToForm } from '../zengin/state';
import { screenOptions, type Session } from './session';
import type { Verdict } from './verdict';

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
