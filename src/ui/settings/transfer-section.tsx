import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { toProblem } from '../../engine/problems/problem';
import type { BackupFacts } from '../../storage/settings-backups';
import { askToConfirm } from '../components/dialog';
import { FileButton, useFileDrop } from '../components/file-drop';
import { Icon } from '../components/icon';
import { Notice, ProblemNotice } from '../components/notice';
import { shortcut } from '../state/keyboard';
import { t } from '../state/language';
import { ImportDialog } from './import-dialog';
import { storeProblem } from './saved';
import { confirmDeletion, formatTime, Item, Section } from './section';
import {
  askForPersistence,
  backups,
  deleteBackup,
  exportSettings,
  lastExport,
  persistence,
  previewImport,
  refreshStatus,
  restoreBackup,
  transferJob,
} from './transfer';

function Backup({ backup: { id, createdAt, importedFile, counts } }: { backup: BackupFacts }): JSX.Element {
  const name = formatTime(createdAt);
  async function restore(): Promise<void> {
    const title = t('settings.history.restore.title', { time: name });
    const message = t('settings.history.restore.message');
    if (await askToConfirm({ title, message, action: t('settings.history.restore') })) restoreBackup(id);
  }
  async function remove(): Promise<void> {
    if (await confirmDeletion(name, t('settings.history.delete'))) deleteBackup(id);
  }
  const occasion = importedFile
    ? t('settings.history.beforeImport', { file: importedFile })
    : t('settings.history.beforeRestore');
  return (
    <Item
      name={name}
      detail={`${occasion} · ${t('settings.history.counts', counts)}`}
      actions={[
        [t('settings.history.restore'), restore],
        [t('settings.delete'), remove],
      ]}
    />
  );
}

function PersistenceStatus(): JSX.Element | null {
  const [asked, setAsked] = useState(false);
  const state = persistence.value;
  if (!state) return null;
  return (
    <div class="row">
      <p class="muted" role="status">
        <Icon name={state === 'granted' ? 'success' : 'info'} />{' '}
        {t(`settings.persistence.${asked && state === 'notGranted' ? 'refused' : state}`)}
      </p>
      {state === 'notGranted' && (
        <button
          type="button"
          class="small"
          onClick={() => void askForPersistence().then(() => setAsked(true))}
        >
          {t('settings.persistence.ask')}
        </button>
      )}
    </div>
  );
}

export function TransferSection(): JSX.Element {
  useFileDrop(previewImport);
  useEffect(() => {
    refreshStatus().catch((error) => (storeProblem.value = toProblem(error)));
    return () => void (transferJob.running || transferJob.reset());
  }, []);
  const state = transferJob.state.value;
  const outcome = transferJob.value;
  return (
    <Section title={t('settings.transfer')} lead={t('settings.transfer.lead')}>
      <div class="row">
        <button type="button" class="primary" {...shortcut('save')} onClick={exportSettings}>
          <Icon name="download" /> {t('settings.export')}
        </button>
        <FileButton label={t('settings.import')} accept=".zip" shortcut="open" onFiles={previewImport} />
        <span class="muted">
          {lastExport.value === undefined
            ? t('settings.export.never')
            : t('settings.export.last', { time: formatTime(lastExport.value) })}
        </span>
      </div>
      <div role="status">
        {transferJob.running && <p>{t('settings.working')}</p>}
        {outcome?.kind === 'exported' && <Notice tone="success">{t('settings.export.done', outcome)}</Notice>}
        {outcome?.kind === 'imported' && <Notice tone="success">{t('settings.import.done')}</Notice>}
        {outcome?.kind === 'restored' && <Notice tone="success">{t('settings.history.restored')}</Notice>}
      </div>
      {state.status === 'failed' && <ProblemNotice problem={state.problem} />}
      {outcome?.kind === 'asking' && <ImportDialog file={outcome.file} preview={outcome.preview} />}
      <PersistenceStatus />
      <div class="stack tight">
        <h3>{t('settings.history')}</h3>
        {backups.value.length === 0 ? (
          <p class="muted">{t('settings.history.empty')}</p>
        ) : (
          <ul class="settings-list">
            {backups.value.map((backup) => (
              <Backup key={backup.id} backup={backup} />
            ))}
          </ul>
        )}
      </div>
    </Section>
  );
}
