import type { Rule } from './rule';

export const DIFFERENCE_KINDS = ['added', 'deleted', 'target', 'other'] as const;

export interface RuleDifference {
  /** `target` if the Target changed, whatever else did. */
  kind: (typeof DIFFERENCE_KINDS)[number];
  /** The newer rule, or the deleted one. */
  Source: string;
  Target: string;
  /** Each field that changed, unknown ones included. */
  fields: { name: string; before: string; after: string }[];
}

function fieldsOf({ extra, IgnoreCase = false, WholeWord = false, ...known }: Rule): Map<string, unknown> {
  return new Map(Object.entries({ ...known, IgnoreCase, WholeWord, ...extra }));
}

function changedFields(before: Rule, after: Rule): RuleDifference['fields'] {
  const [old, fresh] = [fieldsOf(before), fieldsOf(after)];
  const show = (value: unknown): string =>
    typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  return [...new Set([...old.keys(), ...fresh.keys()])]
    .filter((name) => JSON.stringify(old.get(name)) !== JSON.stringify(fresh.get(name)))
    .map((name) => ({ name, before: show(old.get(name)), after: show(fresh.get(name)) }));
}

type Key = (rule: Rule) => string;

const BY_CONDITIONS: Key = (rule) =>
  `${rule.Columns ?? ''}\n${rule.MatchType}${rule.When}${rule.IgnoreCase ? 1 : 0}${rule.WholeWord ? 1 : 0}${rule.Source}`;
const BY_TARGET: Key = (rule) => JSON.stringify([rule.Source, rule.Target]);
const BY_EVERYTHING: Key = (rule) =>
  JSON.stringify([BY_CONDITIONS(rule), rule.Target, rule.Category, rule.Note, rule.Enabled, rule.Priority]);

/** Rules have no identity but their Source. Where several share one, the most alike are paired first. */
const LIKENESSES: readonly Key[] = [BY_EVERYTHING, BY_TARGET, BY_CONDITIONS, (rule) => rule.Source];

/** For each rule of `after`, the index of its counterpart in `before`, or -1. */
function pairRules(before: readonly Rule[], after: readonly Rule[]): Int32Array {
  const counterparts = new Int32Array(after.length).fill(-1);
  const taken = new Uint8Array(before.length);
  for (const keyOf of LIKENESSES) {
    const waiting = new Map<string, number[]>();
    for (let index = before.length - 1; index >= 0; index--) {
      if (taken[index]) continue;
      const key = keyOf(before[index]);
      if (!waiting.get(key)?.push(index)) waiting.set(key, [index]);
    }
    after.forEach((rule, index) => {
      const found = counterparts[index] < 0 ? waiting.get(keyOf(rule))?.pop() : undefined;
      if (found === undefined) return;
      counterparts[index] = found;
      taken[found] = 1;
    });
  }
  return counterparts;
}

export interface RulesDiff {
  /** In the order of `DIFFERENCE_KINDS`. */
  differences: RuleDifference[];
  /** Whether the rules that both have are in another order. */
  reordered: boolean;
}

export function diffRules(before: readonly Rule[], after: readonly Rule[]): RulesDiff {
  const counterparts = pairRules(before, after);
  const kept = counterparts.filter((index) => index >= 0);
  const differences: RuleDifference[] = [];
  after.forEach((rule, index) => {
    const { Source, Target } = rule;
    const old = before[counterparts[index]] as Rule | undefined;
    if (!old) return void differences.push({ kind: 'added', Source, Target, fields: [] });
    const fields = JSON.stringify(old) === JSON.stringify(rule) ? [] : changedFields(old, rule);
    if (fields.length > 0)
      differences.push({ kind: old.Target === Target ? 'other' : 'target', Source, Target, fields });
  });
  const survivors = new Set(kept);
  before.forEach(({ Source, Target }, index) => {
    if (!survivors.has(index)) differences.push({ kind: 'deleted', Source, Target, fields: [] });
  });
  return {
    differences: DIFFERENCE_KINDS.flatMap((kind) => differences.filter((found) => found.kind === kind)),
    reordered: kept.some((index, at) => index < kept[at - 1]),
  };
}

/**
 * Updates the rules that `incoming` has too, in their places, and adds its others at the end. Only the
 * `given` fields are updated, so that a file of Source and Target alone erases no note.
 */
export function mergeRules(
  existing: readonly Rule[],
  incoming: readonly Rule[],
  given: readonly (keyof Rule)[],
): Rule[] {
  const merged = [...existing];
  pairRules(existing, incoming).forEach((counterpart, index) => {
    const rule = incoming[index];
    if (counterpart < 0) return void merged.push(rule);
    const old = existing[counterpart];
    const updates = Object.fromEntries(given.map((field) => [field, rule[field]]));
    merged[counterpart] = {
      ...old,
      ...updates,
      ...(rule.extra && { extra: { ...old.extra, ...rule.extra } }),
    };
  });
  return merged;
}
