import Dexie from 'dexie';

/**
 * Everything that the app keeps. A released version's stores and records never change: add a version
 * with an upgrade instead. Each store's record type is in the module that owns it.
 */
export const database = new Dexie('mojimori');

database.version(1).stores({
  dictionaries: 'name',
  dictionaryVersions: '++id, name',
  profiles: 'Name',
  namePresets: 'Name',
  appSettings: 'key',
  settingsBackups: '++id',
  folders: 'purpose',
});

database.version(2).stores({ destinations: 'Name', gaijiTables: 'Name', gaijiFonts: 'use' });
