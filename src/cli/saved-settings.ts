/** Profiles and name presets from the data folder. Their reader loads only when one is asked for. */
import fs from 'node:fs';
import path from 'node:path';
import { ProblemError } from '../engine/problems/problem';
import { findNamed } from '../settings/named';
import type { NamePreset } from '../settings/output-name';
import type { Profile } from '../settings/profile';
import { withFile } from './files/errors';

/** Exists only while an import swaps files, and holds the name of the backup made before it. */
export const UNFINISHED_MARK = 'unfinished-import.txt';

/** After a crash or a power cut in mid-import, nothing runs on a mix of old and new settings. */
export function checkImportFinished(folder: string): void {
  const mark = path.join(folder, UNFINISHED_MARK);
  if (!fs.existsSync(mark)) return;
  const backup = withFile(mark, 'read', () => fs.readFileSync(mark, 'utf8')).trim();
  throw new ProblemError({ code: 'settings-unfinished', folder, backup });
}

async function loadList<Item>(
  file: string,
  read: (file: string, bytes: Uint8Array) => Promise<Item[]>,
): Promise<Item[]> {
  if (!fs.existsSync(file)) return [];
  const bytes = withFile(file, 'read', () => fs.readFileSync(file));
  return read(file, bytes);
}

export async function loadProfiles(folder: string): Promise<Profile[]> {
  const { PROFILES_FILE, readProfiles } = await import('../settings/profile-file');
  return loadList(path.join(folder, PROFILES_FILE), readProfiles);
}

export async function loadNamePresets(folder: string): Promise<NamePreset[]> {
  const { NAME_PRESETS_FILE, readNamePresets } = await import('../settings/profile-file');
  return loadList(path.join(folder, NAME_PRESETS_FILE), readNamePresets);
}

export async function loadProfile(name: string, folder: string): Promise<Profile> {
  const profiles = await loadProfiles(folder);
  const profile = findNamed(profiles, name);
  if (profile) return profile;
  throw new ProblemError({
    code: 'profile-not-found',
    name,
    folder,
    known: profiles.map(({ Name }) => Name),
  });
}
