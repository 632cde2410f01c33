import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { toProblem } from '../../engine/problems/problem';
import type { RuleFileFormat } from '../../settings/rule-file';
import { FileButton, isTextField, useFileDrop } from '../components/file-drop';
import { Icon } from '../components/icon';
import { Notice, ProblemNotice } from '../components/notice';
import { shortcut } from '../state/keyboard';
import { t } from '../state/language';
import { route } from '../state/route';
import { useConflicts } from './conflict-check';
import { ruleSetTitle } from './dictionary-list';
import { draft, isEdited, opened, redo, redoSteps, undo, undoSteps } from './draft';
import { isBusy, isChangedElsewhere, openDictionary, overwrite, save, storeProblem } from './draft-store';
import { exportDictionary } from './export-dictionary';
import { ImportDialog } from './import-dialog';
import { showTab } from './navigation';

function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

function onShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || isDialogOpen() || isTextField(event.target))
    return;
  const key = event.key.toLowerCase();
  if (key === 'y' || (key === 'z' && event.shiftKey)) redo();
  else if (key === 'z') undo();
  else return;
  event.preventDefault();
}

function exportDraft(format: RuleFileFormat): void {
  exportDictionary({ name: opened.value.name, ...draft.value }, format).catch(
    (error) => (storeProblem.value = toProblem(error)),
  );
}

function ChangedElsewhere(): JSX.Element {
  const { name } = opened.value;
  return (
    <Notice tone="error" title={t('ruleEditor.elsewhere', { name: ruleSetTitle(name) })}>
      <p>{t('ruleEditor.elsewhere.detail')}</p>
      <div class="row notice-actions">
        <button type="button" class="small" onClick={() => showTab('history')}>
          {t('ruleEditor.elsewhere.compare')}
        </button>
        <button type="button" class="small" onClick={() => void overwrite()}>
          {t('ruleEditor.elsewhere.overwrite')}
        </button>
        <button type="button" class="small danger" onClick={() => void openDictionary(name)}>
          {t('ruleEditor.elsewhere.reload')}
        </button>
      </div>
    </Notice>
  );
}

function ConflictSign(): JSX.Element {
  const { count } = useConflicts();
  return (
    <div role="status" class="conflict-sign">
      {count > 0 && route.value[1] !== 'conflicts' && (
        <Notice tone="warning">
          <div class="row spread">
            <p>{t(isEdited.value ? 'conflictSign.unsaved' : 'conflictSign.saved', { count })}</p>
            <button type="button" class="small" onClick={() => showTab('conflicts')}>
              {t('conflictSign.show')}
            </button>
          </div>
        </Notice>
      )}
    </div>
  );
}

export function EditBar(): JSX.Element {
  const [files, setFiles] = useState<File[]>();
  useFileDrop((dropped) => isDialogOpen() || setFiles(dropped));
  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);
  const saveState = isEdited.value ? t('ruleEditor.unsaved') : opened.value.revision && t('ruleEditor.saved');
  const isContested = isChangedElsewhere.value && isEdited.value;
  const problem =
    isContested && storeProblem.value?.code === 'dictionary-changed' ? undefined : storeProblem.value;
  return (
    <>
      <div class="row spread edit-bar">
        <div class="row">
          <button
            type="button"
            class="primary"
            {...shortcut('save')}
            disabled={!isEdited.value || isBusy.value}
            onClick={() => void save()}
          >
            {t('ruleEditor.save')}
          </button>
          <button type="button" class="small" disabled={undoSteps.value.length === 0} onClick={undo}>
            {t('ruleEditor.undo')}
          </button>
          <button type="button" class="small" disabled={redoSteps.value.length === 0} onClick={redo}>
            {t('ruleEditor.redo')}
          </button>
          <span role="status" class={isEdited.value ? 'badge warning' : 'muted'}>
            {isBusy.value ? t('ruleEditor.working') : saveState}
          </span>
        </div>
        <div class="row">
          <FileButton
            class="small"
            label={t('ruleEditor.import')}
            accept=".json,.csv,.tsv,.txt"
            multiple
            onFiles={setFiles}
          />
          {(['json', 'csv'] as const).map((format) => (
            <button key={format} type="button" class="small" onClick={() => exportDraft(format)}>
              <Icon name="download" /> {t(`ruleEditor.export.${format}`)}
            </button>
          ))}
        </div>
      </div>
      <ConflictSign />
      {isContested && <ChangedElsewhere />}
      {problem && <ProblemNotice problem={problem} />}
      {files && <ImportDialog files={files} onClose={() => setFiles(undefined)} />}
    </>
  );
}
