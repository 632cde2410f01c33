import { signal } from '@preact/signals';
import { chosenFiles, droppedFolder, type InputFolder } from '../../storage/folder-reader';
import { openFile } from '../detect/open-file';

/** What is more than this screen takes. The shell passes it on to Batch, which has the same purpose. */
export const filesForBatch = signal<InputFolder | undefined>(undefined);

export function takeFiles(files: File[], transfer?: DataTransfer): void {
  const item = [...(transfer?.items ?? [])].find(({ kind }) => kind === 'file');
  if (files.length === 1 && !item?.webkitGetAsEntry()?.isDirectory) void openFile(files[0]);
  else if (transfer) void droppedFolder(files, transfer).then((folder) => (filesForBatch.value = folder));
  else filesForBatch.value = chosenFiles(files);
}
