import { findEncoding } from '../engine/codecs/registry';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../engine/options';
import { findNamed } from './named';
import type { OptionLayer } from './option-layers';
import { OPTION_KEYS, OPTION_SCHEMA } from './option-schema';
import { DEFAULT_NAME_PATTERN, type NamePreset } from './output-name';

export const PROFILE_VERSION = 2;

/** Settings as they are stored: a key per chosen option, such as `OnInvalid`, these, and any that we do not know. */
export interface SavedSettings {
  /** 1 where it is missing. */
  FormatVersion?: number;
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
  chosen: OptionLayer;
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

/** Version 1 holds every option, chosen or not, so its default values are no choices. */
export function layerOf(saved: SavedSettings): OptionLayer {
  const holdsEveryOption = (saved.FormatVersion ?? 1) === 1;
  const chosen = OPTION_KEYS.map((key) => [key, saved[profileKey(key)]] as const).filter(
    ([key, value]) =>
      value !== undefined &&
      !(holdsEveryOption && JSON.stringify(value) === JSON.stringify(DEFAULT_OPTIONS[key])),
  );
  return Object.fromEntries(chosen);
}

export function setupOf(saved: SavedSettings, presets: readonly NamePreset[]): Setup {
  const preset = findNamed(presets, saved.NamePreset ?? '');
  return {
    chosen: layerOf(saved),
    dictionary: dictionaryOf(saved),
    namePreset: preset?.Name ?? saved.NamePreset ?? '',
    namePattern: preset?.Pattern ?? (saved.NamePattern || DEFAULT_NAME_PATTERN),
  };
}

/** Of the settings that these are saved `over`, only the keys that we do not know stay. */
export function savedSettingsOf(
  { chosen, dictionary, namePreset, namePattern }: Setup,
  over: SavedSettings = {},
): SavedSettings {
  const kept = { ...over };
  for (const key of OPTION_KEYS) delete kept[profileKey(key)];
  const keys = OPTION_KEYS.filter((key) => chosen[key] !== undefined);
  return {
    ...kept,
    FormatVersion: PROFILE_VERSION,
    ...Object.fromEntries(keys.map((key) => [profileKey(key), chosen[key]])),
    Rules: dictionary === undefined ? '' : `${dictionary}.json`,
    NamePreset: namePreset,
    NamePattern: namePattern,
  };
}

/** The options that differ. Two names for one encoding do not. */
export function differingOptions(a: ConvertOptions, b: ConvertOptions): (keyof ConvertOptions)[] {
  return OPTION_KEYS.filter((key) => {
    const [first, second] = [a, b].map((options) => {
      const value = options[key];
      const isEncoding = OPTION_SCHEMA[key].kind === 'encoding';
      return (isEncoding && findEncoding(value as string)?.name) || JSON.stringify(value);
    });
    return first !== second;
  });
}
