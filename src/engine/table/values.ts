import type { Fault } from '../record/findings';
import { type ColumnSpec, foldHeader } from '../text/table-spec';

const MAX_NAMED_VALUES = 12;

/** A column's `Values`: each allowed spelling, and the code that is written for it. */
export class ValueList {
  private readonly exact: Map<string, string>;
  /** Undefined where two codes would share a key. */
  private readonly folded = new Map<string, string | undefined>();

  constructor(values: NonNullable<ColumnSpec['Values']>) {
    const spellings = Array.isArray(values) ? [] : Object.entries(values);
    // A code is allowed as itself.
    this.exact = new Map([
      ...Object.values(values).map((code): [string, string] => [code, code]),
      ...spellings,
    ]);
    for (const [spelling, code] of this.exact) {
      const key = foldHeader(spelling);
      this.folded.set(key, this.folded.has(key) && this.folded.get(key) !== code ? undefined : code);
    }
  }

  codeOf(text: string): string | undefined {
    return this.exact.get(text) ?? this.folded.get(foldHeader(text));
  }

  faultOf(text: string): Fault {
    const spellings = [...this.exact.keys()];
    const near = spellings.filter((word) => word.length > 1 && (text.includes(word) || word.includes(text)));
    const allowed =
      spellings.length > MAX_NAMED_VALUES ? [...spellings.slice(0, MAX_NAMED_VALUES), '…'] : spellings;
    return { cause: { code: 'not-listed', allowed }, suggestion: near.length === 1 ? near[0] : undefined };
  }
}
