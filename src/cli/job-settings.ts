import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import type { ConvertOptions } from '../engine/convert/options';
import { preparePlan } from '../engine/convert/plan';
import { ProblemError } from '../engine/problems/problem';
import type { Rule } from '../engine/rules/rule';
import { DEFAULT_NAME_PATTERN } from '../settings/output-name';
import { dataFolder } from './data-folder';
import { withFile } from './files/errors';
import { mergeOptions } from './merge-options';
import { addOptionFlags } from './option-flags';
import { t } from './terminal';

const DEFAULT_RULE_FILE = 'replacement_rules.json';

export interface SettingsFlags {
  rules?: string;
  dataDir?: string;
}

/** What the flags and the data folder say about a conversion. */
export interface JobSettings {
  options: ConvertOptions;
  rules: Rule[];
  rulesFile: string | null;
  name: { pattern: string; preset: string };
}

export function addSettingsFlags(command: Command): Command {
  return addOptionFlags(command)
    .option('--rules <PATH-OR-NAME>', t('cli.flag.rules'))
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

/** Throws before any work if the settings cannot be used. */
export async function resolveSettings(flags: SettingsFlags): Promise<JobSettings> {
  const folder = dataFolder(flags.dataDir);
  const options = await mergeOptions({}, flags, folder);
  const standing = path.join(folder, DEFAULT_RULE_FILE);
  const rulesFile =
    flags.rules !== undefined ? findRuleFile(flags.rules, folder) : fs.existsSync(standing) ? standing : null;
  const rules = rulesFile === null ? [] : await loadRules(rulesFile);
  await preparePlan(options, rules);
  return { options, rules, rulesFile, name: { pattern: DEFAULT_NAME_PATTERN, preset: '' } };
}
