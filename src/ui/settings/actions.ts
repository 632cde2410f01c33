/** Changes to profiles and name presets. It needs the database, so the first screen loads it on demand. */
import { batch } from '@preact/signals';
import type { NamePreset } from '../../settings/output-name';
import { checkNamePattern } from '../../settings/output-name';
import { type Profile, savedSettingsOf } from '../../settings/profile';
import { requestPersistence } from '../../storage/persistence';
import { putNamePreset, putProfile, removeNamePreset, removeProfile } from '../../storage/profiles';
import { namePattern, namePreset } from '../state/settings';
import { refreshLists } from './restore-settings';
import { currentSetup, pickedProfileName } from './saved';

async function finish(): Promise<void> {
  void requestPersistence();
  await refreshLists();
}

/** Saves the current settings under a new name, or `over` a profile, whose unknown keys stay. */
export async function saveProfile(Name: string, over?: Profile): Promise<void> {
  const setup = currentSetup.value;
  checkNamePattern(setup.namePattern, setup.namePreset);
  await putProfile({ Name, ...savedSettingsOf(setup, over) }, over?.Name);
  await finish();
  pickedProfileName.value = Name;
}

export async function renameProfile(profile: Profile, Name: string): Promise<void> {
  await putProfile({ ...profile, Name }, profile.Name);
  if (pickedProfileName.value === profile.Name) pickedProfileName.value = Name;
  await finish();
}

export async function duplicateProfile(profile: Profile, Name: string): Promise<void> {
  await putProfile({ ...profile, Name });
  await finish();
}

export async function deleteProfile({ Name }: Profile): Promise<void> {
  await removeProfile(Name);
  if (pickedProfileName.value === Name) pickedProfileName.value = '';
  await refreshLists();
}

/** The output name follows the preset if it was using it, or if `use` says so. */
export async function saveNamePreset(
  preset: NamePreset,
  how: { over?: NamePreset; use?: boolean },
): Promise<void> {
  // An empty name is the mistake to report, and not the file name that it would lead to.
  if (preset.Name !== '') checkNamePattern(preset.Pattern, preset.Name);
  await putNamePreset({ ...how.over, ...preset }, how.over?.Name);
  await finish();
  if (!how.use && namePreset.value !== how.over?.Name) return;
  batch(() => {
    namePreset.value = preset.Name;
    namePattern.value = preset.Pattern;
  });
}

export async function deleteNamePreset(preset: NamePreset): Promise<void> {
  await removeNamePreset(preset);
  await refreshLists();
}
