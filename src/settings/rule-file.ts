import { type Problem, ProblemError } from '../engine/problems/problem';
import type { EntryPlace } from '../engine/problems/rules';
import { MAX_RULES, type Rule, type RuleField } from '../engine/rules/rule';
import type { RuleTest } from './dictionary';
import { formatRuleCsv, parseRuleCsv } from './rule-file-csv';
import { readRuleEntry, readTestEntry, ruleFieldNamed } from './rule-file-entry';
import { formatJsonList, parseJsonList } from './rule-file-json';
import { decodeRuleFile } from './rule-file-text';

export type RuleFileFormat = 'json' | 'csv';

export interface ParsedRuleFile {
  /** The good entries. */
  rules: Rule[];
  /** Where each of them is. */
  places: EntryPlace[];
  /** One for each bad entry. */
  problems: Problem[];
  /** The fields that the file gives, as against leaving them to their defaults. */
  fields: RuleField[];
  isUnicode: boolean;
}

function entriesOf(file: string, text: string): { place: EntryPlace; read: () => unknown }[] {
  const isJson = /\.json$/i.test(file) || /^\s*(\{\s*"|\[\s*[{\]])/.test(text);
  if (!isJson) return parseRuleCsv(file, text).map(({ line, read }) => ({ place: { file, line }, read }));
  const list = parseJsonList(file, text);
  if (!list) throw new ProblemError({ code: 'rules-not-a-list', file });
  return list.map(({ value, place }) => ({ place, read: () => value }));
}

/** Reads past bad entries. Throws only if the file as a whole cannot be read. */
export async function parseRuleFile(
  file: string,
  bytes: Uint8Array,
  { keepEmptySources = false } = {},
): Promise<ParsedRuleFile> {
  const { text, isUnicode } = await decodeRuleFile(file, bytes);
  const entries = entriesOf(file, text);
  if (entries.length > MAX_RULES) throw new ProblemError({ code: 'rules-too-many', file, limit: MAX_RULES });
  const parsed: Omit<ParsedRuleFile, 'fields'> = { rules: [], places: [], problems: [], isUnicode };
  const keys = new Set<string>();
  for (const { place, read } of entries) {
    try {
      const entry = read();
      const rule = readRuleEntry(entry, place);
      for (const key of Object.keys(entry as object)) keys.add(key);
      if (rule.Source === '' && !keepEmptySources)
        throw new ProblemError({ code: 'rule-missing-field', ...place, field: 'Source' });
      parsed.rules.push(rule);
      parsed.places.push(place);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      parsed.problems.push(error.problem);
    }
  }
  return { ...parsed, fields: [...keys].flatMap((key) => ruleFieldNamed(key) ?? []) };
}

/** Reads a JSON or CSV rule file, and throws at its first bad entry. */
export async function readRuleFile(file: string, bytes: Uint8Array): Promise<Rule[]> {
  const { rules, problems } = await parseRuleFile(file, bytes);
  if (problems.length > 0) throw new ProblemError(problems[0]);
  return rules;
}

export function writeRuleFile(rules: readonly Rule[], format: RuleFileFormat): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(format === 'csv' ? formatRuleCsv(rules) : formatJsonList(rules));
}

/** Reads `NAME.tests.json`, and throws at its first bad entry. */
export async function readRuleTests(file: string, bytes: Uint8Array): Promise<RuleTest[]> {
  const list = parseJsonList(file, (await decodeRuleFile(file, bytes)).text);
  if (!list) throw new ProblemError({ code: 'rule-tests-not-a-list', file });
  return list.map(({ value, place }) => readTestEntry(value, place));
}

export function writeRuleTests(tests: readonly RuleTest[]): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(formatJsonList(tests));
}
