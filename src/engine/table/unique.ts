import { ProblemError } from '../problems/problem';
import { detached } from '../text/strings';

/** Each takes about 80 bytes. */
export const MAX_UNIQUE_VALUES = 5_000_000;
/** A shorter substring is a copy already. */
const SHARING_LENGTH = 13;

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
