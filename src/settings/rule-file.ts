import { decodeAll } from '../engine/codecs/whole';
import { sniffBom } from '../engine/codecs/bom';
import { loadCodec } from '../engine/codecs/load';
import { type Problem, ProblemError } from '../engine/problems/problem';
import { createRule, MAX_RULE_CHARACTERS, MAX_RULES, type Rule } from '../engine/rules/rule';

const CHOICES = {
  RuleType: ['Character', 'String'],
  MatchType: ['Contains', 'Exact'],
  When: ['Always', 'Unmappable'],
} as const;
const TEXTS = ['Source', 'Target', 'Category', 'Note'] as const;
const FLAGS = ['Enabled', 'IgnoreCase', 'WholeWord'] as const;
const FIELDS = [...TEXTS, ...FLAGS, 'RuleType', 'MatchType', 'When', 'Priority'] as const;
const FIELD_BY_LOWER_CASE = new Map(FIELDS.map((field) => [field.toLowerCase(), field]));
const LONE_SURROGATE = /\p{Cs}/u;

/** Reads a rule file, and throws at its first bad entry. */
export async function readRuleFile(file: string, bytes: Uint8Array): Promise<Rule[]> {
  const text = decodeAll(await loadCodec(sniffBom(bytes)?.name ?? 'utf-8'), bytes).replace(/^\ufeff+/, '');
  let entries: unknown;
  try {
    entries = JSON.parse(text);
  } catch (error) {
    throw new ProblemError({ code: 'rules-not-json', file, detail: (error as Error).message });
  }
  if (!Array.isArray(entries)) throw new ProblemError({ code: 'rules-not-a-list', file });
  if (entries.length > MAX_RULES) throw new ProblemError({ code: 'rules-too-many', file, limit: MAX_RULES });
  return entries.map((entry, index) => readRule(entry, file, index + 1));
}

function readRule(entry: unknown, file: string, where: number): Rule {
  const fail = (problem: Problem): never => {
    throw new ProblemError(problem);
  };
  const fields: Record<string, unknown> = {};
  const extra: [string, unknown][] = [];
  for (const [key, value] of Object.entries(entry ?? {})) {
    const field = FIELD_BY_LOWER_CASE.get(key.toLowerCase());
    if (!field) extra.push([key, value]);
    if (!field || value === null) continue;
    const bad = (expected: string): never =>
      fail({ code: 'rule-bad-field', file, where, field, value: JSON.stringify(value), expected });
    const word = String(value).trim().toLowerCase();
    if (field === 'Priority') {
      fields[field] = word !== '' && Number.isFinite(Number(word)) ? Number(word) : bad('0, 1, 2, …');
    } else if (field === 'RuleType' || field === 'MatchType' || field === 'When') {
      const choices: readonly string[] = CHOICES[field];
      fields[field] =
        choices.find((choice, i) => [choice.toLowerCase(), String(i)].includes(word)) ??
        bad(choices.join(', '));
    } else if (field === 'Enabled' || field === 'IgnoreCase' || field === 'WholeWord') {
      fields[field] =
        ['true', '1'].includes(word) || (['false', '0'].includes(word) ? false : bad('true, false'));
    } else {
      fields[field] = typeof value === 'string' && !LONE_SURROGATE.test(value) ? value : bad('"…" (UTF-8)');
    }
  }
  for (const field of ['Source', 'Target']) {
    const value = fields[field] as string | undefined;
    if (value === undefined || (field === 'Source' && value === ''))
      fail({ code: 'rule-missing-field', file, where, field });
    else if ([...value].length > MAX_RULE_CHARACTERS)
      fail({ code: 'rule-too-long', file, where, field, limit: MAX_RULE_CHARACTERS });
  }
  if (extra.length > 0) fields.extra = Object.fromEntries(extra);
  return createRule(fields as Pick<Rule, 'Source' | 'Target'>);
}
