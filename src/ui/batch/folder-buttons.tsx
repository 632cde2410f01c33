import type { JSX } from 'preact';
import { ProblemNotice } from '../components/notice';
import { shortcut } from '../state/keyboard';
import { t } from '../state/language';
import { folderProblem, openFolder, remembered, type Side } from './choices';

interface FolderButtonsProps {
  side: Side;
  current: FileSystemDirectoryHandle | undefined;
  class: string;
}

/** The picker, and last time's folder unless it is the current one. */
export function FolderButtons({ side, current, ...look }: FolderButtonsProps): JSX.Element {
  const last = remembered.value[side];
  return (
    <>
      <button
        type="button"
        class={look.class}
        {...shortcut(side === 'batch-input' && 'open')}
        onClick={() => void openFolder(side)}
      >
        {t(side === 'batch-input' ? 'batch.chooseInput' : 'batch.chooseOutput')}
      </button>
      {last && last !== current && (
        <button
          type="button"
          class={look.class.replace('primary', '')}
          onClick={() => void openFolder(side, last)}
        >
          {t('batch.useLast', { folder: last.name })}
        </button>
      )}
    </>
  );
}

export function FolderProblem({ side }: { side: Side }): JSX.Element | null {
  return folderProblem.value?.side === side ? <ProblemNotice problem={folderProblem.value.problem} /> : null;
}
