/** Profiles and name presets. Their records are the entries of their JSON files. */
import type { Table } from 'dexie';
import { ProblemError } from '../engine/problems/problem';
import { findNamed, sortedByName } from '../settings/named';
import type { NamePreset } from '../settings/output-name';
import type { Profile } from '../settings/profile';
import { database } from './database';
import { withStore } from './store-errors';

export const profileTable = database.table<Profile, string>('profiles');
export const namePresetTable = database.table<NamePreset, string>('namePresets');

function inTransaction<Result>(work: () => Promise<Result>): Promise<Result> {
  return withStore(() => database.transaction('rw', profileTable, namePresetTable, work));
}

export async function putNamed<Item extends { Name: string }>(
  table: Table<Item, string>,
  item: Item,
  replaces: string | undefined,
): Promise<void> {
  if (item.Name === '') throw new ProblemError({ code: 'settings-name-empty' });
  if (replaces !== undefined) await table.delete(replaces);
  const taken = findNamed(await table.toArray(), item.Name);
  if (taken) throw new ProblemError({ code: 'settings-name-taken', name: taken.Name });
  await table.add(item);
}

export async function listProfiles(): Promise<Profile[]> {
  return sortedByName(await withStore(() => profileTable.toArray()));
}

/** Refuses a name that is in use, except by the profile that it `replaces`. */
export function putProfile(profile: Profile, replaces?: string): Promise<void> {
  return inTransaction(() => putNamed(profileTable, profile, replaces));
}

export function removeProfile(name: string): Promise<void> {
  return withStore(() => profileTable.delete(name));
}

export async function listNamePresets(): Promise<NamePreset[]> {
  return sortedByName(await withStore(() => namePresetTable.toArray()));
}

/** Profiles that use the preset that it `replaces` follow it. */
export function putNamePreset(preset: NamePreset, replaces?: string): Promise<void> {
  return inTransaction(async () => {
    await putNamed(namePresetTable, preset, replaces);
    await linkProfiles(replaces ?? preset.Name, preset);
  });
}

/** Profiles that use it keep its pattern. */
export function removeNamePreset(preset: NamePreset): Promise<void> {
  return inTransaction(async () => {
    await linkProfiles(preset.Name, preset);
    await namePresetTable.delete(preset.Name);
  });
}

function linkProfiles(presetName: string, { Name, Pattern }: NamePreset): Promise<number> {
  return profileTable
    .filter((profile) => findNamed([{ Name: presetName }], profile.NamePreset ?? '') !== undefined)
    .modify({ NamePreset: Name, NamePattern: Pattern });
}
