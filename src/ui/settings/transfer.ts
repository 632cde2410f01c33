/** Export, import and restore. The work is done in the worker, and its outcome outlives the screen. */
import { batch, signal } from '@preact/signals';
import type { AppSettings } from '../../settings/app-settings';
import { timestamp } from '../../settings/output-name';
import { setupOf } from '../../settings/profile';
import { loadLastExport, putLastExport } from '../../storage/app-settings';
import { download } from '../../storage/download';
import { type Persistence, readPersistence, requestPersistence } from '../../storage/persistence';
import type { BackupFacts } from '../../storage/settings-backups';
import { runInWorker } from '../../workers/bridge';
import type { ImportPreview } from '../../workers/features/settings';
import { Job } from '../state/job';
import { chooseLanguage, language, LANGUAGES, setOwnLanguages } from '../state/language';
import { chooseTheme, theme, THEMES } from '../state/theme';
import { lastRead, lastUsed, refreshLists } from './restore-settings';
import { applySetup, namePresets, pickedProfileName } from './saved';

type Outcome =
  | { kind: 'exported'; name: string }
  | { kind: 'asking'; file: File; preview: ImportPreview }
  | { kind: 'imported' | 'restored' | 'backupDeleted' };

export const transferJob = new Job<Outcome>();
export const backups = signal<readonly BackupFacts[]>([]);
export const lastExport = signal<number | undefined>(undefined);
export const persistence = signal<Persistence | undefined>(undefined);

function settingsOnPage(): AppSettings {
  return { Language: language(), Theme: theme.value, ...lastUsed.value };
}

async function showOnPage(app: AppSettings, before: AppSettings): Promise<void> {
  await refreshLists();
  batch(() => {
    pickedProfileName.value = app.Profile ?? '';
    // A ZIP without last settings leaves the open file's encoding alone.
    if (JSON.stringify(app.LastSettings) === JSON.stringify(before.LastSettings)) return;
    lastRead.value = app.LastSettings;
    applySetup(setupOf(app.LastSettings ?? {}, namePresets.value));
  });
  chooseTheme(THEMES.find((name) => name === app.Theme?.toLowerCase()) ?? theme.value);
  await setOwnLanguages(app.Languages ?? []);
  const code = [app.Language, app.Language?.split('-')[0]].find(
    (tag) => tag && Object.hasOwn(LANGUAGES, tag),
  );
  if (code) await chooseLanguage(code);
}

export async function refreshStatus(): Promise<void> {
  persistence.value = await readPersistence();
  lastExport.value = await loadLastExport();
  backups.value = await runInWorker('settings', 'listBackups', undefined);
}

export async function askForPersistence(): Promise<void> {
  persistence.value = await requestPersistence();
}

/** A transaction cannot be called back from here, so these jobs offer no cancel. */
function start(work: () => Promise<Outcome>): void {
  if (!transferJob.running) void transferJob.start(work, { hold: true });
}

export function exportSettings(): void {
  start(async () => {
    const name = `mojimori_settings_${timestamp(new Date())}.zip`;
    download(await runInWorker('settings', 'exportZip', { name, onPage: settingsOnPage() }), name);
    lastExport.value = Date.now();
    // A full store is just when an export is needed, and must not make it look failed.
    await putLastExport(lastExport.value).catch(() => undefined);
    return { kind: 'exported', name };
  });
}

export function previewImport([file]: File[]): void {
  start(async () => {
    const preview = await runInWorker('settings', 'previewImport', { file, onPage: settingsOnPage() });
    return { kind: 'asking', file, preview };
  });
}

function replaceSettings(
  kind: 'imported' | 'restored',
  work: (onPage: AppSettings) => Promise<AppSettings>,
): void {
  start(async () => {
    const onPage = settingsOnPage();
    await showOnPage(await work(onPage), onPage);
    await refreshStatus();
    void askForPersistence();
    return { kind };
  });
}

export function importSettings(file: File): void {
  replaceSettings('imported', (onPage) => runInWorker('settings', 'importZip', { file, onPage }));
}

export function restoreBackup(id: number): void {
  replaceSettings('restored', (onPage) => runInWorker('settings', 'restore', { id, onPage }));
}

export function deleteBackup(id: number): void {
  start(async () => {
    await runInWorker('settings', 'removeBackup', id);
    await refreshStatus();
    return { kind: 'backupDeleted' };
  });
}
