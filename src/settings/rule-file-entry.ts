/** One entry of a rule file or a tests file, whether it came from JSON or from a CSV row. */
import { ProblemError } from '../engine/problems/problem';
import type { EntryPlace } from '../engine/problems/rules';
import { createRule, MAX_RULE_CHARACTERS, type Rule, type RuleField } from '../engine/rules/rule';
import type { RuleTest } from './dictionary';
import { VALUE_LABELS } from './rule-file-labels';
import { isWellFormed } from './rule-file-text';

interface FieldType {
  /** The value that we keep, or undefined if the file's is not usable. */
  read(value: unknown): unknown;
  expected: string;
}

/** Full-width letters and digits are what a Japanese keyboard often gives. */
function wordOf(value: unknown): string {
  const isScalar = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return isScalar
    ? String(value)
        .normalize('NFKC')
        .replace(/\p{Cf}/gu, '')
        .trim()
        .toLowerCase()
    : '';
}

function choice(...names: string[]): FieldType {
  const byWord = new Map<string, string>();
  names.forEach((name, index) => {
    for (const word of [name, index, ...VALUE_LABELS[name]]) byWord.set(wordOf(word), name);
  });
  return { read: (value) => byWord.get(wordOf(value)), expected: names.join(', ') };
}

const FLAG_WORDS = new Map([
  ...['true', '1', 'yes', ...VALUE_LABELS.true].map((word) => [word, true] as const),
  ...['false', '0', 'no', ...VALUE_LABELS.false].map((word) => [word, false] as const),
]);
const FLAG: FieldType = { read: (value) => FLAG_WORDS.get(wordOf(value)), expected: 'true, false' };
const TEXT: FieldType = {
  read: (value) => (typeof value === 'string' && isWellFormed(value) ? value : undefined),
  expected: '"…"',
};
const NUMBER: FieldType = {
  read(value) {
    const word = wordOf(value)
      .replace('−', '-')
      .replace(/^-?[1-9]\d{0,2}(,\d{3})+$/, (grouped) => grouped.replaceAll(',', ''));
    // Where a point groups digits, 1.000 is a thousand.
    const isClear = word !== '' && !/\.\d\d0$/.test(word);
    return isClear && Number.isFinite(Number(word)) ? Number(word) : undefined;
  },
  expected: '0, 1, 2, …',
};
const COLUMNS: FieldType = {
  read(value) {
    const columns: unknown[] = Array.isArray(value) ? value : [value];
    const isUsable = columns.every((column) => typeof column === 'number' || TEXT.read(column) !== undefined);
    return isUsable ? columns.join(',') : undefined;
  },
  expected: '"2,4-6,住所"',
};

const RULE_FIELDS: Record<RuleField, FieldType> = {
  Source: TEXT,
  Target: TEXT,
  Category: TEXT,
  Note: TEXT,
  Enabled: FLAG,
  RuleType: choice('Character', 'String'),
  MatchType: choice('Contains', 'Exact'),
  Priority: NUMBER,
  When: choice('Always', 'Unmappable'),
  IgnoreCase: FLAG,
  WholeWord: FLAG,
  Columns: COLUMNS,
};
const TEST_FIELDS = { Input: TEXT, Expected: TEXT, Enabled: FLAG, Note: TEXT };

function fieldNamed<Name extends string>(types: Record<Name, FieldType>, key: string): Name | undefined {
  if (Object.hasOwn(types, key)) return key as Name;
  const word = wordOf(key);
  return (Object.keys(types) as Name[]).find((name) => name.toLowerCase() === word);
}

/** The field that a key or a column title names, in any letter case. */
export function ruleFieldNamed(key: string): RuleField | undefined {
  return fieldNamed(RULE_FIELDS, key);
}

export function isValueOf(field: RuleField, value: string): boolean {
  return RULE_FIELDS[field].read(value) !== undefined;
}

function readFields(
  entry: unknown,
  types: Record<string, FieldType>,
  required: readonly string[],
  place: EntryPlace,
): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  const extra: [string, unknown][] = [];
  for (const [key, value] of Object.entries(entry ?? {})) {
    const field = fieldNamed(types, key);
    if (!field) extra.push([key, value]);
    if (!field || value === null) continue;
    if (field in fields) throw new ProblemError({ code: 'rule-repeated-field', ...place, field });
    fields[field] = types[field].read(value);
    if (fields[field] !== undefined) continue;
    const shown = JSON.stringify(value).slice(0, 80);
    const { expected } = types[field];
    throw new ProblemError({ code: 'rule-bad-field', ...place, field, value: shown, expected });
  }
  const missing = required.find((field) => !(field in fields));
  if (missing) throw new ProblemError({ code: 'rule-missing-field', ...place, field: missing });
  if (extra.length > 0) fields.extra = Object.fromEntries(extra);
  return fields;
}

/** Throws for a bad entry. An empty Source is left for the caller to judge. */
export function readRuleEntry(entry: unknown, place: EntryPlace): Rule {
  const fields = readFields(entry, RULE_FIELDS, ['Source', 'Target'], place);
  // These are absent unless they are set, so that equal rules look equal.
  for (const flag of ['IgnoreCase', 'WholeWord']) if (fields[flag] === false) delete fields[flag];
  if (wordOf(fields.Columns) === '') delete fields.Columns;
  const rule = createRule(fields as Pick<Rule, 'Source' | 'Target'>);
  for (const field of ['Source', 'Target'] as const) {
    if (rule[field].length > MAX_RULE_CHARACTERS && [...rule[field]].length > MAX_RULE_CHARACTERS)
      throw new ProblemError({ code: 'rule-too-long', ...place, field, limit: MAX_RULE_CHARACTERS });
  }
  return rule;
}

export function readTestEntry(entry: unknown, place: EntryPlace): RuleTest {
  const fields = readFields(entry, TEST_FIELDS, ['Input', 'Expected'], place);
  return { Input: '', Expected: '', Enabled: true, Note: '', ...fields };
}
