import { findEncoding } from '../engine/codecs/registry';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../engine/options';
import { findNamed } from './named';
import { OPTION_KEYS, OPTION_SCHEMA } from './option-schema';
import { DEFAULT_NAME_PATTERN, type NamePreset } from './output-name';

/** Settings as they are stored: a key per option, such as `OnInvalid`, these, and any that we do not know. */
export interface SavedSettings {
  /** A dictionary's file name, or empty for none. */
  Rules?: string;
  NamePreset?: string;
  /** Applies when there is no preset by that name. */
  NamePattern?: string;
  [key: string]: unknown;
}

export interface Profile extends SavedSettings {
  Name: string;
}

/** Settings as they are used. */
export interface Setup {
  options: Readonly<ConvertOptions>;
  dictionary: string | undefined;
  namePreset: string;
  namePattern: string;
}

export function profileKey(key: keyof ConvertOptions): string {
  return key[0].toUpperCase() + key.slice(1);
}

export function dictionaryOf({ Rules }: SavedSettings): string | undefined {
  return Rules ? Rules.replace(/\.json$/i, '') : undefined;
}

/** What `saved` leaves out is at its default. */
export function setupOf(saved: SavedSettings, presets: readonly NamePreset[]): Setup {
  const preset = findNamed(presets, saved.NamePreset ?? '');
  const options = OPTION_KEYS.map((key) => [key, saved[profileKey(key)] ?? DEFAULT_OPTIONS[key]]);
  return {
    options: Object.fromEntries(options) as ConvertOptions,
    dictionary: dictionaryOf(saved),
    namePreset: preset?.Name ?? saved.NamePreset ?? '',
    namePattern: preset?.Pattern ?? (saved.NamePattern || DEFAULT_NAME_PATTERN),
  };
}

/** Every option is written, so that a profile keeps its result if a default ever changes. */
export function savedSettingsOf({ options, dictionary, namePreset, namePattern }: Setup): SavedSettings {
  return {
    ...Object.fromEntries(OPTION_KEYS.map((key) => [profileKey(key), options[key]])),
    Rules: dictionary === undefined ? '' : `${dictionary}.json`,
    NamePreset: namePreset,
    NamePattern: namePattern,
  };
}

/** The options that differ. Two names for one encoding do not. */
export function differingOptions(a: ConvertOptions, b: ConvertOptions): (keyof ConvertOptions)[] {
  return OPTION_KEYS.filter((key) => {
    const [first, second] = [a, b].map((options) => {
      const value = String(options[key]);
      return OPTION_SCHEMA[key].kind === 'encoding' ? (findEncoding(value)?.name ?? value) : value;
    });
    return first !== second;
  });
}
