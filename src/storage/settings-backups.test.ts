import 'fake-indexeddb/auto';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import type { AllSettings } from '../settings/settings-files';
import { VERSION_1_RECORDS } from '../settings/testing/version-1';
import { loadLastExport } from './app-settings';
import { database } from './database';
import { listDestinations, putDestination } from './destinations';
import { listProfiles, putNamePreset, putProfile } from './profiles';
import { importSettings, listBackups, loadAllSettings, restoreBackup } from './settings-backups';

const INCOMING: AllSettings = {
  profiles: [{ Name: '基幹', OutputEncoding: 'cp932' }, { Name: 'New' }],
  namePresets: [],
  dictionaries: [
    { name: '人名表', rules: [], tests: [] },
    { name: 'last', rules: [], tests: [] },
  ],
  app: { Profile: 'New' },
};

/** Writes the database as version 1 left it, with the schema spelt out. */
beforeEach(async () => {
  await database.delete({ disableAutoOpen: false });
  const request = indexedDB.open('mojimori', 10);
  request.onupgradeneeded = () => {
    const keys = {
      dictionaries: 'name',
      profiles: 'Name',
      namePresets: 'Name',
      appSettings: 'key',
      folders: 'purpose',
    };
    for (const [store, keyPath] of Object.entries(keys)) request.result.createObjectStore(store, { keyPath });
    const counted = { keyPath: 'id', autoIncrement: true };
    request.result.createObjectStore('settingsBackups', counted);
    request.result.createObjectStore('dictionaryVersions', counted).createIndex('name', 'name');
    for (const [store, records] of Object.entries(VERSION_1_RECORDS))
      for (const record of records) request.transaction!.objectStore(store).add(record);
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
});

test('opens a version 1 database, and restores its backup', async () => {
  expect(await loadAllSettings({})).toMatchObject({
    profiles: VERSION_1_RECORDS.profiles,
    namePresets: VERSION_1_RECORDS.namePresets,
    dictionaries: [{ name: '人名表', rules: [{ Target: 'TYO' }], tests: [{ Input: '東京都' }] }],
    app: { Profile: '基幹', LastSettings: { Newline: 'crlf' } },
  });
  await restoreBackup(1, {});
  expect(await loadAllSettings({})).toEqual({
    profiles: [{ Name: '旧' }],
    namePresets: [],
    dictionaries: [],
    app: {},
  });
  expect(await loadLastExport()).toBe(1_790_000_000_000);
});

test('an import can be undone exactly', async () => {
  const before = await loadAllSettings({});
  await importSettings(INCOMING, 's.zip', { Theme: 'dark' });
  expect(await listProfiles()).toEqual(INCOMING.profiles.toReversed());
  const [backup] = await listBackups();
  expect(backup).toMatchObject({ importedFile: 's.zip', counts: { profiles: 1, rules: 1 } });
  expect(await restoreBackup(backup.id, {})).toMatchObject({ Theme: 'dark' });
  expect(await loadAllSettings({})).toEqual(before);
});

test('a store that fills up at the last write leaves everything as it was', async () => {
  const before = await loadAllSettings({});
  const { put } = IDBObjectStore.prototype;
  const full = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (
    this: IDBObjectStore,
    value,
  ) {
    if (value.name === 'last') throw new DOMException('full', 'QuotaExceededError');
    return put.call(this, value);
  });
  onTestFinished(() => full.mockRestore());
  await expect(importSettings(INCOMING, 's.zip', {})).rejects.toThrow('store-full');
  expect(await loadAllSettings({})).toEqual(before);
  expect(await listBackups()).toHaveLength(1);
});

test('keeps the 20 newest backups', async () => {
  for (let i = 1; i <= 21; i++) await importSettings(INCOMING, `${i}.zip`, {});
  const files = (await listBackups()).map(({ importedFile }) => importedFile);
  expect([files.length, files[0], files.at(-1)]).toEqual([20, '21.zip', '2.zip']);
});

test('a rename to a name in use loses neither profile', async () => {
  await putProfile({ Name: 'a' });
  await expect(putProfile({ Name: 'A' }, '基幹')).rejects.toThrow('settings-name-taken');
  expect((await listProfiles()).map(({ Name }) => Name)).toEqual(['a', '基幹']);
});

test('profiles follow a renamed preset', async () => {
  await putNamePreset({ Name: '週次', Pattern: 'w{ext}' }, '月次');
  expect(await listProfiles()).toMatchObject([{ NamePreset: '週次', NamePattern: 'w{ext}' }]);
});

test('adds destinations to a version 1 database, and backs them up with the rest', async () => {
  const before = await loadAllSettings({});
  await putProfile({ Name: '毎月', FormatVersion: 2, Destination: '給与' });
  await putDestination({ Name: '給与', MaxRows: 5 });
  await putDestination({ Name: '人事', MaxRows: 5 }, '給与');
  expect((await listProfiles()).find(({ Name }) => Name === '毎月')!.Destination).toBe('人事');

  await importSettings(
    { ...INCOMING, destinations: [{ Name: '人事', MaxRows: 9 }, { Name: '配送' }] },
    's.zip',
    {},
  );
  expect((await listDestinations()).map(({ MaxRows }) => MaxRows)).toEqual([9, undefined]);
  await restoreBackup((await listBackups())[0].id, {});
  expect(await loadAllSettings({})).toMatchObject({
    dictionaries: before.dictionaries,
    destinations: [{ FormatVersion: 1, Name: '人事', MaxRows: 5 }],
  });
});
