import type { Edit } from '../text/edits';
import type { Columns } from './columns';
import type { FormatContext } from './format';

export interface TableSetup {
  delimiter: string;
  /** Whether the first line is Excel's `sep=` hint, which is no data. */
  hasSepLine: boolean;
  /** False if the input's quotes are text. */
  quotes?: boolean;
  columns: Columns;
}

/** Where a table's format is, and what holds for the field there. */
export class Fields {
  record = 1;
  field = 1;

  constructor(
    private readonly context: FormatContext,
    private readonly setup: TableSetup,
  ) {
    context.recorder.fieldName = () => String(this.field);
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
    const { stages, recorder } = this.context;
    const { edited, headerRecord } = this.setup.columns;
    const fitOnly = this.record <= headerRecord || edited?.has(this.field) === false;
    return stages.run(value, { whole, line: recorder.position.line, field: this.field, fitOnly });
  }
}
