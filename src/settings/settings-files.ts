/** All the settings as a set of files, which is what both the settings ZIP and the CLI's data folder hold. */
import { ProblemError } from '../engine/problems/problem';
import { APP_SETTINGS_FILE, type AppSettings, readAppSettings, writeAppSettings } from './app-settings';
import { type Destination, DESTINATION_SUFFIX, destinationInFile } from './destination';
import { checkDestination, writeDestination } from './destination-file';
import { type Dictionary, isDictionaryName } from './dictionary';
import { readGaijiFile, writeGaijiFile } from './gaiji-file';
import { GAIJI_SUFFIX, type GaijiTable, gaijiTableInFile } from './gaiji-table';
import { foldName } from './named';
import type { NamePreset } from './output-name';
import type { Profile } from './profile';
import { NAME_PRESETS_FILE, PROFILES_FILE, readNamePresets, readProfiles } from './profile-file';
import { parseRuleFile, readRuleTests, writeRuleFile, writeRuleTests } from './rule-file';
import { isObject, readJson, writeJson } from './settings-json';

export interface AllSettings {
  profiles: Profile[];
  namePresets: NamePreset[];
  dictionaries: Dictionary[];
  /** Each is named as its file is. Absent if there is none, as in every backup from before there were any. */
  destinations?: Destination[];
  /** The same. */
  gaijiTables?: GaijiTable[];
  app: AppSettings;
}

export type SettingsFiles = Map<string, Uint8Array>;

export const FIXED_FILES = [PROFILES_FILE, NAME_PRESETS_FILE, APP_SETTINGS_FILE];

/** The dictionary that a file of this name would hold. */
export function dictionaryInFile(fileName: string): string | undefined {
  const name = /^(.*)\.json$/i.exec(fileName)?.[1];
  return name && isDictionaryName(name) && !FIXED_FILES.includes(foldName(fileName)) ? name : undefined;
}

export function dictionaryFileNames(name: string): [rules: string, tests: string] {
  return [`${name}.json`, `${name}.tests.json`];
}

/** Throws at the first mistake. `skipped` are the files that are no settings. `origin` is their ZIP or folder. */
export async function readSettingsFiles(
  origin: string,
  files: Iterable<[name: string, content: Uint8Array]>,
): Promise<{ settings: AllSettings; skipped: string[] }> {
  const unread = new Map<string, [string, Uint8Array]>();
  for (const [name, content] of files) {
    if (unread.has(foldName(name)))
      throw new ProblemError({ code: 'settings-duplicate', file: origin, name });
    unread.set(foldName(name), [name, content]);
  }
  async function take<Value>(
    name: string,
    read: (file: string, bytes: Uint8Array) => Promise<Value>,
  ): Promise<Value | undefined> {
    const file = unread.get(foldName(name));
    const value = file && (await read(...file));
    if (value !== undefined) unread.delete(foldName(name));
    return value;
  }

  // The version comes first: a newer format may explain whatever else looks wrong.
  const app = (await take(APP_SETTINGS_FILE, readAppSettings)) ?? {};
  const profiles = (await take(PROFILES_FILE, readProfiles)) ?? [];
  const namePresets = (await take(NAME_PRESETS_FILE, readNamePresets)) ?? [];
  const destinations: Destination[] = [];
  for (const [fileName] of [...unread.values()]) {
    const Name = destinationInFile(fileName);
    const destination = Name ? await take(fileName, readDestinationIfAny) : undefined;
    if (destination) destinations.push({ ...destination, Name: Name! });
  }
  const gaijiTables: GaijiTable[] = [];
  for (const [fileName] of [...unread.values()]) {
    if (isDictionaryName(gaijiTableInFile(fileName) ?? ''))
      gaijiTables.push((await take(fileName, readGaijiFile))!.table);
  }
  const dictionaries: Dictionary[] = [];
  for (const [fileName] of [...unread.values()]) {
    const name = dictionaryInFile(fileName);
    const rules = name === undefined ? undefined : await take(fileName, readRulesIfAny);
    if (name === undefined || !rules) continue;
    const tests = (await take(dictionaryFileNames(name)[1], readRuleTests)) ?? [];
    dictionaries.push({ name, rules, tests });
  }
  return {
    settings: {
      profiles,
      namePresets,
      dictionaries,
      ...(destinations.length > 0 && { destinations }),
      ...(gaijiTables.length > 0 && { gaijiTables }),
      app,
    },
    skipped: [...unread.values()].map(([name]) => name),
  };
}

/** Undefined for a list, which is a rule file whatever its name. */
async function readDestinationIfAny(file: string, bytes: Uint8Array): Promise<Destination | undefined> {
  const json = await readJson(file, bytes).catch(() => []);
  return isObject(json) ? checkDestination(json, file) : undefined;
}

/** Undefined for JSON that is no list, which belongs to something else. Unfinished rules travel too. */
async function readRulesIfAny(file: string, bytes: Uint8Array): Promise<Dictionary['rules'] | undefined> {
  try {
    const { rules, problems } = await parseRuleFile(file, bytes, { keepEmptySources: true });
    if (problems.length > 0) throw new ProblemError(problems[0]);
    return rules;
  } catch (error) {
    if (error instanceof ProblemError && error.problem.code === 'rules-not-a-list') return undefined;
    throw error;
  }
}

export function writeSettingsFiles(settings: AllSettings): SettingsFiles {
  const { profiles, namePresets, dictionaries, destinations = [], gaijiTables = [], app } = settings;
  const files: SettingsFiles = new Map([
    [APP_SETTINGS_FILE, writeAppSettings(app)],
    [PROFILES_FILE, writeJson(profiles)],
    [NAME_PRESETS_FILE, writeJson(namePresets)],
  ]);
  for (const { name, rules, tests } of dictionaries) {
    const [rulesFile, testsFile] = dictionaryFileNames(name);
    if (dictionaryInFile(rulesFile) === undefined)
      throw new ProblemError({ code: 'dictionary-bad-name', name });
    files.set(rulesFile, writeRuleFile(rules, 'json'));
    if (tests.length > 0) files.set(testsFile, writeRuleTests(tests));
  }
  for (const destination of destinations) {
    const name = destination.Name + DESTINATION_SUFFIX;
    if ([...files.keys()].some((other) => foldName(other) === foldName(name)))
      throw new ProblemError({ code: 'settings-name-taken', name });
    files.set(name, writeDestination(destination));
  }
  for (const table of gaijiTables) files.set(table.Name + GAIJI_SUFFIX, writeGaijiFile(table));
  return files;
}
