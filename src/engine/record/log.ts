import type { Codec } from '../codecs/codec';
import { reportCell } from '../csv/cells';
import type { ByteSink } from '../io';
import type { ChangeKind } from '../text/edits';
import { formatCodes } from '../text/strings';
import type { Change } from './report';

export const LOG_VERSION = 1;
export const LOG_COLUMNS = [
  'line',
  'column',
  'field',
  'kind',
  'before',
  'after',
  'before_codes',
  'after_codes',
  'reason',
  'output_offset',
  'output_length',
  'output_encoding',
  'log_version',
  'output_check',
] as const;

export const LOG_HEADER = `\ufeff${LOG_COLUMNS.join(',')}\r\n`;

/** The `output_encoding` of a workbook, whose `output_offset` is a cell and a place in it, as in `B7:3`. */
export const WORKBOOK_ENCODING = 'xlsx';

/** Follows an EBCDIC encoding's name in the log if 0x15 ends its lines. The word is ICU's. */
export const SWAPPED_NEWLINES = ' swaplfnl';

/** The `output_encoding` cell: all that is needed to read the output again. */
export function loggedEncodingOf(codec: Codec): string {
  const { name, group } = codec.info;
  const isSwapped = group === 'ebcdic' && codec.createDecoder().decode(Uint8Array.of(0x15), true)[0] === 0x0a;
  return isSwapped ? name + SWAPPED_NEWLINES : name;
}

/** A repair is logged too, under kinds that no conversion has. */
type LoggedChange = Omit<Change, 'kind'> & { kind: ChangeKind | 'repair' | 'partial' };

const FLUSH_UNITS = 1 << 15;
const MAX_REMEMBERED = 1 << 12;
const MAX_REMEMBERED_LENGTH = 12;

/** Streams the log as CSV. It writes nothing at all if there is no change. */
export class LogWriter {
  private text = '';
  private hasRows = false;
  private readonly encoder = new TextEncoder();
  /** The cells from `kind` to `reason`, which repeat with each occurrence of a character. */
  private readonly remembered = new Map<string, { change: LoggedChange; cells: string }>();

  constructor(
    private readonly sink: ByteSink,
    private readonly outputEncoding: string,
  ) {}

  /** Leaves the row open at its last cell, which only the last row fills. */
  add(change: LoggedChange): void {
    const { line, column, field, outputCell, outputOffset, outputLength } = change;
    const lineEnd = this.hasRows ? '\r\n' : LOG_HEADER;
    const undoing = `${outputCell ? `${outputCell}:` : ''}${outputOffset},${outputLength},${this.outputEncoding},${LOG_VERSION},`;
    this.text += `${lineEnd}${line},${column},${field},${this.cellsOf(change)},${undoing}`;
    this.hasRows = true;
    if (this.text.length >= FLUSH_UNITS) this.flush();
  }

  /** `outputCheck` ties the log to its output, and shows that the log is whole. */
  end(outputCheck: string): void {
    if (!this.hasRows) return;
    this.text += `${outputCheck}\r\n`;
    this.flush();
  }

  private cellsOf(change: LoggedChange): string {
    const { kind, before, after, reason } = change;
    const known = this.remembered.get(before);
    if (known?.change.after === after && known.change.reason === reason && known.change.kind === kind)
      return known.cells;
    const cells = [
      kind,
      reportCell(before),
      reportCell(after),
      formatCodes(before),
      formatCodes(after),
      reportCell(reason),
    ].join(',');
    if (this.remembered.size === MAX_REMEMBERED) this.remembered.clear();
    if (before.length <= MAX_REMEMBERED_LENGTH) this.remembered.set(before, { change, cells });
    return cells;
  }

  private flush(): void {
    this.sink(this.encoder.encode(this.text));
    this.text = '';
  }
}
