import type { ComponentChildren, JSX } from 'preact';
import type { GridModel } from '../grid/model';
import { t } from '../state/language';
import { OfficeForm } from './office-form';
import { fileDate } from './state';

/** In the side panel: the header's values. The children are the buttons under them. */
export function BankSection({
  grid,
  children,
}: {
  grid: GridModel;
  children: ComponentChildren;
}): JSX.Element {
  const { reports, selected, layout } = grid;
  const written = reports.value?.[0]?.zengin?.written;
  return (
    // It gives way to a chosen cell, and to columns that are still to be mapped.
    <section class={selected.value || layout.value?.problem ? 'panel-section' : 'panel-section comes-first'}>
      <h2>{t('zengin.form')}</h2>
      <p class="muted">{t('zengin.testFirst')}</p>
      <OfficeForm date={fileDate} branch={written?.office} />
      <div class="row">{children}</div>
      {written && <p class="muted">{t('zengin.listDate', { listDate: written.listDate })}</p>}
    </section>
  );
}
