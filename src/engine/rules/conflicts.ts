import { foldHeader, listItems, numberedColumns } from '../text/table-spec';
import { Automaton } from './automaton';
import { caseFoldTable, conditionsHold, foldCase, type NumberedRule } from './matching';
import { isOneCharacter, type Rule } from './rule';
import { inRunningOrder } from './string-rules';

export type ConflictKind =
  | 'empty-source'
  | 'long-character'
  | 'duplicate'
  | 'two-targets'
  | 'shadowed'
  | 'chain'
  | 'cycle'
  | 'character-chain'
  | 'character-cycle'
  | 'target-not-held';

export interface Conflict {
  kind: ConflictKind;
  /** The rules' numbers, from 1, in the order in which they run. */
  rules: number[];
}

type Holds = (text: string) => boolean;

function runsAsCharacter({ RuleType, Source }: Rule): boolean {
  return RuleType === 'Character' && isOneCharacter(Source);
}

function columnsOf({ Columns = '' }: Rule): string[] {
  return listItems(Columns).flatMap((item) => numberedColumns(item)?.map(String) ?? foldHeader(item));
}

/** Whether some column has both rules. Without a file, a number and a header count as two columns. */
function meet(a: Rule, b: Rule): boolean {
  if (!a.Columns || !b.Columns) return true;
  const others = columnsOf(b);
  return columnsOf(a).some((column) => others.includes(column));
}

/** Where `rule` matches in `text`. */
function matchesIn(rule: Rule, text: string, whole: boolean): number[] {
  const [haystack, needle] = rule.IgnoreCase ? [foldCase(text), foldCase(rule.Source)] : [text, rule.Source];
  const starts: number[] = [];
  for (let start = haystack.indexOf(needle); start >= 0;) {
    const matches = conditionsHold(rule, text, start, start + needle.length, whole);
    if (matches) starts.push(start);
    start = haystack.indexOf(needle, start + (matches ? needle.length : 1));
  }
  return starts;
}

/** Whether `earlier` gets to every text that `later` is meant for, and leaves it nothing to match. */
function shadows(earlier: Rule, later: Rule): boolean {
  // A rule for some columns, before one for all, is an exception and no mistake.
  if (!meet(earlier, later) || (earlier.Columns && !later.Columns)) return false;
  const hasCases = earlier.Source.toLowerCase() !== earlier.Source.toUpperCase();
  if (later.IgnoreCase && !earlier.IgnoreCase && hasCases) return false;
  // The neighbours that suit `later` and are the least welcome to `earlier`: none, a space, or a rare digit.
  const whole = later.MatchType === 'Exact';
  const neighbour = whole ? '' : later.WholeWord ? ' ' : '\u{1d7ce}';
  const text = neighbour + later.Source + neighbour;
  const starts = matchesIn(earlier, text, whole);
  if (starts.length === 0) return false;
  // A rule for a base and its selector wins over one for the base alone, whatever their priorities.
  if (runsAsCharacter(earlier)) return earlier.Source.length === later.Source.length;
  const ends = [0, ...starts.map((start) => start + earlier.Source.length)];
  const result = ends.map((end, index) => text.slice(end, starts[index])).join(earlier.Target);
  return matchesIn(later, result, whole).length === 0;
}

/** Whether `later` changes text that `earlier` brought in, as against text that was there anyway. */
function feeds(earlier: Rule, later: Rule): boolean {
  return (
    later.Source !== later.Target &&
    meet(earlier, later) &&
    matchesIn(later, earlier.Target, true).length > 0 &&
    (earlier.Source === later.Source || matchesIn(later, earlier.Source, true).length === 0) &&
    earlier.Source !== earlier.Target
  );
}

function conflictOf(kind: ConflictKind, entries: readonly NumberedRule[]): Conflict {
  return { kind, rules: entries.map(({ number }) => number) };
}

function rivalry(entries: readonly NumberedRule[]): Conflict {
  const agree = entries.every(({ rule }) => rule.Target === entries[0].rule.Target);
  return conflictOf(agree ? 'duplicate' : 'two-targets', entries);
}

/** Rules that ask for the same text under the same conditions. */
function groupRivals(ordered: readonly NumberedRule[]): NumberedRule[][] {
  const groups = new Map<string, NumberedRule[]>();
  for (const entry of ordered) {
    const { Source, MatchType, When, IgnoreCase, WholeWord, Columns = '' } = entry.rule;
    const key = `${Columns}\n${MatchType}${When}${IgnoreCase ? 1 : 0}${WholeWord ? 1 : 0}${IgnoreCase ? foldCase(Source) : Source}`;
    const group = groups.get(key);
    if (group) group.push(entry);
    else groups.set(key, [entry]);
  }
  return [...groups.values()];
}

/** Gives the ranks, ascending, of the rules whose Source occurs in a text. It costs one pass over the text. */
function sourceFinder(ordered: readonly NumberedRule[]): (text: string) => number[] {
  const automaton = new Automaton(
    ordered.map(({ rule }) => rule.Source),
    ordered.some(({ rule }) => rule.IgnoreCase) ? caseFoldTable() : undefined,
  );
  return (text) => {
    const ranks = new Set<number>();
    automaton.findAll(text, (rank) => ranks.add(rank));
    return [...ranks].sort((a, b) => a - b);
  };
}

