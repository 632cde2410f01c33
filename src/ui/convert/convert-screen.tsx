import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { warmUpWorker } from '../../workers/bridge';
import { DropZone, FileButton, isTextField, useFileDrop } from '../components/file-drop';
import { onDemand } from '../components/on-demand';
import { inputFile, openText } from '../detect/open-file';
// Detection starts with the drop, while the rest of the screen is still loading.
import '../detect/question';
import { DestinationNote } from '../purposes/destination-note';
import { PurposeButtons } from '../purposes/purpose-picker';
import { t } from '../state/language';
import { options } from '../state/settings';
import { SAMPLE_NAME, SAMPLE_TEXT } from './sample';
import { takeFiles } from './take-files';
import './start.css';

const Workspace = onDemand(async () => (await import('./workspace')).Workspace);
const PasteDialog = onDemand(async () => (await import('./paste-dialog')).PasteDialog);
const TemplateDialog = onDemand(async () => (await import('./columns/template-dialog')).TemplateDialog);

const PASTED_NAME = 'pasted.txt';

function onPaste({ target, clipboardData, defaultPrevented }: ClipboardEvent): void {
  if (!clipboardData || defaultPrevented || isTextField(target) || document.querySelector('dialog[open]'))
    return;
  // Whoever pastes on a cell means that cell, and not a new file.
  if (target instanceof Element && target.closest('[role=grid]')) return;
  // Cells copied from Excel come with a picture of themselves, so text goes first.
  const text = clipboardData.getData('text/plain');
  if (text) openText(PASTED_NAME, text);
  else if (clipboardData.files.length > 0) takeFiles([...clipboardData.files], clipboardData);
}

/** Nobody opens a file without one of these, some moments before. */
const SIGNS_OF_INTENT = ['pointermove', 'pointerdown', 'keydown', 'dragenter'];

function warmUp(): void {
  warmUpWorker({ options: options.peek(), isEarly: true });
  Workspace.preload();
}

function useWarmUp(): void {
  useLayoutEffect(() => {
    const listening = new AbortController();
    const onSign = (): void => {
      listening.abort();
      if (!inputFile.peek()) warmUp();
    };
    for (const sign of SIGNS_OF_INTENT)
      addEventListener(sign, onSign, { signal: listening.signal, passive: true });
    return () => listening.abort();
  }, [options.value]);
}

function Start(): JSX.Element {
  const [dialog, setDialog] = useState<'paste' | 'template'>();
  useWarmUp();
  const close = (): void => setDialog(undefined);
  return (
    <div class="start">
      <div class="start-intro">
        <h1>{t('convert.title')}</h1>
        <p class="muted">{t('convert.lead')}</p>
      </div>
      <DropZone title={t('input.drop')}>
        <FileButton class="primary" label={t('input.choose')} shortcut="open" multiple onFiles={takeFiles} />
        <button type="button" onClick={() => setDialog('paste')}>
          {t('input.paste')}
        </button>
        <button type="button" class="quiet" onClick={() => openText(SAMPLE_NAME, SAMPLE_TEXT)}>
          {t('input.sample')}
        </button>
      </DropZone>
      <div class="card stack tight">
        <PurposeButtons />
        <DestinationNote />
        <div class="row">
          <button type="button" class="link" onClick={() => setDialog('template')}>
            {t('template.open')}
          </button>
        </div>
      </div>
      {dialog === 'paste' && <PasteDialog onText={(text) => openText(PASTED_NAME, text)} onClose={close} />}
      {dialog === 'template' && <TemplateDialog onClose={close} />}
    </div>
  );
}

export function ConvertScreen(): JSX.Element {
  useFileDrop(takeFiles);
  useEffect(() => {
    document.addEventListener('paste', onPaste);
    return () => document.removeEventListener('paste', onPaste);
  }, []);
  return inputFile.value ? <Workspace /> : <Start />;
}
