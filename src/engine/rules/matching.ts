import type { Edit } from '../text/edits';
import { unitsToString } from '../text/strings';
import type { Rule } from './rule';

/** A rule with its place in the rule file, counted from 1. */
export interface NumberedRule {
  rule: Rule;
  number: number;
}

let foldTable: Uint16Array | undefined;

/** Maps each code unit to the one that stands for it and its other letter cases. Lengths never change. */
export function caseFoldTable(): Uint16Array {
  return (foldTable ??= new Uint16Array(0x10000).map((_, unit) => {
    const folded = String.fromCharCode(unit).toUpperCase().toLowerCase();
    return folded.length === 1 ? folded.charCodeAt(0) : unit;
  }));
}

export function foldCase(text: string): string {
  const table = caseFoldTable();
  return unitsToString(new Uint16Array(text.length).map((_, i) => table[text.charCodeAt(i)]));
}

const ENDS_IN_WORD = /[\p{L}\p{N}\p{M}_]$/u;
const STARTS_IN_WORD = /^[\p{L}\p{N}\p{M}_]/u;

/** Whether an occurrence of the rule's Source at `[start, end)` meets its other conditions. */
export function conditionsHold(
  rule: Rule,
  text: string,
  start: number,
  end: number,
  whole: boolean,
): boolean {
  if (rule.MatchType === 'Exact') return whole && start === 0 && end === text.length;
  if (!rule.WholeWord) return true;
  return (
    !ENDS_IN_WORD.test(text.slice(Math.max(0, start - 2), start)) &&
    !STARTS_IN_WORD.test(text.slice(end, end + 2))
  );
}

export function ruleEdit({ rule, number }: NumberedRule, start: number, end: number): Edit {
  return {
    start,
    end,
    after: rule.Target,
    kind: 'rule',
    reason: `rule ${number} (${rule.Source}→${rule.Target})`,
  };
}
