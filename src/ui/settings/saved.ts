/** What is saved, as signals. The database loads after the first paint, and restore-settings.ts fills them. */
import { batch, computed, signal } from '@preact/signals';
import type { Problem } from '../../engine/problems/problem';
import { findNamed } from '../../settings/named';
import type { NamePreset } from '../../settings/output-name';
import { differingOptions, type Profile, type Setup, setupOf } from '../../settings/profile';
import { storedDestination } from '../state/destinations';
import {
  activeDictionary,
  chosenOptions,
  namePattern,
  namePreset,
  options,
  optionsOver,
  ruleSet,
} from '../state/settings';

export const profiles = signal<readonly Profile[]>([]);
export const namePresets = signal<readonly NamePreset[]>([]);
/** Undefined until they are known. */
export const dictionaryNames = signal<readonly string[] | undefined>(undefined);
/** Why the settings are not being remembered. */
export const storeProblem = signal<Problem | undefined>(undefined);

export const pickedProfileName = signal('');
export const pickedProfile = computed(() => findNamed(profiles.value, pickedProfileName.value));

export const currentSetup = computed<Setup>(() => ({
  chosen: chosenOptions.value,
  dictionary: activeDictionary.value,
  namePreset: namePreset.value,
  namePattern: namePattern.value,
}));

/** Rules that were opened from a file, which no profile can hold. */
export const usesRuleFile = computed(
  () => ruleSet.value !== undefined && activeDictionary.value === undefined,
);

/** The message keys that name what is not as the picked profile has it. */
export const differences = computed<string[]>(() => {
  if (!pickedProfile.value) return [];
  const saved = setupOf(pickedProfile.value, namePresets.value);
  const current = currentSetup.value;
  const sameName = saved.namePattern === current.namePattern && saved.namePreset === current.namePreset;
  const keys = differingOptions(
    optionsOver(storedDestination(saved.chosen.destination ?? ''), saved.chosen),
    options.value,
  ).map((key) => (key === 'repertoireCharacters' ? 'option.repertoire' : `option.${key}`));
  if (saved.dictionary !== current.dictionary || usesRuleFile.value) keys.push('profile.dictionary');
  if (!sameName) keys.push('result.name');
  return [...new Set(keys)];
});

export function applySetup(setup: Setup): void {
  batch(() => {
    chosenOptions.value = setup.chosen;
    if (setup.dictionary === undefined) ruleSet.value = undefined;
    activeDictionary.value = setup.dictionary;
    namePreset.value = setup.namePreset;
    namePattern.value = setup.namePattern;
  });
}

/** Picking none keeps the settings as they are. */
export function pickProfile(profile: Profile | undefined): void {
  batch(() => {
    pickedProfileName.value = profile?.Name ?? '';
    if (profile) applySetup(setupOf(profile, namePresets.value));
  });
}
