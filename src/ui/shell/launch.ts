/** Files that the desktop opens with the installed app. The manifest gives each launch a window of its own. */
import { signal } from '@preact/signals';
import { filesForBatch, takeFiles } from '../convert/take-files';

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void;
}

/** The names of the files of the last launch, if they could not be opened. */
export const failedLaunch = signal<string[] | undefined>(undefined);

async function openFiles(handles: readonly FileSystemFileHandle[]): Promise<void> {
  const files = await Promise.all(handles.map((handle) => handle.getFile()));
  takeFiles(files);
  if (files.length === 1) location.hash = '#/convert';
}

filesForBatch.subscribe((folder) => {
  if (!folder) return;
  void import('../batch/choices').then(({ chooseInput }) => {
    chooseInput(folder);
    location.hash = '#/batch';
  });
});

export function receiveLaunches(): void {
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    failedLaunch.value = undefined;
    if (files.length > 0) openFiles(files).catch(() => (failedLaunch.value = files.map(({ name }) => name)));
  });
}

addEventListener('hashchange', () => (failedLaunch.value = undefined));
