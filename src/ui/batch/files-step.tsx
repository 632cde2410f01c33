import type { JSX } from 'preact';
import { droppedFolder } from '../../storage/folder-reader';
import { Checkbox } from '../components/field';
import { DropZone, FileButton, useFileDrop } from '../components/file-drop';
import { Icon } from '../components/icon';
import { t } from '../state/language';
import { chooseFiles, chooseInput, inputFolder, recursive } from './choices';
import { FolderButtons, FolderProblem } from './folder-buttons';
import { HAS_PICKERS } from '../saving/pickers';
import { shownPlan } from './planning';
import { runJob } from './running';
import { Step } from './step';

export function FilesStep(): JSX.Element {
  const folder = inputFolder.value;
  useFileDrop((files, transfer) => {
    if (!runJob.running) void droppedFolder(files, transfer).then(chooseInput);
  });
  const count = new Set(shownPlan.value?.tasks.map(({ input }) => input)).size;
  const look = folder ? 'small' : 'primary';
  const ways = (
    <>
      {HAS_PICKERS ? (
        <FolderButtons side="batch-input" current={folder?.handle} class={look} />
      ) : (
        <FileButton
          folder
          label={t('batch.chooseInput')}
          shortcut="open"
          onFiles={chooseFiles}
          class={look}
        />
      )}
      <FileButton
        class={folder ? 'small' : ''}
        label={t('batch.chooseFiles')}
        multiple
        onFiles={chooseFiles}
      />
    </>
  );
  return (
    <Step number={1} title={t('batch.files.title')}>
      {folder ? (
        <div class="row spread">
          <p class="chosen-file">
            <Icon name="file" /> <strong>{folder.name || t('batch.looseFiles')}</strong>{' '}
            {count > 0 && <span class="muted">{t('batch.files.count', { count })}</span>}
          </p>
          <div class="row">{ways}</div>
        </div>
      ) : (
        <DropZone title={t('batch.drop')}>{ways}</DropZone>
      )}
      {folder?.mayHideFiles && <p class="muted">{t('batch.mayHideFiles')}</p>}
      <FolderProblem side="batch-input" />
      <Checkbox
        label={t('batch.recursive')}
        checked={recursive.value}
        onChange={(on) => (recursive.value = on)}
      />
    </Step>
  );
}
