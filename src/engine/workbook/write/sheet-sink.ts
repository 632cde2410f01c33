import { Checksum } from '../../record/checksum';
import type { Ledger } from '../../record/ledger';
import { LogWriter, WORKBOOK_ENCODING } from '../../record/log';
import type { OutputSinks } from '../../record/logged-output';
import type { Change } from '../../record/report';
import { EVERY_GAIJI } from '../../text/gaiji-codes';
import { withLineEnds } from '../../text/position';
import type { CellPlaces, RowSink, WrittenCell } from '../../text/rows';
import { markInvalidBytes } from '../../text/strings';
import { SheetWriter } from './sheet-writer';

/** Writes rows as a workbook of text cells. Its log places each change by its cell, since bytes mean nothing here. */
export class SheetSink implements RowSink {
  private bytes = 0;
  private readonly writer: SheetWriter;
  private readonly checksum = new Checksum();
  private readonly log: LogWriter | undefined;

  constructor(
    sinks: OutputSinks,
    private readonly ledger: Ledger,
    private readonly places: CellPlaces,
    private readonly newline: 'keep' | 'crlf' | 'lf',
  ) {
    this.log = sinks.log && new LogWriter(sinks.log, WORKBOOK_ENCODING);
    this.writer = new SheetWriter((bytes) => {
      this.bytes += bytes.length;
      this.checksum.update(bytes);
      sinks.output?.(bytes);
    });
  }

  write(cells: readonly WrittenCell[]): void {
    for (const { text, origin } of cells)
      this.ledger.countGaiji(text.match(EVERY_GAIJI)?.length ?? 0, origin?.line ?? 0);
    this.writer.write(
      cells.map((cell, index) =>
        cell.edits.length === 0 ? this.styled(cell.text) : this.record(cell, index),
      ),
    );
  }

  end(): number {
    this.writer.end();
    this.log?.end(this.checksum.toString());
    return this.bytes;
  }

  private styled(text: string): string {
    return withLineEnds(text, this.newline);
  }

  private record(cell: WrittenCell, index: number): string {
    const { value, edits } = cell;
    let text = '';
    let cursor = 0;
    for (const { start, end, after: given, kind, reason } of edits) {
      text += this.styled(value.slice(cursor, start));
      const after = markInvalidBytes(this.styled(given));
      const change: Change = {
        ...this.places.inWritten(cell, start),
        ...{ kind, before: value.slice(start, end), after, reason },
        ...{
          outputCell: this.writer.addressOf(index),
          outputOffset: text.length,
          outputLength: after.length,
        },
      };
      this.ledger.record(change, value, start, end);
      this.log?.add(change);
      text += after;
      cursor = end;
    }
    return text + this.styled(value.slice(cursor));
  }
}
