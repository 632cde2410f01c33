import { CHANGE_KINDS, needsAttention } from '../text/edits';
import { detached, sliceWhole } from '../text/strings';
import type { Change, Report, SummaryEntry } from './report';

const MAX_ENTRIES = 20_000;
const CONTEXT_UNITS = 16;
const DIGIT_NINE = 0x39;
const NO_ENTRIES: readonly SummaryEntry[] = [];

export function emptyCounts(): Report['counts'] {
  return Object.fromEntries(CHANGE_KINDS.map((kind) => [kind, 0])) as Report['counts'];
}

export function compareEntries(a: SummaryEntry, b: SummaryEntry): number {
  return Number(needsAttention(b.kind)) - Number(needsAttention(a.kind)) || b.count - a.count;
}

/** A field's number, or the letters of a cell's address. */
function columnOf(field: string): string {
  return field.charCodeAt(0) > DIGIT_NINE ? field.replace(/(?<=[A-Z])\d+$/, '') : field;
}

/** Counts the changes, per distinct text and replacement. */
export class Summary {
  capped = false;
  private readonly byBefore = new Map<string, SummaryEntry[]>();
  private readonly byColumn = new Map<string, SummaryEntry[]>();
  private readonly all: SummaryEntry[] = [];
  /** The changes that are in no entry. */
  private readonly unlisted = emptyCounts();

  /** The change replaced `value.slice(start, end)`. */
  add(change: Change, value: string, start: number, end: number): void {
    const { kind, reason, line, column, field } = change;
    if (kind === 'quote') return void this.unlisted.quote++;
    // Every date or amount of a column would be an entry of its own, so the first stands for them all.
    const isOfForm = kind === 'format';
    const byKey = isOfForm ? this.byColumn : this.byBefore;
    const key = isOfForm ? columnOf(field) : change.before;
    const rivals = byKey.get(key) ?? NO_ENTRIES;
    for (const entry of rivals) {
      if (isOfForm ? entry.reason !== reason : entry.kind !== kind || entry.after !== change.after) continue;
      entry.count++;
      return;
    }
    if (this.all.length === MAX_ENTRIES) {
      this.capped = true;
      this.unlisted[kind]++;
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
      byKey.set(isOfForm ? key : entry.before, [...rivals, entry]);
    }
  }

  get counts(): Report['counts'] {
    const counts = { ...this.unlisted };
    for (const { kind, count } of this.all) counts[kind] += count;
    return counts;
  }

  entries(): SummaryEntry[] {
    return this.all.toSorted(compareEntries);
  }
}
