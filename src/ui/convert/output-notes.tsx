import type { JSX } from 'preact';
import type { Report } from '../../engine/record/report';
import { t } from '../state/language';

/** What the report states once instead of logging it, and whether the output was read back. */
export function OutputNotes({ report: { fixedWidth, verified } }: { report: Report }): JSX.Element {
  return (
    <>
      {fixedWidth?.input && <p>{t('fixedWidth.read', { widths: fixedWidth.input.map(String) })}</p>}
      {fixedWidth?.output && <p>{t('fixedWidth.written', { widths: fixedWidth.output.map(String) })}</p>}
      {verified && <p>{t('verify.done')}</p>}
    </>
  );
}
