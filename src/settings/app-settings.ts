import { ProblemError } from '../engine/problems/problem';
import { checkLanguage, type LanguageFile } from './language-file';
import type { SavedSettings } from './profile';
import { readFormatVersion, readSavedSettings } from './profile-file';
import { badField, checkTexts, isObject, readJson, respell, writeJson } from './settings-json';

export const APP_SETTINGS_FILE = 'app_settings.json';
/** Of all the settings files together. Files that state none are version 1. */
export const FORMAT_VERSION = 1;

/** `app_settings.json` without its version. Keys that we do not know are kept. */
export interface AppSettings {
  Language?: string;
  Theme?: string;
  /** The picked profile, or empty. */
  Profile?: string;
  LastSettings?: SavedSettings;
  Languages?: LanguageFile[];
  [key: string]: unknown;
}

const TEXT_KEYS = ['Language', 'Theme', 'Profile'];
const KNOWN_KEYS = ['FormatVersion', ...TEXT_KEYS, 'LastSettings', 'Languages'];

export async function readAppSettings(file: string, bytes: Uint8Array): Promise<AppSettings> {
  const json = (await readJson(file, bytes)) ?? {};
  if (!isObject(json)) throw new ProblemError({ code: 'settings-not-an-object', file });
  const place = { file, entry: '' };
  const { FormatVersion = FORMAT_VERSION, ...settings } = respell(json, KNOWN_KEYS);
  readFormatVersion(FormatVersion, FORMAT_VERSION, place);

  checkTexts(settings, TEXT_KEYS, place);
  const { LastSettings, Languages } = settings;
  if (LastSettings !== undefined) {
    if (!isObject(LastSettings)) throw badField(place, 'LastSettings', LastSettings, '{…}');
    settings.LastSettings = readSavedSettings(LastSettings, { file, entry: 'LastSettings' });
  }
  if (Languages !== undefined) {
    if (!Array.isArray(Languages)) throw badField(place, 'Languages', Languages, '[…]');
    settings.Languages = Languages.map((language) => checkLanguage(file, language));
  }
  return settings;
}

export function writeAppSettings(settings: AppSettings): Uint8Array {
  return writeJson({ FormatVersion: FORMAT_VERSION, ...settings });
}
