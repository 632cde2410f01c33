import { addEdit, type Edit } from '../text/edits';
import { Automaton } from './automaton';
import { caseFoldTable, conditionsHold, foldCase, type NumberedRule, ruleEdit } from './matching';

/** The order in which String rules run. Sorting is stable, so file order breaks the last tie. */
export function inRunningOrder(rules: readonly NumberedRule[]): NumberedRule[] {
  return rules
    .map((entry) => ({ entry, length: [...entry.rule.Source].length }))
    .sort((a, b) => a.entry.rule.Priority - b.entry.rule.Priority || b.length - a.length)
    .map(({ entry }) => entry);
}

/**
 * String rules run one after another, yet cost no scan each: one automaton names the rules whose
 * Source occurs in a text, and only those are tried.
 */
export class StringRules {
  private readonly rules: NumberedRule[];
  private readonly automaton: Automaton;
  private readonly patterns: string[];
  /** For each pattern, the index of its rule in `rules`. */
  private readonly rankOf: number[];

  constructor(rules: readonly NumberedRule[]) {
    this.rules = inRunningOrder(rules);
    this.patterns = this.rules.map(({ rule }) => rule.Source);
    this.rankOf = this.rules.map((_, rank) => rank);
    // `firstPossibleMatch` sees CSV as it is in the file, with the quotes inside a field doubled.
    this.rules.forEach(({ rule }, rank) => {
      if (!rule.Source.includes('"')) return;
      this.patterns.push(rule.Source.replaceAll('"', '""'));
      this.rankOf.push(rank);
    });
    const ignoresCase = rules.some(({ rule }) => rule.IgnoreCase);
    this.automaton = new Automaton(this.patterns, ignoresCase ? caseFoldTable() : undefined);
  }

  /** The first rule after rank `after` that changes `text`, with its edits. Start with -1. */
  next(
    text: string,
    after: number,
    whole: boolean,
  ): (NumberedRule & { rank: number; edits: Edit[] }) | undefined {
    let candidates: Set<number> | undefined;
    this.automaton.findAll(text, (pattern) => {
      if (this.rankOf[pattern] > after) (candidates ??= new Set()).add(this.rankOf[pattern]);
    });
    if (!candidates) return undefined;
    for (const rank of [...candidates].sort((a, b) => a - b)) {
      const edits = editsOf(this.rules[rank], text, whole);
      if (edits.length > 0) return { ...this.rules[rank], rank, edits };
    }
    return undefined;
  }

  /** A position inside the first place in whole lines where a rule may match, or `units.length`. */
  firstPossibleMatch(units: Uint16Array, start: number, delimiter: number): number {
    const mayBoundValue = (unit: number | undefined): boolean =>
      unit === undefined || unit === delimiter || unit === 0x22 || unit === 0x0a || unit === 0x0d;
    return this.automaton.findFirst(
      units,
      start,
      (pattern, end) =>
        this.rules[this.rankOf[pattern]].rule.MatchType === 'Contains' ||
        (mayBoundValue(units[end]) && mayBoundValue(units[end - this.patterns[pattern].length - 1])),
    );
  }
}

function editsOf(entry: NumberedRule, text: string, whole: boolean): Edit[] {
  const { rule } = entry;
  const [haystack, needle] = rule.IgnoreCase ? [foldCase(text), foldCase(rule.Source)] : [text, rule.Source];
  const edits: Edit[] = [];
  // One reason serves all its edits.
  const { after, kind, reason } = ruleEdit(entry, 0, 0);
  for (let start = haystack.indexOf(needle); start >= 0;) {
    const end = start + needle.length;
    const matches = conditionsHold(rule, text, start, end, whole);
    if (matches && text.slice(start, end) !== rule.Target)
      addEdit(edits, { start, end, after, kind, reason });
    start = haystack.indexOf(needle, matches ? end : start + 1);
  }
  return edits;
}
