import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import type { ConvertOptions } from '../engine/options';
import { preparePlan } from '../engine/convert/plan';
import { ProblemError } from '../engine/problems/problem';
import type { Rule } from '../engine/rules/rule';
import type { HandEdit } from '../engine/text/table-spec';
import { destinationLayer } from '../settings/destination';
import { GAIJI_OPTIONS, pairsOf } from '../settings/gaiji-table';
import { findNamed } from '../settings/named';
import { checkNamePattern } from '../settings/output-name';
import { layerOf, type SavedSettings, setupOf } from '../settings/profile';
import { dataFolder } from './data-folder';
import { withFile } from './files/errors';
import { mergeOptions } from './merge-options';
import { addOptionFlags, optionsFromFlags } from './option-flags';
import { checkImportFinished, loadNamePresets, loadProfile } from './saved-settings';
import { say, t, warn } from './terminal';

const DEFAULT_RULE_FILE = 'replacement_rules.json';

export interface SettingsFlags {
  rules?: string;
  profile?: string;
  name?: string;
  namePreset?: string;
  dataDir?: string;
  edits?: string;
}

/** What the flags and the data folder say about a conversion. */
export interface JobSettings {
  options: ConvertOptions;
  rules: Rule[];
  rulesFile: string | null;
  /** Every file of settings that was read. None may be written over. */
  alsoRead: string[];
  name: { pattern: string; preset: string };
}

export function addSettingsFlags(command: Command): Command {
  return addOptionFlags(command)
    .option('--rules <PATH-OR-NAME>', t('cli.flag.rules'))
    .option('--profile <NAME>', t('cli.flag.profile'))
    .option('--name <PATTERN>', t('cli.flag.name'))
    .option('--name-preset <NAME>', t('cli.flag.namePreset'))
    .option('--data-dir <DIR>', t('cli.flag.dataDir'));
}

/** A path, or else a name in the data folder, with or without `.json`. */
export function findRuleFile(name: string, folder: string): string {
  const found = [name, path.join(folder, name), path.join(folder, `${name}.json`)].find(
    (file) => fs.existsSync(file) && !fs.statSync(file).isDirectory(),
  );
  if (found === undefined) throw new ProblemError({ code: 'rules-not-found', name, folder });
  return found;
}

async function loadRules(file: string): Promise<Rule[]> {
  const { readRuleFile } = await import('../settings/rule-file');
  return readRuleFile(
    file,
    withFile(file, 'read', () => fs.readFileSync(file)),
  );
}

async function loadEdits(file: string): Promise<HandEdit[]> {
  const { readEditFile } = await import('../settings/edit-file');
  return readEditFile(
    file,
    withFile(file, 'read', () => fs.readFileSync(file)),
  );
}

/** A profile's dictionary is in the data folder, so a scheduled job does the same wherever it starts. */
function findProfileRules(name: string, folder: string): string {
  const places = [name, `${name}.json`].map((file) => path.resolve(folder, file));
  const found = places.find((file) => fs.existsSync(file));
  if (found === undefined) throw new ProblemError({ code: 'rules-not-found', name, folder });
  return found;
}

function chooseRuleFile(
  flags: SettingsFlags,
  profile: SavedSettings | undefined,
  folder: string,
): string | null {
  if (flags.rules !== undefined) return findRuleFile(flags.rules, folder);
  if (profile) return profile.Rules ? findProfileRules(profile.Rules, folder) : null;
  const standing = path.join(folder, DEFAULT_RULE_FILE);
  return fs.existsSync(standing) ? standing : null;
}

async function chooseName(
  flags: SettingsFlags,
  profile: SavedSettings,
  folder: string,
): Promise<JobSettings['name']> {
  const saved = flags.namePreset === undefined ? profile : { NamePreset: flags.namePreset };
  const presets = saved.NamePreset ? await loadNamePresets(folder) : [];
  if (saved.NamePreset && !findNamed(presets, saved.NamePreset) && !saved.NamePattern && !flags.name) {
    const known = presets.map(({ Name }) => Name);
    throw new ProblemError({ code: 'name-preset-not-found', name: saved.NamePreset, known });
  }
  const { namePattern, namePreset } = setupOf(saved, presets);
  const pattern = flags.name ?? namePattern;
  checkNamePattern(pattern, namePreset);
  return { pattern, preset: namePreset };
}

/** Throws before any work if the settings cannot be used. */
export async function resolveSettings(flags: SettingsFlags): Promise<JobSettings> {
  const folder = dataFolder(flags.dataDir);
  checkImportFinished(folder);
  const profile = flags.profile === undefined ? undefined : await loadProfile(flags.profile, folder);
  if (profile) warn((await import('../settings/profile-file')).misspeltProfileKeys(profile));
  const [saved, given] = [layerOf(profile ?? {}), optionsFromFlags(flags)];
  const named = given.destination ?? saved.destination;
  const found = named
    ? await (await import('./destinations')).loadDestination(named, folder, given.destination ? '.' : folder)
    : undefined;
  const edits = flags.edits === undefined ? undefined : await loadEdits(flags.edits);
  const options = await mergeOptions(
    [found ? destinationLayer(found.destination) : {}, saved, given, { edits }],
    folder,
  );
  if (options.table?.zengin)
    options.set = (await import('../engine/zengin/office')).withoutStoredDate(options.set, given.set);
  const gaijiFiles: string[] = [];
  for (const [key, supplied] of GAIJI_OPTIONS.filter(([key]) => options[key] !== '')) {
    // A saved path does not count from the working folder, so a scheduled job does the same wherever it starts.
    const start = given[key] ? '.' : saved[key] || !found?.file ? folder : path.dirname(found.file);
    const { loadGaijiTable } = await import('./gaiji-tables');
    const { table, file } = await loadGaijiTable(options[key], folder, [start, folder]);
    options[supplied] = pairsOf(table);
    gaijiFiles.push(file);
  }
  const { Rules, NamePreset, NamePattern } = found?.destination ?? {};
  const name = await chooseName(flags, profile ?? { NamePreset, NamePattern }, folder);
  const rulesFile = chooseRuleFile(flags, Rules && !profile?.Rules ? { Rules } : profile, folder);
  const rules = rulesFile === null ? [] : await loadRules(rulesFile);
  await preparePlan(options, rules);
  if (found) say(...(await import('./destinations')).describeDestination(found));
  const alsoRead = [rulesFile, found?.file, flags.edits, ...gaijiFiles].filter(
    (file) => typeof file === 'string',
  );
  return { options, rules, rulesFile, alsoRead, name };
}
