import { batch, computed, effect, signal } from '@preact/signals';
import { liveQuery } from 'dexie';
import { toProblem } from '../../engine/problems/problem';
import type { AppSettings } from '../../settings/app-settings';
import { mergeLayers, type OptionLayer } from '../../settings/option-layers';
import { DEFAULT_NAME_PATTERN } from '../../settings/output-name';
import { layerOf, type SavedSettings, savedSettingsOf, setupOf } from '../../settings/profile';
import { loadAppSettings, putAppSettings } from '../../storage/app-settings';
import { listDestinations } from '../../storage/destinations';
import { listDictionaries } from '../../storage/dictionaries';
import { listGaijiTables } from '../../storage/gaiji-tables';
import { listNamePresets, listProfiles } from '../../storage/profiles';
import { draftDestination, savedDestinations, storedDestination } from '../state/destinations';
import { savedGaijiTables } from '../state/gaiji';
import { setOwnLanguages } from '../state/language';
import { isPractising } from '../state/practice';
import {
  activeDictionary,
  chosenOptions,
  namePattern,
  namePreset,
  options,
  ruleSet,
} from '../state/settings';
import {
  currentSetup,
  dictionaryNames,
  namePresets,
  pickedProfile,
  pickedProfileName,
  profiles,
  storeProblem,
} from './saved';

/** The last settings as they were stored or imported. They keep that form and version until one changes. */
export const lastRead = signal<SavedSettings | undefined>(undefined);

/** A draft ends with the page, and a map or a value that names one of its columns would then stop every file. */
function outlastingDraft(chosen: OptionLayer): OptionLayer {
  const draft = draftDestination.value;
  if (!draft) return chosen;
  const stored = storedDestination(draft.over)?.Columns?.map(({ Name }) => Name) ?? [];
  const own =
    draft.destination.Columns?.map(({ Name }) => Name).filter((name) => !stored.includes(name)) ?? [];
  const kept = (pairs: OptionLayer['map'] = {}): OptionLayer['map'] => {
    const entries = Object.entries(pairs).filter(([name]) => !own.includes(name));
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return { ...chosen, map: kept(chosen.map), set: kept(chosen.set) };
}

/** What the next visit starts with. */
export const lastUsed = computed<AppSettings>(() => {
  const setup = currentSetup.value;
  // An input encoding and a sheet belong to one file, unless a profile says that they always apply.
  const { inputEncoding, sheet } = layerOf(pickedProfile.value ?? {});
  const lasting = {
    inputEncoding: options.value.inputEncoding === 'auto' ? setup.chosen.inputEncoding : inputEncoding,
    sheet: options.value.sheet === '' ? setup.chosen.sheet : sheet,
  };
  const current = savedSettingsOf({ ...setup, chosen: { ...outlastingDraft(setup.chosen), ...lasting } });
  const read = lastRead.value;
  const unchanged = read && JSON.stringify(savedSettingsOf(setupOf(read, []))) === JSON.stringify(current);
  return { Profile: pickedProfile.value?.Name ?? '', LastSettings: unchanged ? read : current };
});

function noteProblem(error: unknown): void {
  storeProblem.value = toProblem(error);
}

async function readLists(): Promise<() => void> {
  const lists = await Promise.all([
    listProfiles(),
    listNamePresets(),
    listDictionaries(),
    listDestinations(),
    listGaijiTables(),
  ]);
  return () =>
    batch(
      () =>
        void ([
          profiles.value,
          namePresets.value,
          dictionaryNames.value,
          savedDestinations.value,
          savedGaijiTables.value,
        ] = lists),
    );
}

export async function refreshLists(): Promise<void> {
  (await readLists())();
}

/** The database may open slowly. Whatever the person has changed by then stays. */
function restoreUntouched({ Profile = '', LastSettings }: AppSettings): void {
  if (!LastSettings || pickedProfileName.value !== '') return;
  const last = setupOf(LastSettings, namePresets.value);
  lastRead.value = LastSettings;
  pickedProfileName.value = Profile;
  chosenOptions.value = mergeLayers([last.chosen, chosenOptions.value]).chosen;
  if (activeDictionary.value === undefined && ruleSet.value === undefined)
    activeDictionary.value = last.dictionary;
  if (namePattern.value !== DEFAULT_NAME_PATTERN || namePreset.value !== '') return;
  namePattern.value = last.namePattern;
  namePreset.value = last.namePreset;
}

/** Brings back the last settings, and keeps storing them. A store that fails stops nothing else. */
async function restoreSettings(): Promise<void> {
  let stored: AppSettings;
  try {
    const [showLists, app] = await Promise.all([readLists(), loadAppSettings()]);
    stored = app;
    batch(() => {
      showLists();
      restoreUntouched(app);
    });
  } catch (error) {
    return noteProblem(error);
  }
  void setOwnLanguages(stored.Languages ?? []);
  // Other tabs and the worker write to the lists too.
  liveQuery(readLists).subscribe({ next: (showLists) => showLists(), error: noteProblem });

  const { Profile = '', LastSettings = savedSettingsOf(setupOf({}, [])) } = stored;
  let written = JSON.stringify({ Profile, LastSettings });
  effect(() => {
    const next = JSON.stringify(lastUsed.value);
    if (next === written || isPractising.value) return;
    written = next;
    putAppSettings(lastUsed.value).then(() => (storeProblem.value = undefined), noteProblem);
  });
}

let restoring: Promise<void> | undefined;

/** The first call starts it. */
export function whenRestored(): Promise<void> {
  return (restoring ??= restoreSettings());
}
