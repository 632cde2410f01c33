import { type Problem, ProblemError } from '../engine/problems/problem';
import { nearestKey } from '../engine/text/edit-distance';
import { OPTION_KEYS } from './option-schema';
import { readOption } from './option-values';
import type { NamePreset } from './output-name';
import { type Profile, PROFILE_VERSION, profileKey, type SavedSettings } from './profile';
import { badField, checkTexts, type JsonObject, type Place, readNamedList, respell } from './settings-json';

export const PROFILES_FILE = 'profiles.json';
export const NAME_PRESETS_FILE = 'output_name_presets.json';

const TEXT_KEYS = ['Rules', 'NamePreset', 'NamePattern'];
const KNOWN_KEYS = ['FormatVersion', ...OPTION_KEYS.map(profileKey), ...TEXT_KEYS];

/** Refuses a version above `known`, the newest that we can read. */
export function readFormatVersion(value: unknown, known: number, place: Place): number {
  const version = typeof value === 'string' ? parseFloat(value) : value;
  if (typeof version !== 'number' || !(version >= 1))
    throw badField(place, 'FormatVersion', value, String(known));
  if (version > known)
    throw new ProblemError({ code: 'settings-newer', file: place.file, version: String(version), known });
  return version;
}

/** Checks the values, and gives keys and values in their usual spelling. */
export function readSavedSettings(object: JsonObject, place: Place): SavedSettings {
  const saved = respell(object, KNOWN_KEYS);
  if ('FormatVersion' in saved)
    saved.FormatVersion = readFormatVersion(saved.FormatVersion, PROFILE_VERSION, place);
  checkTexts(saved, TEXT_KEYS, place);
  for (const key of OPTION_KEYS) {
    const field = profileKey(key);
    if (!(field in saved)) continue;
    try {
      saved[field] = readOption(key, saved[field], field);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      const expected =
        error.problem.code === 'bad-option' ? error.problem.expected : 'utf-8, cp932, euc-jp, …';
      throw badField(place, field, saved[field], expected);
    }
  }
  return saved;
}

export async function readProfiles(file: string, bytes: Uint8Array): Promise<Profile[]> {
  const entries = await readNamedList(file, bytes);
  return entries.map(({ Name, ...rest }) => ({ Name, ...readSavedSettings(rest, { file, entry: Name }) }));
}

/** A warning for each unknown key that is nearly a known one. */
export function misspeltProfileKeys(profile: Profile): Problem[] {
  return Object.keys(profile).flatMap((key) => {
    const meant = key === 'Name' || KNOWN_KEYS.includes(key) ? undefined : nearestKey(key, KNOWN_KEYS);
    return meant ? [{ code: 'profile-key-misspelt' as const, profile: profile.Name, key, meant }] : [];
  });
}

/** A pattern is judged when it is used, where the file's name is known. */
export async function readNamePresets(file: string, bytes: Uint8Array): Promise<NamePreset[]> {
  return (await readNamedList(file, bytes, ['Pattern'])) as NamePreset[];
}
