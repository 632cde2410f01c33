import 'fake-indexeddb/auto';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createRule } from '../engine/rules/rule';
import { problemOf } from '../engine/testing/convert';
import { VERSION_1_RECORDS } from '../settings/testing/version-1';
import { database } from './database';
import {
  type DictionaryVersion,
  listDeletedDictionaries,
  listDictionaries,
  listHistory,
  loadDictionary,
  loadVersion,
  putDictionary,
  removeDictionary,
  removeVersions,
} from './dictionaries';

const NAME = '人名表';
const EARLIER_VERSION = {
  id: 1,
  name: NAME,
  revision: '0-1',
  savedAt: 1_780_000_000_000,
  ruleCount: 1,
  testCount: 0,
  content:
    '{"rules":[{"Source":"髙","Target":"高","Category":"","Note":"","Enabled":true,"RuleType":"Character","MatchType":"Contains","Priority":100,"When":"Always","extra":{"Id":7}}],"tests":[]}',
};

const withTarget = (Target: string, name = NAME) => ({
  name,
  rules: [createRule({ Source: '東京', Target })],
  tests: [],
});
const earlier = async () =>
  (await listHistory(NAME)).filter((entry): entry is DictionaryVersion => 'id' in entry);
const earlierTargets = async () =>
  (await Promise.all((await earlier()).map(loadVersion))).map(({ rules }) => rules[0].Target);

/** Writes the two stores as version 1 left them. Dexie's version 1 is IndexedDB's 10. */
beforeEach(async () => {
  await database.delete({ disableAutoOpen: false });
  const request = indexedDB.open('mojimori', 10);
  request.onupgradeneeded = () => {
    request.result
      .createObjectStore('dictionaries', { keyPath: 'name' })
      .add(VERSION_1_RECORDS.dictionaries[0]);
    const versions = request.result.createObjectStore('dictionaryVersions', {
      keyPath: 'id',
      autoIncrement: true,
    });
    versions.createIndex('name', 'name');
    versions.add(EARLIER_VERSION);
    const others = { profiles: 'Name', namePresets: 'Name', appSettings: 'key', folders: 'purpose' };
    for (const [store, keyPath] of Object.entries(others))
      request.result.createObjectStore(store, { keyPath });
    request.result.createObjectStore('settingsBackups', { keyPath: 'id', autoIncrement: true });
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
});

test('opens version 1 dictionaries and their history', async () => {
  expect(await loadDictionary(NAME)).toMatchObject({
    rules: [{ Source: '東京', Target: 'TYO' }],
    tests: [{ Expected: 'TYO都' }],
  });
  expect((await listHistory(NAME)).map(({ savedAt }) => savedAt)).toEqual([
    1_790_000_000_000, 1_780_000_000_000,
  ]);
  expect((await loadVersion((await earlier())[0])).rules).toMatchObject([{ Source: '髙', extra: { Id: 7 } }]);
});

test('a save keeps the previous version, unless nothing changed', async () => {
  await putDictionary(withTarget('a'));
  await putDictionary(withTarget('b'));
  await putDictionary(withTarget('b'));
  expect(await earlierTargets()).toEqual(['a', 'TYO', '高']);
  await removeVersions((await earlier()).slice(1));
  expect(await earlierTargets()).toEqual(['a']);
});

test('of two saves over one revision, the second is refused', async () => {
  const saves = ['a', 'b'].map((target) => problemOf(putDictionary(withTarget(target), { revision: '1-2' })));
  expect(await Promise.all(saves)).toEqual([undefined, { code: 'dictionary-changed', name: NAME }]);
  expect((await loadDictionary(NAME))?.rules[0].Target).toBe('a');
});

test('a full store changes neither the dictionary nor its history', async () => {
  const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  onTestFinished(() => put.mockRestore());
  expect(await problemOf(putDictionary(withTarget('a')))).toEqual({ code: 'store-full' });
  expect((await loadDictionary(NAME))?.revision).toBe('1-2');
  expect(await earlierTargets()).toEqual(['高']);
});

test('a deleted dictionary stays in its history', async () => {
  await removeDictionary(NAME);
  expect([await listDictionaries(), await listDeletedDictionaries()]).toEqual([[], [NAME]]);
  expect(await earlierTargets()).toEqual(['TYO', '高']);
});

test('refuses what could not be exported and read again', async () => {
  await putDictionary(withTarget('a', 'Names'));
  expect(await problemOf(putDictionary(withTarget('a', 'NAMES')))).toMatchObject({
    code: 'dictionary-name-taken',
  });
  for (const name of ['', 'a/b', 'CON', 'profiles', 'a.tests', 'a.'])
    expect(await problemOf(putDictionary(withTarget('a', name)))).toEqual({
      code: 'dictionary-bad-name',
      name,
    });
  const rules = Array.from({ length: 200_001 }, () => createRule({ Source: 'a', Target: '' }));
  expect(await problemOf(putDictionary({ name: NAME, rules, tests: [] }))).toMatchObject({
    code: 'rules-too-many',
  });
});
