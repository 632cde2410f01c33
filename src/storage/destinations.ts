/** Her own destinations. A record is what its file holds. */
import { ProblemError } from '../engine/problems/problem';
import { type Destination, DESTINATION_VERSION } from '../settings/destination';
import { isDictionaryName } from '../settings/dictionary';
import { foldName, sortedByName } from '../settings/named';
import { database } from './database';
import { profileTable, putNamed } from './profiles';
import { withStore } from './store-errors';

export const destinationTable = database.table<Destination, string>('destinations');

export async function listDestinations(): Promise<Destination[]> {
  return sortedByName(await withStore(() => destinationTable.toArray()));
}

/** Refuses a name that is in use, except by the destination that it `replaces`, whose profiles follow it. */
export function putDestination(destination: Destination, replaces?: string): Promise<void> {
  const { Name } = destination;
  // It becomes a file in the settings ZIP, as a rule set does.
  if (Name !== '' && !isDictionaryName(Name))
    return Promise.reject(new ProblemError({ code: 'dictionary-bad-name', name: Name }));
  return withStore(() =>
    database.transaction('rw', destinationTable, profileTable, async () => {
      await putNamed(destinationTable, { FormatVersion: DESTINATION_VERSION, ...destination }, replaces);
      if (replaces === undefined) return;
      await profileTable
        .filter(({ Destination: name }) => typeof name === 'string' && foldName(name) === foldName(replaces))
        .modify({ Destination: Name });
    }),
  );
}

export function removeDestination(name: string): Promise<void> {
  return withStore(() => destinationTable.delete(name));
}