/** `next` has, for each rank, the first later rule that changes its Target. */
function* chainsAndCycles(
  ordered: readonly NumberedRule[],
  next: readonly (number | undefined)[],
): Generator<Conflict> {
  const last = new Int32Array(ordered.length);
  for (let rank = ordered.length - 1; rank >= 0; rank--) {
    const following = next[rank];
    last[rank] = following === undefined ? rank : last[following];
  }
  const inCycle = new Set<number>();
  for (const [rank, following] of next.entries()) {
    if (following === undefined || inCycle.has(rank)) continue;
    if (ordered[last[rank]].rule.Target !== ordered[rank].rule.Source) {
      yield conflictOf('chain', [ordered[rank], ordered[following]]);
      continue;
    }
    const members: NumberedRule[] = [];
    for (let member: number | undefined = rank; member !== undefined; member = next[member]) {
      members.push(ordered[member]);
      inCycle.add(member);
    }
    yield conflictOf('cycle', members);
  }
}

/** Character rules never chain, which surprises whoever wrote A→B and B→C, or A→B and B→A. */
function* characterChains(ordered: readonly NumberedRule[]): Generator<Conflict> {
  const winners = new Map<string, NumberedRule>();
  for (const entry of ordered)
    if (runsAsCharacter(entry.rule) && !winners.has(entry.rule.Source)) winners.set(entry.rule.Source, entry);
  const nextOf = ({ rule }: NumberedRule): NumberedRule | undefined => {
    const next = winners.get(rule.Target);
    return next && next.rule.Target !== next.rule.Source && meet(rule, next.rule) ? next : undefined;
  };
  const seen = new Set<NumberedRule>();
  for (const start of winners.values()) {
    const path: NumberedRule[] = [];
    let entry: NumberedRule | undefined = start;
    for (; entry && !seen.has(entry); entry = nextOf(entry)) {
      seen.add(entry);
      path.push(entry);
    }
    const loopStart = entry ? path.indexOf(entry) : -1;
    if (loopStart >= 0) yield conflictOf('character-cycle', path.splice(loopStart));
    for (const link of path) {
      const next = nextOf(link);
      if (next) yield conflictOf('character-chain', [link, next]);
    }
  }
}

function* interactions(ordered: readonly NumberedRule[]): Generator<Conflict> {
  if (ordered.length === 0) return;
  const ranksIn = sourceFinder(ordered);
  const next: (number | undefined)[] = [];
  for (const [rank, entry] of ordered.entries()) {
    const { rule } = entry;
    const earlier = ranksIn(rule.Source).find((other) => other < rank && shadows(ordered[other].rule, rule));
    if (earlier !== undefined) {
      const pair = [ordered[earlier], entry];
      // A general rule behind a rule for unmappable text serves the encodings that can hold the text.
      const isStandby = pair[0].rule.When === 'Unmappable' && rule.When === 'Always';
      if (pair[0].rule.Source !== rule.Source) yield conflictOf('shadowed', pair);
      else if (!isStandby) yield rivalry(pair);
    }
    next[rank] = runsAsCharacter(rule)
      ? undefined
      : ranksIn(rule.Target).find((other) => other > rank && feeds(rule, ordered[other].rule));
  }
  yield* chainsAndCycles(ordered, next);
  yield* characterChains(ordered);
}

/** What is wrong among the enabled rules. `holds` says whether the output can hold a text. */
export function findConflicts(rules: readonly Rule[], holds: Holds): Conflict[] {
  const conflicts: Conflict[] = [];
  const usable: NumberedRule[] = [];
  const applies = ({ rule }: NumberedRule): boolean => rule.When === 'Always' || !holds(rule.Source);
  rules.forEach((rule, index) => {
    const entry = { rule, number: index + 1 };
    if (!rule.Enabled) return;
    if (rule.Source === '') return void conflicts.push(conflictOf('empty-source', [entry]));
    usable.push(entry);
    if (rule.RuleType === 'Character' && !runsAsCharacter(rule))
      conflicts.push(conflictOf('long-character', [entry]));
    if (applies(entry) && !holds(rule.Target)) conflicts.push(conflictOf('target-not-held', [entry]));
  });
  const groups = groupRivals([
    ...inRunningOrder(usable.filter(({ rule }) => !runsAsCharacter(rule))),
    ...usable.filter(({ rule }) => runsAsCharacter(rule)).sort((a, b) => a.rule.Priority - b.rule.Priority),
  ]);
  return [
    ...conflicts,
    ...groups.filter((group) => group.length > 1).map(rivalry),
    // One rule stands for each group, so that many copies of a rule cost no more than one.
    ...interactions(groups.map(([first]) => first).filter(applies)),
  ].sort((a, b) => a.rules[0] - b.rules[0]);
}
