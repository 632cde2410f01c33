import { ProblemError } from '../problems/problem';
import { createFinding, type Finding } from '../record/findings';
import type { CellPlaces, WrittenCell } from '../text/rows';
import { detached } from '../text/strings';

/** Each takes about 80 bytes. */
export const MAX_UNIQUE_VALUES = 5_000_000;
/** A shorter substring is a copy already. */
const SHARING_LENGTH = 13;

/** Whether `Unique` looks at a cell, given its row's findings. A value with a finding of its own is not final. */
export function isCompared(
  { text }: WrittenCell,
  index: number,
  found: readonly (readonly [Finding, number])[],
): boolean {
  return (
    text !== '' &&
    !found.some(([{ code }, column]) => column < 0 || (column === index && code === 'characters'))
  );
}

/** `first` is the earliest line with the same text. */
export function duplicateFinding(
  { text, origin, value, edits }: WrittenCell,
  { line, name, first }: { line: number; name: string; first: number },
  places: CellPlaces,
): Finding {
  const field = origin ? places.fieldOf(origin) : '';
  const shown = edits.some(({ reason }) => reason.startsWith('by hand')) ? text : value;
  return createFinding({ line, field, name, value: shown }, { cause: { code: 'same-as-line', first } });
}

/** The values of a `Unique` column, each with the line that had it first. */
export class UniqueValues {
  private readonly lines = new Map<string, number>();

  constructor(private readonly name: string) {}

  /** The earlier line with this value, if there is one. */
  add(text: string, line: number): number | undefined {
    const first = this.lines.get(text);
    if (first !== undefined) return first;
    if (this.lines.size === MAX_UNIQUE_VALUES)
      throw new ProblemError({ code: 'too-many-unique', name: this.name, limit: MAX_UNIQUE_VALUES });
    this.lines.set(text.length < SHARING_LENGTH ? text : detached(text), line);
    return undefined;
  }
}
