import type { Problem } from '../problems/problem';
import { nearestKey } from '../text/edit-distance';
import { RULE_FIELD_NAMES, type Rule } from './rule';

/** A warning for each unknown key that is nearly a field's name, such as `Enable`. */
export function misspeltRuleKeys(rules: readonly Rule[]): Problem[] {
  const counts = new Map<string, number>();
  for (const { extra } of rules) for (const key in extra) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].flatMap(([key, count]) => {
    // A CSV column without a title is kept as `Column 3`.
    const meant = /^Column \d/.test(key) ? undefined : nearestKey(key, RULE_FIELD_NAMES);
    return meant ? [{ code: 'rule-key-misspelt' as const, key, meant, count }] : [];
  });
}
