import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { describeLayout } from '../../../locales/layout';
import { findNamed } from '../../../settings/named';
import { Notice, ProblemNotice } from '../../components/notice';
import { onDemand } from '../../components/on-demand';
import { DestinationNote } from '../../purposes/destination-note';
import { destinationTitle } from '../../purposes/purposes';
import { NameDialog, useAttempt } from '../../settings/name-dialog';
import { draftDestination, savedDestinations } from '../../state/destinations';
import { t } from '../../state/language';
import { activeDestination, options } from '../../state/settings';
import { ProfileStatus } from '../profile-status';
import { SaveSettingsButton } from '../save-settings';
import type { Session } from '../session';
import type { Filling } from './column-choice';
import { applyColumns, currentColumns, saveDraft } from './draft';
import { editedColumn } from './edited-column';
import './columns.css';
import { filled, UnfilledColumns } from './unfilled-columns';

const ColumnDialog = onDemand(async () => (await import('./column-dialog')).ColumnDialog);
const TemplateDialog = onDemand(async () => (await import('./template-dialog')).TemplateDialog);

function SaveDraftDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const own = findNamed(savedDestinations.value, draftDestination.value?.over ?? '');
  const more = (name: string): JSX.Element | undefined =>
    findNamed(savedDestinations.value, name) && (
      <Notice tone="info">{t('saveSettings.replaces', { name })}</Notice>
    );
  return (
    <NameDialog
      title={t('columns.save.title')}
      initialName={own?.Name ?? ''}
      onSave={saveDraft}
      onClose={onClose}
      more={more}
    />
  );
}

/** The destination: what it is for, what it still lacks, and saving what she has set up. */
export function DestinationSection({ session }: { session: Session }): JSX.Element {
  const { grid } = session;
  const destination = activeDestination.value;
  const layout = grid.layout.value;
  const report = grid.reports.value?.[0];
  const [dialog, setDialog] = useState<'save' | 'template'>();
  const close = (): void => setDialog(undefined);
  useEffect(() => () => (editedColumn.value = undefined), []);
  const [problem, attempt] = useAttempt();
  function fill(name: string, filling: Filling): void {
    const columns = currentColumns(layout!);
    void attempt(() => applyColumns(session, { ...columns, ...filled(columns, name, filling) }));
  }
  const title = destination && destinationTitle(destination);
  // The destination's name is in the heading, in her language.
  const stated = report?.table
    ? describeLayout({ ...report, table: { ...report.table, destination: null } }, { t })
    : [];
  return (
    <section class={layout?.problem ? 'panel-section comes-first' : 'panel-section'}>
      <h2>
        {t('panel.destination', { name: title })}{' '}
        {draftDestination.value && <span class="badge warning">{t('columns.unsaved')}</span>}
      </h2>
      {layout && (
        <UnfilledColumns key={destination?.Name} layout={layout} given={options.value} onFill={fill} />
      )}
      {problem && <ProblemNotice problem={problem} />}
      {report?.table && report.table.droppedColumns.length > 0 && (
        <p class="muted">{t('layout.droppedColumns', { columns: report.table.droppedColumns })}</p>
      )}
      <DestinationNote inPanel />
      <ProfileStatus />
      {stated.length > 0 && (
        <details class="fold">
          <summary>{t('columns.layout')}</summary>
          <div class="muted">
            {stated.map((line) => (
              <p key={line}>{line}</p>
            ))}
          </div>
        </details>
      )}
      <div class="row">
        {draftDestination.value ? (
          <button type="button" class="small" onClick={() => setDialog('save')}>
            {t('columns.save')}
          </button>
        ) : (
          <SaveSettingsButton session={session} />
        )}
        {layout?.kind === 'table' && (
          <button
            type="button"
            class="small quiet"
            onClick={() => (editedColumn.value = layout.columns.length)}
          >
            {t('columns.add')}
          </button>
        )}
        <button type="button" class="small quiet" onClick={() => setDialog('template')}>
          {t('template.open')}
        </button>
      </div>
      {dialog === 'save' && <SaveDraftDialog onClose={close} />}
      {dialog === 'template' && <TemplateDialog onClose={close} />}
      {layout && editedColumn.value !== undefined && (
        <ColumnDialog
          session={session}
          layout={layout}
          index={editedColumn.value}
          onClose={() => (editedColumn.value = undefined)}
        />
      )}
    </section>
  );
}
