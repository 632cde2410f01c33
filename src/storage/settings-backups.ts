/** The stored settings as a whole. Each change to them is one transaction that begins with a backup. */
import { ProblemError } from '../engine/problems/problem';
import { type AppSettings, FORMAT_VERSION } from '../settings/app-settings';
import {
  countSettings,
  type CurrentSettings,
  planImport,
  type SettingsCounts,
} from '../settings/import-plan';
import type { AllSettings } from '../settings/settings-files';
import { appSettingsTable, clearAppSettings, loadAppSettings, putAppSettings } from './app-settings';
import { database } from './database';
import { destinationTable, listDestinations } from './destinations';
import { listDictionaries, loadDictionary, putDictionary, removeDictionary } from './dictionaries';
import { gaijiTableStore, listGaijiTables } from './gaiji-tables';
import { listNamePresets, listProfiles, namePresetTable, profileTable } from './profiles';
import { withStore } from './store-errors';

const KEPT_BACKUPS = 20;

export interface BackupFacts {
  id: number;
  /** Milliseconds since 1970. */
  createdAt: number;
  /** The ZIP whose import followed, or empty if a restore did. */
  importedFile: string;
  counts: SettingsCounts;
}

interface BackupRecord extends BackupFacts {
  formatVersion: number;
  /** `AllSettings` as JSON. */
  content: string;
}

const backups = database.table<BackupRecord, number, Omit<BackupRecord, 'id'>>('settingsBackups');

function inTransaction<Result>(mode: 'r' | 'rw', work: () => Promise<Result>): Promise<Result> {
  const tables = [
    profileTable,
    namePresetTable,
    destinationTable,
    gaijiTableStore,
    appSettingsTable,
    backups,
    'dictionaries',
    'dictionaryVersions',
  ];
  return withStore(() => database.transaction(mode, tables, work));
}

/** Here and below, `onPage` are the app settings that the page holds, which are newer than the stored ones. */
export function loadCurrentSettings(onPage: AppSettings): Promise<CurrentSettings> {
  return inTransaction('r', async () => ({
    profiles: await listProfiles(),
    namePresets: await listNamePresets(),
    dictionaryNames: await listDictionaries(),
    destinationNames: await destinationTable.toCollection().primaryKeys(),
    gaijiTableNames: await gaijiTableStore.toCollection().primaryKeys(),
    app: { ...(await loadAppSettings()), ...onPage },
  }));
}

export function loadAllSettings(onPage: AppSettings): Promise<AllSettings> {
  return inTransaction('r', async () => {
    const { dictionaryNames, profiles, namePresets, app } = await loadCurrentSettings(onPage);
    const dictionaries = [];
    for (const name of dictionaryNames) {
      const { rules, tests } = (await loadDictionary(name))!;
      dictionaries.push({ name, rules, tests });
    }
    const destinations = await listDestinations();
    const gaijiTables = await listGaijiTables();
    return {
      profiles,
      namePresets,
      dictionaries,
      ...(destinations.length > 0 && { destinations }),
      ...(gaijiTables.length > 0 && { gaijiTables }),
      app,
    };
  });
}

async function backUp(onPage: AppSettings, importedFile: string): Promise<void> {
  const settings = await loadAllSettings(onPage);
  const facts = { createdAt: Date.now(), importedFile, counts: countSettings(settings) };
  await backups.add({ ...facts, formatVersion: FORMAT_VERSION, content: JSON.stringify(settings) });
  await backups.bulkDelete((await backups.toCollection().primaryKeys()).slice(0, -KEPT_BACKUPS));
}

async function write({
  profiles,
  namePresets,
  dictionaries,
  destinations = [],
  gaijiTables = [],
  app,
}: AllSettings): Promise<void> {
  await profileTable.clear();
  await profileTable.bulkAdd(profiles);
  await namePresetTable.clear();
  await namePresetTable.bulkAdd(namePresets);
  await destinationTable.bulkPut(destinations);
  await gaijiTableStore.bulkPut(gaijiTables);
  await clearAppSettings();
  await putAppSettings(app);
  for (const dictionary of dictionaries) await putDictionary(dictionary);
}

/** Gives the app settings that now apply. */
export function importSettings(
  incoming: AllSettings,
  file: string,
  onPage: AppSettings,
): Promise<AppSettings> {
  return inTransaction('rw', async () => {
    await backUp(onPage, file);
    const { result } = planImport(await loadCurrentSettings(onPage), incoming);
    await write(result);
    return result.app;
  });
}

/** Goes back to exactly what the backup holds. Gives the app settings that now apply. */
export function restoreBackup(id: number, onPage: AppSettings): Promise<AppSettings> {
  return inTransaction('rw', async () => {
    const record = await backups.get(id);
    if (!record) throw new ProblemError({ code: 'settings-backup-not-found', name: String(id) });
    const settings = JSON.parse(record.content) as AllSettings;
    await backUp(onPage, '');
    for (const name of await listDictionaries()) {
      if (!settings.dictionaries.some((kept) => kept.name === name)) await removeDictionary(name);
    }
    await destinationTable.clear();
    await gaijiTableStore.clear();
    await write(settings);
    return settings.app;
  });
}

/** The newest first. */
export async function listBackups(): Promise<BackupFacts[]> {
  const found: BackupFacts[] = [];
  // One at a time, since each may be megabytes.
  await withStore(() =>
    backups.each(({ id, createdAt, importedFile, counts }) =>
      found.unshift({ id, createdAt, importedFile, counts }),
    ),
  );
  return found;
}

export function removeBackup(id: number): Promise<void> {
  return withStore(() => backups.delete(id));
}
