import { ProblemError } from '../../engine/problems/problem';
import type { AppSettings } from '../../settings/app-settings';
import { type Destination, destinationInFile } from '../../settings/destination';
import { readDestination } from '../../settings/destination-file';
import { type ImportSummary, planImport } from '../../settings/import-plan';
import { checkLanguageFileSize, type LanguageFile, readLanguageFile } from '../../settings/language-file';
import { readSettingsZip, writeSettingsZip } from '../../settings/settings-zip';
import { checkZipFileSize } from '../../settings/zip-reader';
import {
  importSettings,
  loadAllSettings,
  loadCurrentSettings,
  restoreBackup,
} from '../../storage/settings-backups';

export { listBackups, removeBackup } from '../../storage/settings-backups';

export type ImportPreview = ImportSummary & { skipped: string[] };

interface ImportRequest {
  file: File;
  onPage: AppSettings;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new ProblemError({ code: 'input-changed', file: file.name });
  }
}

async function readZipFile(file: File): ReturnType<typeof readSettingsZip> {
  checkZipFileSize(file.name, file.size);
  return readSettingsZip(file.name, await bytesOf(file));
}

export async function exportZip({ name, onPage }: { name: string; onPage: AppSettings }): Promise<Blob> {
  return new Blob([writeSettingsZip(name, await loadAllSettings(onPage))]);
}

export async function previewImport({ file, onPage }: ImportRequest): Promise<ImportPreview> {
  const { settings, skipped } = await readZipFile(file);
  return { ...planImport(await loadCurrentSettings(onPage), settings).summary, skipped };
}

export async function importZip({ file, onPage }: ImportRequest): Promise<AppSettings> {
  return importSettings((await readZipFile(file)).settings, file.name, onPage);
}

export function restore({ id, onPage }: { id: number; onPage: AppSettings }): Promise<AppSettings> {
  return restoreBackup(id, onPage);
}

export async function readLanguage(file: File): Promise<LanguageFile> {
  checkLanguageFileSize(file.name, file.size);
  return readLanguageFile(file.name, await bytesOf(file));
}

export async function readDestinationFile(file: File): Promise<Destination> {
  const destination = await readDestination(file.name, await bytesOf(file));
  return { ...destination, Name: destinationInFile(file.name) || destination.Name };
}
