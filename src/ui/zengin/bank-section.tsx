import type { JSX } from 'preact';
import { SaveSettingsButton } from '../convert/save-settings';
import type { Session } from '../convert/session';
import { t } from '../state/language';
import { OfficeForm } from './office-form';
import { fileDate } from './state';

/** In the side panel: the header's values. */
export function BankSection({ session }: { session: Session }): JSX.Element {
  const { reports, summary } = session.grid;
  const written = reports.value?.[0]?.zengin?.written;
  return (
    // It keeps its place while she types, and gives way to the panel that mends a cell.
    <section class={summary.value?.withFindings ? 'panel-section' : 'panel-section comes-first'}>
      <h2>{t('zengin.form')}</h2>
      <OfficeForm date={fileDate} branch={written?.office} />
      <div class="row">
        <SaveSettingsButton session={session} />
      </div>
      {written && <p class="muted">{t('zengin.listDate', { listDate: written.listDate })}</p>}
    </section>
  );
}
