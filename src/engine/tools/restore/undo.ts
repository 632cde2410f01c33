import type { Codec, Decoder } from '../../codecs/codec';
import { Checksum } from '../../record/checksum';
import { type Progress, readChunks, type Source } from '../../io';
import { ProblemError } from '../../problems/problem';
import { hasInvalidBytes, unitsToString } from '../../text/strings';
import { type LogRow, readLog } from './log-reader';

const NO_BYTES = new Uint8Array(0);

/** Undoes a log's rows on the output that it was written for, and gives the input's text in pieces. */
export class Undo {
  /** How many rows were undone so far. */
  count = 0;
  private readonly decoder: Decoder;
  private readonly batches: AsyncGenerator<LogRow[]>;
  private rows: LogRow[] | undefined = [];
  private index = 0;
  private lastRow: LogRow | undefined;
  private offset = 0;
  /** What the output has in the current row's span, while that is being read. */
  private span: string | undefined;

  constructor(
    private readonly converted: Source,
    private readonly codec: Codec,
    private readonly log: Source,
  ) {
    this.decoder = codec.createDecoder();
    this.batches = readLog(log);
  }

  /** Whether the log belongs to the file is certain only at the end, so keep nothing if this throws. */
  async *text(progress: Progress): AsyncGenerator<string> {
    const checksum = new Checksum();
    try {
      for await (const chunk of readChunks(this.converted, progress)) {
        checksum.update(chunk);
        yield* this.pass(chunk);
      }
      yield* this.pass(NO_BYTES);
    } finally {
      await this.batches.return(undefined);
    }
    yield unitsToString(this.decoder.decode(NO_BYTES, true));
    if (this.rows) throw this.mismatch();
    if (this.lastRow?.check === '') throw new ProblemError({ code: 'log-incomplete', file: this.log.name });
    if (this.lastRow && this.lastRow.check !== checksum.toString()) throw this.mismatch();
  }

  private async *pass(chunk: Uint8Array): AsyncGenerator<string> {
    for (let rest = chunk; ;) {
      if (this.index === this.rows?.length) {
        this.rows = (await this.batches.next()).value as LogRow[] | undefined;
        this.index = 0;
      }
      const start = this.offset;
      yield this.undoRows(rest);
      rest = rest.subarray(this.offset - start);
      if (this.index !== this.rows?.length) return;
    }
  }

  /** Goes as far as the bytes and the present batch of rows reach. */
  private undoRows(bytes: Uint8Array): string {
    let text = '';
    for (let at = 0; this.index !== this.rows?.length;) {
      const row = this.rows?.[this.index];
      const target = row ? row.offset + (this.span === undefined ? 0 : row.length) : Infinity;
      if (target < this.offset)
        throw new ProblemError({ code: 'log-damaged', file: this.log.name, line: row!.logLine });
      const length = Math.min(target - this.offset, bytes.length - at);
      let piece = unitsToString(this.decoder.decode(bytes.subarray(at, at + length), false));
      if (this.offset < (this.codec.info.bom?.length ?? 0) && this.span === undefined)
        piece = piece.replace(/^\ufeff/, '');
      at += length;
      this.offset += length;
      if (this.span === undefined) text += piece;
      else this.span += piece;
      if (!row || this.offset < target) break;
      if (this.span === undefined) this.span = '';
      else text += this.finish(row);
    }
    return text;
  }

  private finish(row: LogRow): string {
    // Raw bytes need not decode. Whatever part of a character they leave behind is theirs.
    if (hasInvalidBytes(row.after)) this.decoder.decode(NO_BYTES, true);
    else if (this.span !== row.after) throw this.mismatch();
    this.span = undefined;
    this.lastRow = row;
    this.index++;
    this.count++;
    return row.before;
  }

  private mismatch(): ProblemError {
    return new ProblemError({ code: 'log-mismatch', log: this.log.name, file: this.converted.name });
  }
}
