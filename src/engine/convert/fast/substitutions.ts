import type { Recorder } from '../../record/recorder';
import type { Change } from '../../record/report';
import { ignoresNeighbours } from '../../replace/cleanup';
import type { Plan } from '../plan';
import { type CleanFields, type FieldTables, MARKS, SUBSTITUTION_WORDS } from './field-kernel';

/**
 * Lets the field kernel repeat a clean-up step's change of one unit, once the careful path has made it in this file.
 * By then the header is past, and the summary has the change with its context.
 */
export class Substitutions {
  /** By unit: the careful path's change, or null if it is not to be repeated. */
  private readonly known = new Array<Change | null | undefined>(0x10000).fill(undefined);

  constructor(
    private readonly plan: Plan,
    private readonly tables: FieldTables,
    private readonly recorder: Recorder,
  ) {}

  readonly learn = (change: Change): void => {
    const { before, after, kind, reason } = change;
    const unit = before.charCodeAt(0);
    if (kind !== 'cleanup' || before.length !== 1 || this.known[unit] !== undefined) return;
    const { plan, tables } = this;
    const isCopied = (one: string): boolean =>
      (tables.entries[one.charCodeAt(0)] & (MARKS.stop | MARKS.delimiter)) === 0;
    const [alone] = plan.stages.run(before, { whole: false, line: change.line });
    const repeats =
      alone?.after === after &&
      alone.reason === reason &&
      /^[^\0]{1,2}$/.test(after) &&
      after.split('').every(isCopied) &&
      ignoresNeighbours(plan.options.clean, before);
    this.known[unit] = repeats ? change : null;
    if (repeats) tables.substitutes[unit] = after.charCodeAt(0) | (after.charCodeAt(1) << 16);
  };

  /** Records a run's changes. The recorder's position and the output's `offset` are those at its start. */
  record({ substitutions, substitutionWords }: CleanFields, offset: number): void {
    const { known, recorder } = this;
    const { line, column } = recorder.position;
    const hasFields = this.tables.delimiter >= 0;
    for (let at = 0; at < substitutionWords; at += SUBSTITUTION_WORDS) {
      const { kind, before, after, reason, outputLength } = known[substitutions[at]]!;
      const lines = substitutions[at + 1];
      recorder.repeat({
        line: line + lines,
        column: (lines === 0 ? column : 1) + substitutions[at + 2],
        field: hasFields ? String(substitutions[at + 3]) : '',
        kind,
        before,
        after,
        reason,
        outputOffset: offset + substitutions[at + 4],
        outputLength,
      });
    }
  }
}
