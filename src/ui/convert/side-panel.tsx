import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Report } from '../../engine/record/report';
import { onDemand } from '../components/on-demand';
import { askAgain } from '../detect/question';
import { afterFirstRows } from '../state/first-rows';
import { shortcut } from '../state/keyboard';
import { encodingLabel, optionalText, t } from '../state/language';
import { options } from '../state/settings';
import { CellPanel } from './cell/cell-panel';
import { DestinationSection } from './columns/destination-section';
import { HandEditsSection } from './hand-edits-section';
import { SaveSettingsButton } from './save-settings';
import { SaveToFolder } from './save-to-folder';
import type { Session } from './session';

const ChangesDialog = onDemand(async () => (await import('./changes-dialog')).ChangesDialog);
const BankSection = onDemand(async () => (await import('../zengin/bank-section')).BankSection);
const GaijiSection = onDemand(async () => (await import('./gaiji-section')).GaijiSection);

/** How the file was read. */
function factsOf({ input, lines, format, delimiter, workbook }: Report): string[] {
  if (workbook) {
    const { rows, columns, hiddenRows, hiddenColumns, hiddenSkipped } = workbook;
    const skips = hiddenSkipped && hiddenRows + hiddenColumns > 0;
    return [
      t('workbook.size', { rows, columns }),
      skips ? t('workbook.skipped', { rows: hiddenRows, columns: hiddenColumns }) : '',
    ].filter(Boolean);
  }
  const newlines = Object.entries(input.newlines).filter(([, count]) => count > 0);
  return [
    t('reading.chosen', { encoding: encodingLabel(input.encoding) }),
    input.bom ? t('reading.bom') : '',
    t('reading.lines', { count: lines }),
    newlines.length > 0
      ? t('reading.newlines', { styles: newlines.map(([name]) => name.toUpperCase()) })
      : '',
    delimiter && format !== 'zengin'
      ? t('reading.delimiter', { delimiter: delimiter === '\t' ? 'TAB' : delimiter })
      : (optionalText(`option.format.${format}`) ?? format),
  ].filter(Boolean);
}

function FileSection({ session }: { session: Session }): JSX.Element {
  const { reports, layout } = session.grid;
  const report = reports.value?.find(({ workbook }) => (workbook?.sheet ?? '') === layout.value?.sheet);
  return (
    <section class="panel-section">
      <h2>{t('panel.file')}</h2>
      {report && <p class="muted">{factsOf(report).join(' · ')}</p>}
      {layout.value && !layout.value.sheet && (
        <div class="row">
          <button type="button" class="small quiet" onClick={askAgain}>
            {t('detect.again')}
          </button>
        </div>
      )}
      <SaveToFolder session={session} />
    </section>
  );
}

function AllChanges({ session }: { session: Session }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="panel-foot">
      <button
        type="button"
        class="small"
        {...shortcut('preview')}
        disabled={!session.settings.value || session.grid.scan.value.status === 'failed'}
        onClick={() => setOpen(true)}
      >
        {t('changes.open')}
      </button>
      {isOpen && <ChangesDialog session={session} onClose={() => setOpen(false)} />}
    </div>
  );
}

/** The chosen cell first, and then a section for each thing that concerns the whole file. */
export function SidePanel({ session }: { session: Session }): JSX.Element {
  // Two sections fetch more code, which would hold up the first rows.
  const [hasRows, setHasRows] = useState(false);
  useEffect(() => void afterFirstRows(session.file).then(() => setHasRows(true)), [session]);
  return (
    <aside class="side-panel" aria-label={t('panel.label')}>
      <div class="panel-sections">
        <CellPanel session={session} />
        {options.value.table?.zengin && (
          <BankSection grid={session.grid}>
            <SaveSettingsButton session={session} />
          </BankSection>
        )}
        <DestinationSection session={session} />
        {hasRows && <GaijiSection session={session} />}
        <HandEditsSection session={session} />
        {hasRows && <FileSection session={session} />}
      </div>
      <AllChanges session={session} />
    </aside>
  );
}
