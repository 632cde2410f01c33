import fs from 'node:fs';
import path from 'node:path';
import { type Problem, ProblemError } from '../engine/problems/problem';
import { DESTINATION_SUFFIX, destinationInFile } from '../settings/destination';
import { GAIJI_SUFFIX, gaijiTableInFile } from '../settings/gaiji-table';
import {
  countSettings,
  type CurrentSettings,
  type ImportSummary,
  missingDictionaries,
  planImport,
  SETTINGS_KINDS,
  type SettingsCounts,
} from '../settings/import-plan';
import { foldName } from '../settings/named';
import { layerOf } from '../settings/profile';
import {
  dictionaryFileNames,
  dictionaryInFile,
  FIXED_FILES,
  readSettingsFiles,
  type SettingsFiles,
  writeSettingsFiles,
} from '../settings/settings-files';
import { readJson } from '../settings/settings-json';
import { readSettingsZip, writeSettingsZip } from '../settings/settings-zip';
import { checkZipFileSize } from '../settings/zip-reader';
import { dataFolder } from './data-folder';
import { DiskFiles, writeWhole } from './files/disk-files';
import { withFile } from './files/errors';
import { takeGaijiTablesAlong } from './gaiji-tables';
import { mergeOptions } from './merge-options';
import { checkImportFinished } from './saved-settings';
import { listBackups, readBackup, readSettingsFolder, replaceSettingsFiles } from './settings-folder';
import { confirm, print, printJson, problemJson, say, t, table, translator, warn } from './terminal';

export interface SettingsCommandFlags {
  dataDir?: string;
  force?: boolean;
  yes?: boolean;
  json?: boolean;
}

function tellCounts(counts: SettingsCounts, replaced: Partial<ImportSummary['replaced']> = {}): void {
  const rows = SETTINGS_KINDS.map((kind) => {
    const names = (replaced as Partial<Record<string, string[]>>)[kind] ?? [];
    const shown = names.map(
      (name) => (kind === 'appSettings' && translator.optional(`settings.key.${name}`)) || name,
    );
    const note = names.length > 0 ? t('settings.import.replaces', { names: shown }) : '';
    return [t(`settings.kind.${kind}`), String(counts[kind]), note];
  });
  say(...table(rows));
}

function tellLeftOut(skipped: readonly string[], warnings: readonly Problem[]): void {
  if (skipped.length > 0) say(t('settings.import.skipped', { names: skipped }));
  warn(warnings);
}

async function requireYes(flags: SettingsCommandFlags): Promise<void> {
  if (!flags.yes && !(await confirm(t('cli.settings.question'))))
    throw new ProblemError({ code: 'settings-not-confirmed' });
}

/** Leaves the dictionaries unread, so that a damaged one can be replaced. */
async function currentSettings(folder: string, files: SettingsFiles): Promise<CurrentSettings> {
  const fixed = [...files].filter(([name]) => FIXED_FILES.includes(foldName(name)));
  const { settings } = await readSettingsFiles(folder, fixed);
  const current = {
    ...settings,
    dictionaryNames: [] as string[],
    destinationNames: [] as string[],
    gaijiTableNames: [...files.keys()].flatMap((file) => gaijiTableInFile(file) ?? []),
  };
  for (const [file, content] of files) {
    const [destination, dictionary] = [destinationInFile(file), dictionaryInFile(file)];
    if (destination && !Array.isArray(await readJson(file, content).catch(() => undefined)))
      current.destinationNames.push(destination);
    else if (dictionary) current.dictionaryNames.push(dictionary);
  }
  return current;
}

export async function exportSettings(file: string, flags: SettingsCommandFlags): Promise<void> {
  if (file === '-' && flags.json)
    throw new ProblemError({ code: 'options-conflict', first: '--json', second: '- (stdout)' });
  const folder = dataFolder(flags.dataDir);
  checkImportFinished(folder);
  const files = readSettingsFolder(folder);
  const { settings, skipped } = await readSettingsFiles(folder, files);
  for (const profile of [...settings.profiles, ...(settings.destinations ?? [])].filter(
    ({ Repertoire }) => Repertoire,
  )) {
    // A file of allowed characters is not in the ZIP, so the profile takes its characters along.
    const { repertoire, repertoireCharacters } = await mergeOptions([layerOf(profile)], folder);
    Object.assign(profile, { Repertoire: repertoire, RepertoireCharacters: repertoireCharacters });
  }
  await takeGaijiTablesAlong(settings, folder);
  const zip = writeSettingsZip(file, settings);
  const originals = [...files.keys()]
    .map((name) => path.join(folder, name))
    .map((original) => ({ path: original, stats: fs.statSync(original, { bigint: true }) }));
  await writeWhole(new DiskFiles(originals, flags), file, (write) => write(zip));

  const counts = countSettings(settings);
  const warnings = missingDictionaries(
    settings.profiles,
    settings.dictionaries.map(({ name }) => name),
  );
  tellCounts(counts);
  tellLeftOut(skipped, warnings);
  say(t('cli.settings.exported', { folder, file }));
  if (flags.json) printJson({ ok: true, file, counts, skipped, warnings: warnings.map(problemJson) });
}

