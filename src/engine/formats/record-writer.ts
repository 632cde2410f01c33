import { applyEdits } from '../text/edits';
import { ProblemError } from '../problems/problem';
import { doubleQuotes, needsQuotes } from '../csv/cells';
import { Fields, type TableSetup } from './fields';
import type { FormatContext } from './format';

/**
 * Lays fields out anew: padded to byte widths, or as CSV if there are none. Padding, delimiters and quotes
 * are the layout, which the report states once, so only changes inside values are logged.
 */
export class RecordWriter {
  readonly fields: Fields;
  private readonly spaceBytes: number;

  constructor(
    private readonly context: FormatContext,
    private readonly setup: TableSetup,
    private readonly widths: readonly number[] | undefined,
  ) {
    this.fields = new Fields(context, setup);
    this.spaceBytes = this.fields.measure(' ');
    if (widths?.some((width) => width % this.spaceBytes !== 0)) {
      const expected = [1, 2, 3].map((spaces) => spaces * this.spaceBytes).join(', ');
      throw new ProblemError({
        code: 'bad-option',
        option: 'fixed-width',
        value: widths.join(','),
        expected: `${expected}, …`,
      });
    }
  }

  /** `wasQuoted`: the input has the value's quotes doubled. */
  writeField(value: string, wasQuoted: boolean): void {
    const { fields, widths } = this;
    const { recorder } = this.context;
    const { line } = recorder.position;
    const edits = fields.edits(value, true);
    const result = applyEdits(value, edits);
    const width = widths && (widths[fields.field - 1] ?? 0);
    const limit = Math.min(width ?? Infinity, fields.byteLimit ?? Infinity);
    const bytes = limit === Infinity ? 0 : fields.measure(result);
    fields.checkLength(value, bytes, limit, line);

    const input = wasQuoted ? doubleQuotes : undefined;
    if (width === undefined) {
      const quote = needsQuotes(result, this.setup.delimiter) ? '"' : '';
      recorder.insert((fields.field > 1 ? this.setup.delimiter : '') + quote);
      recorder.write(value, edits, { input, output: doubleQuotes });
      recorder.insert(quote);
    } else {
      if (/[\r\n]/.test(result))
        throw new ProblemError({ code: 'line-break-in-record', line, field: recorder.fieldName() });
      recorder.write(value, edits, { input });
      recorder.insert(' '.repeat(Math.max(0, width - bytes) / this.spaceBytes));
    }
    fields.field++;
  }

  endRecord(): void {
    while (this.widths && this.fields.field <= this.widths.length) this.writeField('', false);
    this.fields.nextRecord();
  }
}
