import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { GridColumn, GridLayout, InputColumn } from '../../../jobs/grid/types';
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
import { applyColumns, currentColumns, saveDraft } from './draft';
import { editedColumn } from './edited-column';
import { nameInOptions } from './input-columns';
import { SourceSelect } from './source-select';
import './columns.css';

const ColumnDialog = onDemand(async () => (await import('./column-dialog')).ColumnDialog);
const TemplateDialog = onDemand(async () => (await import('./template-dialog')).TemplateDialog);

/** The destination's columns that nothing fills, each with a choice among the file's. */
function UnfilledColumns({ session, layout }: { session: Session; layout: GridLayout }): JSX.Element | null {
  const { set, map } = options.value;
  const [problem, attempt] = useAttempt();
  const fedByOverflow = new Set(layout.columns.map(({ spec }) => spec?.Overflow));
  const isUnfilled = ({ name, spec, sources }: GridColumn): boolean =>
    sources.length === 0 && !(set[name] ?? spec?.Value) && !fedByOverflow.has(name);
  // One that she has just mapped stays, so that the keyboard keeps its place and she can think again.
  const listed = layout.columns.filter(
    (column) => column.spec && (isUnfilled(column) || (column.name in map && column.sources.length < 2)),
  );
  if (listed.length === 0) return null;

  function mapTo(name: string, source: InputColumn | undefined): void {
    const columns = currentColumns(layout);
    const from = source ? nameInOptions(source, layout.inputColumns) : '';
    void attempt(() => applyColumns(session, { ...columns, map: { ...columns.map, [name]: from } }));
  }
  const selects = (columns: GridColumn[]): JSX.Element[] =>
    columns.map(({ name, spec, sources }) => (
      <SourceSelect
        key={name}
        label={spec?.Required ? t('columns.requiredName', { name }) : name}
        columns={layout.inputColumns}
        source={sources[0]}
        onChange={(source) => mapTo(name, source)}
      />
    ));
  return (
    <fieldset class="field unfilled-columns">
      <legend class="muted">{t('columns.unfilled')}</legend>
      {selects([
        ...listed.filter(({ spec }) => spec?.Required),
        ...listed.filter(({ spec }) => !spec?.Required),
      ])}
      {problem && <ProblemNotice problem={problem} />}
    </fieldset>
  );
}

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
      {layout && <UnfilledColumns session={session} layout={layout} />}
      {report?.table && report.table.droppedColumns.length > 0 && (
        <p class="muted">{t('layout.droppedColumns', { columns: report.table.droppedColumns })}</p>
      )}
      <DestinationNote />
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
            onClick={() => (editedColumn.value = currentColumns(layout).specs.length)}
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
