/** Changes to her destinations. It needs the database, so the first screen loads it on demand. */
import { batch } from '@preact/signals';
import { type Destination, DESTINATION_SUFFIX } from '../../settings/destination';
import { checkDestination, writeDestination } from '../../settings/destination-file';
import { foldName } from '../../settings/named';
import { putDestination, removeDestination } from '../../storage/destinations';
import { download } from '../../storage/download';
import { requestPersistence } from '../../storage/persistence';
import { draftDestination } from '../state/destinations';
import { chosenOptions, setOption } from '../state/settings';
import { refreshLists } from './restore-settings';

function isChosen(name: string): boolean {
  return foldName(chosenOptions.value.destination ?? '') === foldName(name);
}

/** Checks and stores it, under a new name or in place of the one that it `replaces`. */
export async function storeDestination(destination: Destination, replaces?: string): Promise<void> {
  const Name = destination.Name.trim();
  await putDestination({ ...(await checkDestination(destination, Name)), Name }, replaces);
  void requestPersistence();
  await refreshLists();
  if (replaces !== undefined && isChosen(replaces)) setOption('destination', Name);
}

/** The same, and then it is the chosen one, with no draft over it. */
export async function saveAndChooseDestination(destination: Destination, replaces?: string): Promise<void> {
  await storeDestination(destination, replaces);
  batch(() => {
    draftDestination.value = undefined;
    setOption('destination', destination.Name.trim());
  });
}

export async function deleteDestination({ Name }: Destination): Promise<void> {
  await removeDestination(Name);
  if (isChosen(Name)) setOption('destination', '');
  await refreshLists();
}

export function exportDestination(destination: Destination): void {
  download(new Blob([writeDestination(destination)]), destination.Name + DESTINATION_SUFFIX);
}