export async function importSettings(file: string, flags: SettingsCommandFlags): Promise<void> {
  const folder = dataFolder(flags.dataDir);
  const bytes = withFile(file, 'read', () => {
    checkZipFileSize(file, fs.statSync(file).size);
    return fs.readFileSync(file);
  });
  const { settings, skipped } = await readSettingsZip(file, bytes);
  const existing = readSettingsFolder(folder);
  const { summary, result } = planImport(await currentSettings(folder, existing), settings);
  say(t('cli.settings.importing', { file, folder }));
  tellCounts(summary.counts, summary.replaced);
  tellLeftOut(skipped, summary.warnings);
  await requireYes(flags);

  const superseded = [
    ...FIXED_FILES,
    ...result.dictionaries.flatMap(({ name }) => dictionaryFileNames(name)),
    ...(result.destinations ?? []).map(({ Name }) => Name + DESTINATION_SUFFIX),
    ...(result.gaijiTables ?? []).map(({ Name }) => Name + GAIJI_SUFFIX),
  ].map(foldName);
  const removed = [...existing.keys()].filter((name) => superseded.includes(foldName(name)));
  const backup = replaceSettingsFiles(folder, writeSettingsFiles(result), removed);
  say(t('settings.import.done'), t('cli.settings.undo', { backup }));
  if (flags.json)
    printJson({ ok: true, ...summary, skipped, warnings: summary.warnings.map(problemJson), backup });
}

export async function restoreSettings(name: string, flags: SettingsCommandFlags): Promise<void> {
  const folder = dataFolder(flags.dataDir);
  const files = readBackup(folder, name);
  const kept = [...files.keys()].map(foldName);
  const removed: string[] = [];
  for (const [file, content] of readSettingsFolder(folder)) {
    // JSON that is no list belongs to something else, and stays.
    const isOurs =
      FIXED_FILES.includes(foldName(file)) ||
      (destinationInFile(file) ?? gaijiTableInFile(file)) !== undefined ||
      Array.isArray(await readJson(file, content).catch(() => undefined));
    if (isOurs || kept.includes(foldName(file))) removed.push(file);
  }
  const gone = removed.filter((file) => !kept.includes(foldName(file)));
  say(t('cli.settings.restoring', { folder, name, files: [...files.keys()], gone }));
  await requireYes(flags);
  const backup = replaceSettingsFiles(folder, files, removed);
  say(t('settings.history.restored'), t('cli.settings.undo', { backup }));
  if (flags.json) printJson({ ok: true, restored: name, backup });
}

export function showHistory(flags: SettingsCommandFlags): void {
  const folder = dataFolder(flags.dataDir);
  const backups = listBackups(folder).map((name) => ({ name, files: [...readBackup(folder, name).keys()] }));
  if (flags.json) printJson({ ok: true, backups });
  else if (backups.length === 0) say(t('settings.history.empty'));
  else print(...table(backups.map(({ name, files }) => [name, files.join(', ') || t('common.none')])));
}

export async function listSettings(flags: SettingsCommandFlags): Promise<void> {
  const folder = dataFolder(flags.dataDir);
  const current = await currentSettings(folder, readSettingsFolder(folder));
  const names = {
    profiles: current.profiles.map(({ Name }) => Name),
    destinations: current.destinationNames ?? [],
    gaijiTables: current.gaijiTableNames ?? [],
    dictionaries: current.dictionaryNames,
    namePresets: current.namePresets.map(({ Name }) => Name),
  };
  if (flags.json) return printJson({ ok: true, folder, ...names });
  const rows = (['profiles', 'destinations', 'gaijiTables', 'dictionaries', 'namePresets'] as const).map(
    (kind) => [t(`settings.kind.${kind}`), names[kind].join(', ') || t('common.none')],
  );
  print(...table([[t('cli.settings.folder'), folder], ...rows]));
}
