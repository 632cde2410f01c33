import { ProblemError } from '../problems/problem';

/** In the order of the stages. */
export const CHANGE_KINDS = [
  'edit',
  'cleanup',
  'rule',
  'format',
  'gaiji',
  'builtin',
  'fallback',
  'invalid',
  'quote',
] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export function needsAttention(kind: ChangeKind): boolean {
  return kind === 'fallback' || kind === 'invalid';
}

/** Replaces `[start, end)` of a text by `after`. */
export interface Edit {
  start: number;
  end: number;
  after: string;
  kind: ChangeKind;
  reason: string;
}

export const NO_EDITS: readonly Edit[] = [];

/** A value's edits are all in memory at once. This many fit a 512 MiB heap while two stages are merged. */
const MAX_VALUE_EDITS = 1_000_000;

function checkCount(count: number): void {
  if (count > MAX_VALUE_EDITS) throw new ProblemError({ code: 'too-many-changes', limit: MAX_VALUE_EDITS });
}

/** For edits whose number has no bound but the length of a whole value. */
export function addEdit(edits: Edit[], edit: Edit): void {
  checkCount(edits.push(edit));
}

export function quoteEdit(start: number, end: number, after: string): Edit {
  return { start, end, after, kind: 'quote', reason: 'keeps the columns' };
}

/** `edits` are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let cursor = 0;
  for (const edit of edits) {
    if (edit.start > cursor) result += text.slice(cursor, edit.start);
    result += edit.after;
    cursor = edit.end;
  }
  return cursor < text.length ? result + text.slice(cursor) : result;
}

/**
 * A value on its way through the stages. Each stage edits the text that the one before left, and
 * `edits` always leads from the original to that text, so the log can speak of the input.
 */
export class EditedText {
  edits = NO_EDITS;
  private current: string | undefined;

  constructor(readonly original: string) {
    this.current = original;
  }

  get text(): string {
    return (this.current ??= applyEdits(this.original, this.edits));
  }

  /** Takes a stage's edits of `text`. Those that overlap earlier edits merge with them. */
  apply(next: readonly Edit[]): void {
    if (next.length === 0) return;
    this.edits = this.edits.length === 0 ? next : this.merge(next);
    checkCount(this.edits.length);
    this.current = undefined;
  }

  private merge(next: readonly Edit[]): Edit[] {
    const { edits: earlier, text } = this;
    const merged: Edit[] = [];
    let e = 0;
    let n = 0;
    // How far `text` has moved against the original, just before `earlier[e]`.
    let shift = 0;
    const earlierStart = (): number => (e < earlier.length ? earlier[e].start + shift : Infinity);
    const earlierEnd = (): number => earlierStart() + (earlier[e]?.after.length ?? 0);
    const takeEarlier = (): Edit => {
      const edit = earlier[e++];
      shift += edit.after.length - (edit.end - edit.start);
      return edit;
    };

    while (n < next.length) {
      while (earlierEnd() <= next[n].start) merged.push(takeEarlier());
      let cursor = Math.min(next[n].start, earlierStart());
      let groupEnd = next[n].end;
      const start = cursor - shift;
      const firstNext = n;
      const steps: Edit[] = [];
      let after = '';
      for (;;) {
        if (earlierStart() < groupEnd) {
          groupEnd = Math.max(groupEnd, earlierEnd());
          steps.push(takeEarlier());
        } else if (n === firstNext || (n < next.length && next[n].start < groupEnd)) {
          after += text.slice(cursor, next[n].start) + next[n].after;
          cursor = next[n++].end;
          groupEnd = Math.max(groupEnd, cursor);
        } else break;
      }
      after += text.slice(cursor, groupEnd);
      const end = groupEnd - shift;
      if (after === this.original.slice(start, end)) continue;
      merged.push({ start, end, after, ...describeSteps(steps, next.slice(firstNext, n)) });
    }
    return merged.concat(earlier.slice(e));
  }
}

/** The kind is the last stage's, except that a lost character never hides behind a later change of form. */
function describeSteps(earlier: readonly Edit[], latest: readonly Edit[]): Pick<Edit, 'kind' | 'reason'> {
  const deciding = [...earlier.filter(({ kind }) => needsAttention(kind)), ...latest];
  const stage = deciding.reduce((last, { kind }) => Math.max(last, CHANGE_KINDS.indexOf(kind)), 0);
  return {
    kind: CHANGE_KINDS[stage],
    reason: [...new Set([...earlier, ...latest].map(({ reason }) => reason))].join('; '),
  };
}
