import { signal } from '@preact/signals';
import { chosenFiles, droppedFolder, type InputFolder } from '../../storage/folder-reader';
import { warmUpWorker } from '../../workers/bridge';
import { openFile } from '../detect/open-file';
import { options } from '../state/settings';

/** What is more than this screen takes. The shell passes it on to Batch, which has the same purpose. */
export const filesForBatch = signal<InputFolder | undefined>(undefined);

export function takeFiles(files: File[], transfer?: DataTransfer): void {
  const item = [...(transfer?.items ?? [])].find(({ kind }) => kind === 'file');
  if (files.length === 1 && !item?.webkitGetAsEntry()?.isDirectory) {
    warmUpWorker({ options: options.peek(), isEarly: false });
    void openFile(files[0]);
  } else if (transfer) void droppedFolder(files, transfer).then((folder) => (filesForBatch.value = folder));
  else filesForBatch.value = chosenFiles(files);
}
