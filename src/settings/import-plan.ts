/** An import adds what is new and replaces what has the same name. It removes nothing. */
import type { Problem } from '../engine/problems/problem';
import { mergeLanguages } from './language-file';
import { findNamed, foldName } from './named';
import { dictionaryOf, type Profile, type SavedSettings } from './profile';
import { misspeltProfileKeys } from './profile-file';
import type { AllSettings } from './settings-files';

export const SETTINGS_KINDS = [
  'profiles',
  'destinations',
  'gaijiTables',
  'dictionaries',
  'rules',
  'tests',
  'namePresets',
  'appSettings',
] as const;

export type SettingsCounts = Record<(typeof SETTINGS_KINDS)[number], number>;

/** Dictionaries can be large, and their names are all that a plan needs. */
export type CurrentSettings = Omit<AllSettings, 'dictionaries' | 'destinations' | 'gaijiTables'> & {
  dictionaryNames: string[];
  destinationNames?: string[];
  gaijiTableNames?: string[];
};

export interface ImportSummary {
  counts: SettingsCounts;
  /** The names of what exists already. For app settings, the keys whose values change. */
  replaced: Record<Exclude<keyof SettingsCounts, 'rules' | 'tests'>, string[]>;
  warnings: Problem[];
}

export function countSettings({
  profiles,
  destinations = [],
  gaijiTables = [],
  dictionaries,
  namePresets,
  app,
}: AllSettings): SettingsCounts {
  return {
    profiles: profiles.length,
    destinations: destinations.length,
    gaijiTables: gaijiTables.length,
    dictionaries: dictionaries.length,
    rules: dictionaries.reduce((sum, { rules }) => sum + rules.length, 0),
    tests: dictionaries.reduce((sum, { tests }) => sum + tests.length, 0),
    namePresets: namePresets.length,
    appSettings: Object.keys(app).length,
  };
}

function spellingAmong(names: readonly string[], name: string): string | undefined {
  return names.find((other) => foldName(other) === foldName(name));
}

export function missingDictionaries(
  profiles: readonly Profile[],
  dictionaryNames: readonly string[],
): Problem[] {
  return profiles.flatMap((profile) => {
    const name = dictionaryOf(profile);
    if (name === undefined || spellingAmong(dictionaryNames, name)) return [];
    return [{ code: 'profile-dictionary-missing' as const, profile: profile.Name, name }];
  });
}

function merge<Item extends { Name: string }>(
  current: Item[],
  incoming: Item[],
): { all: Item[]; replaced: string[] } {
  const names = new Set(incoming.map(({ Name }) => foldName(Name)));
  const isReplaced = ({ Name }: Item): boolean => names.has(foldName(Name));
  return {
    all: [...current.filter((item) => !isReplaced(item)), ...incoming],
    replaced: current.filter(isReplaced).map(({ Name }) => Name),
  };
}

/** `result` has all the profiles, presets and app settings that there will be, and of the other kinds those to write. */
export function planImport(
  current: CurrentSettings,
  incoming: AllSettings,
): { summary: ImportSummary; result: AllSettings } {
  // A replaced dictionary keeps its spelling, by which profiles and scripts know it.
  const dictionaries = incoming.dictionaries.map((dictionary) => ({
    ...dictionary,
    name: spellingAmong(current.dictionaryNames, dictionary.name) ?? dictionary.name,
  }));
  const { destinationNames = [], gaijiTableNames = [] } = current;
  const spelledAs = <Item extends { Name: string }>(known: string[], items: Item[] = []): Item[] =>
    items.map((item) => ({ ...item, Name: spellingAmong(known, item.Name) ?? item.Name }));
  const destinations = spelledAs(destinationNames, incoming.destinations);
  const gaijiTables = spelledAs(gaijiTableNames, incoming.gaijiTables);
  const written = dictionaries.map(({ name }) => name);
  const names = [...current.dictionaryNames, ...written];
  const relink = <Saved extends SavedSettings>(saved: Saved): Saved => {
    const name = spellingAmong(names, dictionaryOf(saved) ?? '');
    return name === undefined ? saved : { ...saved, Rules: `${name}.json` };
  };

  const profiles = merge(current.profiles, incoming.profiles.map(relink));
  const namePresets = merge(current.namePresets, incoming.namePresets);
  const app = { ...current.app, ...incoming.app };
  if (app.Profile) app.Profile = findNamed(profiles.all, app.Profile)?.Name ?? '';
  if (incoming.app.LastSettings) app.LastSettings = relink(incoming.app.LastSettings);
  if (incoming.app.Languages) app.Languages = mergeLanguages(current.app.Languages, incoming.app.Languages);

  const replaced = {
    profiles: profiles.replaced,
    destinations: destinations.map(({ Name }) => Name).filter((name) => destinationNames.includes(name)),
    gaijiTables: gaijiTables.map(({ Name }) => Name).filter((name) => gaijiTableNames.includes(name)),
    dictionaries: written.filter((name) => current.dictionaryNames.includes(name)),
    namePresets: namePresets.replaced,
    appSettings: Object.keys(current.app).filter(
      (key) => JSON.stringify(current.app[key]) !== JSON.stringify(app[key]),
    ),
  };
  return {
    summary: {
      counts: countSettings(incoming),
      replaced,
      warnings: [
        ...missingDictionaries(incoming.profiles, names),
        ...incoming.profiles.flatMap(misspeltProfileKeys),
      ],
    },
    result: {
      profiles: profiles.all,
      namePresets: namePresets.all,
      dictionaries,
      destinations,
      gaijiTables,
      app,
    },
  };
}
