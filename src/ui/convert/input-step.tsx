import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { DropZone, FileButton, isTextField, useFileDrop } from '../components/file-drop';
import { Icon } from '../components/icon';
import { Notice, ProblemNotice } from '../components/notice';
import { onDemand } from '../components/on-demand';
import { EncodingQuestion, InputEncodingField } from '../detect/encoding-question';
import { inputFile, openText, showsQuestion } from '../detect/question';
import { formatSize, t } from '../state/language';
import { isWorkbookFile } from '../workbook/opening';
import { Reading } from './reading';
import { SAMPLE_NAME, SAMPLE_TEXT } from './sample';
import { Step } from './step';

const SheetPicker = onDemand(async () => (await import('./sheet-picker')).SheetPicker);
const PasteDialog = onDemand(async () => (await import('./paste-dialog')).PasteDialog);

const PASTED_NAME = 'pasted.txt';

export function InputStep(): JSX.Element {
  const file = inputFile.value;
  const [pasting, setPasting] = useState(false);
  const [remark, setRemark] = useState<{ about: File | undefined; folder?: string }>();

  function takeFiles(files: File[], transfer?: DataTransfer): void {
    const item = [...(transfer?.items ?? [])].find(({ kind }) => kind === 'file');
    if (item?.webkitGetAsEntry()?.isDirectory)
      return setRemark({ about: inputFile.value, folder: files[0].name });
    setRemark(files.length > 1 ? { about: files[0] } : undefined);
    inputFile.value = files[0];
  }
  function takeText(text: string): void {
    setPasting(false);
    openText(PASTED_NAME, text);
  }

  useFileDrop(takeFiles);
  useEffect(() => {
    function onPaste({ target, clipboardData }: ClipboardEvent): void {
      if (!clipboardData || isTextField(target) || document.querySelector('dialog[open]')) return;
      // Cells copied from Excel come with a picture of themselves, so text goes first.
      const text = clipboardData.getData('text/plain');
      if (text) takeText(text);
      else if (clipboardData.files.length > 0) takeFiles([...clipboardData.files], clipboardData);
    }
    document.addEventListener('paste', onPaste);
    return () => document.removeEventListener('paste', onPaste);
  }, []);

  const ways = (
    <>
      <FileButton
        class={file ? 'small' : 'primary'}
        label={t('input.choose')}
        shortcut="open"
        onFiles={takeFiles}
      />
      <button type="button" class={file && 'small'} onClick={() => setPasting(true)}>
        {t('input.paste')}
      </button>
      <button
        type="button"
        class={file ? 'small quiet' : 'quiet'}
        onClick={() => openText(SAMPLE_NAME, SAMPLE_TEXT)}
      >
        {t('input.sample')}
      </button>
    </>
  );
  return (
    <Step number={1} title={t(file ? 'input.check' : 'input.title')}>
      {file ? (
        <div class="row spread">
          <p class="chosen-file">
            <Icon name="file" /> <strong>{file.name}</strong>{' '}
            <span class="muted">{formatSize(file.size)}</span>
          </p>
          <div class="row">{ways}</div>
        </div>
      ) : (
        <DropZone title={t('input.drop')}>{ways}</DropZone>
      )}
      {remark &&
        remark.about === file &&
        (remark.folder === undefined ? (
          <Notice tone="info">{t('input.firstOnly')}</Notice>
        ) : (
          <ProblemNotice problem={{ code: 'input-is-folder', file: remark.folder }} />
        ))}
      {file && isWorkbookFile(file) ? (
        <SheetPicker file={file} />
      ) : (
        <div class="reading">
          <InputEncodingField />
          {file && (showsQuestion.value ? <EncodingQuestion /> : <Reading />)}
        </div>
      )}
      {pasting && <PasteDialog onText={takeText} onClose={() => setPasting(false)} />}
    </Step>
  );
}
