/** A record per key of `app_settings.json`. The language and the theme are in preferences.ts. */
import type { AppSettings } from '../settings/app-settings';
import type { LanguageFile } from '../settings/language-file';
import { database } from './database';
import { withStore } from './store-errors';

export const appSettingsTable = database.table<{ key: string; value: unknown }, string>('appSettings');

/** Keys that begin so are facts about this device, and are neither exported nor imported. */
const DEVICE = 'device.';
const LAST_EXPORT = `${DEVICE}lastExport`;

export async function loadAppSettings(): Promise<AppSettings> {
  const records = await withStore(() => appSettingsTable.toArray());
  return Object.fromEntries(
    records.filter(({ key }) => !key.startsWith(DEVICE)).map(({ key, value }) => [key, value]),
  );
}

export async function loadLanguages(): Promise<LanguageFile[]> {
  return ((await withStore(() => appSettingsTable.get('Languages')))?.value ?? []) as LanguageFile[];
}

/** Other keys stay as they are. */
export async function putAppSettings(settings: AppSettings): Promise<void> {
  const records = Object.entries(settings)
    .filter(([key]) => !key.startsWith(DEVICE) && key !== 'Language' && key !== 'Theme')
    .map(([key, value]) => ({ key, value }));
  await withStore(() => appSettingsTable.bulkPut(records));
}

export async function clearAppSettings(): Promise<void> {
  await withStore(() => appSettingsTable.filter(({ key }) => !key.startsWith(DEVICE)).delete());
}

/** Milliseconds since 1970. */
export async function loadLastExport(): Promise<number | undefined> {
  return (await withStore(() => appSettingsTable.get(LAST_EXPORT)))?.value as number | undefined;
}

export async function putLastExport(time: number): Promise<void> {
  await withStore(() => appSettingsTable.put({ key: LAST_EXPORT, value: time }));
}
