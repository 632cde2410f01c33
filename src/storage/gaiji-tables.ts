/** Her gaiji tables. */
import { ProblemError } from '../engine/problems/problem';
import { isDictionaryName } from '../settings/dictionary';
import { GAIJI_OPTIONS, type GaijiTable } from '../settings/gaiji-table';
import { foldName, sortedByName } from '../settings/named';
import { profileKey, type SavedSettings } from '../settings/profile';
import { database } from './database';
import { destinationTable } from './destinations';
import { profileTable, putNamed } from './profiles';
import { withStore } from './store-errors';

export const gaijiTableStore = database.table<GaijiTable, string>('gaijiTables');

export async function listGaijiTables(): Promise<GaijiTable[]> {
  return sortedByName(await withStore(() => gaijiTableStore.toArray()));
}

/** The keys under which a profile or a destination names the table. */
export function keysNaming(saved: SavedSettings, name: string): string[] {
  return GAIJI_OPTIONS.map(([option]) => profileKey(option)).filter((key) => {
    const value = saved[key];
    return typeof value === 'string' && foldName(value) === foldName(name);
  });
}

/** Refuses a name that is in use, except by the table that it `replaces`, whose profiles and destinations follow it. */
export function putGaijiTable(table: GaijiTable, replaces?: string): Promise<void> {
  const { Name } = table;
  // It becomes a file in the settings ZIP.
  if (Name !== '' && !isDictionaryName(Name))
    return Promise.reject(new ProblemError({ code: 'gaiji-bad-name', name: Name }));
  return withStore(() =>
    database.transaction('rw', gaijiTableStore, profileTable, destinationTable, async () => {
      await putNamed(gaijiTableStore, table, replaces);
      if (replaces === undefined) return;
      const follow = (saved: SavedSettings): void => {
        for (const key of keysNaming(saved, replaces)) saved[key] = Name;
      };
      await profileTable.toCollection().modify(follow);
      await destinationTable.toCollection().modify(follow);
    }),
  );
}

/** Changes the table as it is stored, so that what another tab has entered stays. */
export function changeGaijiTable(name: string, change: (table: GaijiTable) => GaijiTable): Promise<void> {
  return withStore(() =>
    database.transaction('rw', gaijiTableStore, async () => {
      const table = await gaijiTableStore.get(name);
      if (!table) throw new ProblemError({ code: 'gaiji-table-not-found', name, folder: '', known: [] });
      await gaijiTableStore.put(change(table));
    }),
  );
}

export function removeGaijiTable(name: string): Promise<void> {
  return withStore(() => gaijiTableStore.delete(name));
}
