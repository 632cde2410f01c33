import { CHANGE_KINDS, needsAttention } from '../text/edits';
import { detached, sliceWhole } from '../text/strings';
import type { Change, Report, SummaryEntry } from './report';

const MAX_ENTRIES = 20_000;
const CONTEXT_UNITS = 16;

export function emptyCounts(): Report['counts'] {
  return Object.fromEntries(CHANGE_KINDS.map((kind) => [kind, 0])) as Report['counts'];
}

export function compareEntries(a: SummaryEntry, b: SummaryEntry): number {
  return Number(needsAttention(b.kind)) - Number(needsAttention(a.kind)) || b.count - a.count;
}

/** Counts the changes, per distinct text and replacement. */
export class Summary {
  readonly counts = emptyCounts();
  capped = false;
  private readonly byBefore = new Map<string, SummaryEntry[]>();
  private readonly all: SummaryEntry[] = [];

  /** The change replaced `value.slice(start, end)`. */
  add(change: Change, value: string, start: number, end: number): void {
    const { kind, reason, line, column, field } = change;
    this.counts[kind]++;
    if (kind === 'quote') return;
    // Every date or amount of a column would be an entry of its own, so the first stands for them all.
    const isOfForm = kind === 'format';
    const key = isOfForm ? `${reason} ${field.replace(/(?<=[A-Z])\d+$/, '')}` : change.before;
    const rivals = this.byBefore.get(key);
    const known = rivals?.find((entry) => entry.kind === kind && (isOfForm || entry.after === change.after));
    if (known) {
      known.count++;
    } else if (this.all.length === MAX_ENTRIES) {
      this.capped = true;
    } else {
      const entry: SummaryEntry = {
        before: detached(change.before),
        after: detached(change.after),
        kind,
        reason,
        count: 1,
        first: { line, column, field },
        context: [
          detached(sliceWhole(value, start - CONTEXT_UNITS, start)),
          detached(sliceWhole(value, end, end + CONTEXT_UNITS)),
        ],
      };
      this.all.push(entry);
      this.byBefore.set(isOfForm ? key : entry.before, [...(rivals ?? []), entry]);
    }
  }

  entries(): SummaryEntry[] {
    return this.all.toSorted(compareEntries);
  }
}
