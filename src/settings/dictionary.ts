import { ProblemError } from '../engine/problems/problem';
import type { Rule } from '../engine/rules/rule';
import { outputName, splitExtension } from './output-name';

/** One case of `NAME.tests.json`. */
export interface RuleTest {
  Input: string;
  Expected: string;
  Enabled: boolean;
  Note: string;
  /** The keys of the file that we do not know, kept so that they survive a save. */
  extra?: Record<string, unknown>;
}

/** A user's named rules. As files they are `NAME.json` and `NAME.tests.json`. */
export interface Dictionary {
  name: string;
  rules: Rule[];
  tests: RuleTest[];
}

export const DEFAULT_DICTIONARY = 'replacement_rules';

const MAX_NAME_LENGTH = 80;
/** A dictionary's files share a folder with these. */
const OTHER_FILES = /^(profiles|output_name_presets|.*\.tests)$/i;

/** Where the test cases of a rule file are. */
export function testsFileName(ruleFileName: string): string {
  return `${splitExtension(ruleFileName)[0]}.tests.json`;
}

/** Names with the same key would be one file on Windows and macOS. */
export function dictionaryNameKey(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

export function isDictionaryName(name: string): boolean {
  if (/^$|^[.\s]|[.\s]$/.test(name) || name.length > MAX_NAME_LENGTH || OTHER_FILES.test(name)) return false;
  try {
    outputName('{name}{ext}', `${name}.json`);
    return true;
  } catch {
    return false;
  }
}

/** Throws unless a new dictionary can have this name beside the `existing` ones. */
export function checkNewDictionaryName(name: string, existing: readonly string[]): void {
  if (!isDictionaryName(name)) throw new ProblemError({ code: 'dictionary-bad-name', name });
  const taken = existing.find((other) => dictionaryNameKey(other) === dictionaryNameKey(name));
  if (taken !== undefined) throw new ProblemError({ code: 'dictionary-name-taken', name: taken });
}
