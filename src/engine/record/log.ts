import type { Codec } from '../codecs/codec';
import { reportCell } from '../csv/cells';
import type { ByteSink } from '../io';
import type { ChangeKind } from '../text/edits';
import { LogBytes, type Snippet, snippetOf } from './log-bytes';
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

const FLUSH_BYTES = 1 << 17;
/** A unit takes at most 6 bytes as text (an invalid byte's mark) and 7 as a code. */
const MAX_BYTES_PER_UNIT = 13;
/** For the numbers, the kind, the encoding and the punctuation. */
const ROW_FRAME_BYTES = 256;
const MAX_REMEMBERED_LENGTH = 2;
const REMEMBERED_SLOTS = 1 << 10;
const FORMAT = snippetOf('format,');
const LINE_END = snippetOf('\r\n');

/** Streams the log as CSV. It writes nothing at all if there is no change. */
export class LogWriter {
  private readonly bytes = new LogBytes();
  private hasRows = false;
  private readonly reasons = new Map<string, Snippet>();
  private readonly lastCells: Snippet;
  /** The cells from `kind` to `reason`, which repeat with each occurrence of a character. */
  private remembered: ({ change: LoggedChange; cells: Snippet | undefined } | undefined)[] = [];

  constructor(
    private readonly sink: ByteSink,
    outputEncoding: string,
  ) {
    this.lastCells = snippetOf(`${outputEncoding},${LOG_VERSION},`);
  }

  /** Leaves the row open at its last cell, which only the last row fills. */
  add(change: LoggedChange): void {
    const { bytes } = this;
    const { field, before, after, reason, outputCell } = change;
    if (!this.hasRows) this.start();
    else bytes.paste(LINE_END);
    const units = field.length + before.length + after.length + reason.length;
    bytes.reserve(ROW_FRAME_BYTES + units * MAX_BYTES_PER_UNIT);
    bytes.number(change.line);
    bytes.number(change.column);
    bytes.text(field);
    if (before.length <= MAX_REMEMBERED_LENGTH) this.addRemembered(change);
    else this.addCells(change);
    if (outputCell) bytes.raw(`${outputCell}:`);
    bytes.number(change.outputOffset);
    bytes.number(change.outputLength);
    bytes.paste(this.lastCells);
    if (bytes.length >= FLUSH_BYTES) this.sink(bytes.take());
  }

  /** `outputCheck` ties the log to its output, and shows that the log is whole. */
  end(outputCheck: string): void {
    if (!this.hasRows) return;
    this.bytes.raw(`${outputCheck}\r\n`);
    this.sink(this.bytes.take());
  }

  private start(): void {
    this.hasRows = true;
    this.remembered = Array.from({ length: REMEMBERED_SLOTS }, () => undefined);
    this.bytes.raw(LOG_HEADER);
  }

  /** The cells are kept once the same change has come twice running in its slot, so that rare ones cost little. */
  private addRemembered(change: LoggedChange): void {
    const { bytes, remembered } = this;
    const { kind, before, after, reason } = change;
    const slot = before === '' ? 0 : before.charCodeAt(before.length - 1) % REMEMBERED_SLOTS;
    const known = remembered[slot];
    const last = known?.change;
    const isSame =
      last?.before === before && last.after === after && last.reason === reason && last.kind === kind;
    if (isSame && known!.cells) return bytes.paste(known!.cells);
    const start = bytes.length;
    this.addCells(change);
    remembered[slot] = { change, cells: isSame ? bytes.copyFrom(start) : undefined };
  }

  private addCells({ kind, before, after, reason }: LoggedChange): void {
    const { bytes } = this;
    if (kind !== 'format') {
      bytes.text(kind);
      bytes.textsAndCodes(before, after);
      return bytes.text(reason);
    }
    // Every date and amount of a table may have a row, with one of a few reasons.
    bytes.paste(FORMAT);
    bytes.textsAndCodes(before, after);
    let cell = this.reasons.get(reason);
    if (!cell && this.reasons.size === REMEMBERED_SLOTS) this.reasons.clear();
    if (!cell) this.reasons.set(reason, (cell = snippetOf(`${reportCell(reason)},`)));
    bytes.paste(cell);
  }
}
