import { applyEdits, type Edit } from '../text/edits';
import { Output } from '../record/output';
import type { Columns } from './columns';
import type { FormatContext } from './format';

export interface TableSetup {
  delimiter: string;
  /** Whether the first line is Excel's `sep=` hint, which is no data. */
  hasSepLine: boolean;
  columns: Columns;
  /** Names a field in the log; both numbers count from 1. The default is the field's number. */
  nameField?: ((record: number, field: number) => string) | undefined;
}

/** Where a table's format is, and what holds for the field there. */
export class Fields {
  record = 1;
  field = 1;
  private ruler: Output | undefined;

  constructor(
    private readonly context: FormatContext,
    private readonly setup: TableSetup,
  ) {
    context.recorder.fieldName = () => setup.nameField?.(this.record, this.field) ?? String(this.field);
  }

  get inSepLine(): boolean {
    return this.setup.hasSepLine && this.record === 1;
  }

  /** The limit that `--max-bytes` sets here. */
  get byteLimit(): number | undefined {
    const { byteLimits, headerRecord } = this.setup.columns;
    return this.record > headerRecord && !this.inSepLine ? byteLimits.get(this.field) : undefined;
  }

  nextRecord(): void {
    this.record++;
    this.field = 1;
  }

  edits(value: string, whole: boolean): readonly Edit[] {
    if (value === '' || this.inSepLine) return [];
    const { plan, recorder } = this.context;
    const fitOnly = this.setup.columns.edited?.has(this.field) === false;
    return plan.stages.run(value, { whole, line: recorder.position.line, fitOnly });
  }

  /** How many bytes the edited value takes in the output, shift bytes included. */
  measure(value: string, edits: readonly Edit[] = []): number {
    if (!this.ruler) {
      this.ruler = new Output(this.context.plan.output.createEncoder(), () => {});
      // What an encoding writes once at the start of a file belongs to no field.
      this.ruler.writeText(' ');
    }
    const start = this.ruler.offset;
    this.ruler.writeText(applyEdits(value, edits));
    this.ruler.endShift();
    return this.ruler.offset - start;
  }

  /** Reports the field, which starts on `line`, if it is too long. */
  checkLength(value: string, bytes: number, limit: number, line: number): void {
    if (bytes > limit)
      this.context.overflow({ line, field: this.context.recorder.fieldName(), bytes, limit, value });
  }
}
