import { type Progress, readChunks, type Source } from '../../io';
import { DEFAULT_OPTIONS } from '../../options';
import { ProblemError } from '../../problems/problem';
import { Checksum } from '../../record/checksum';
import { cellAddress } from '../../text/rows';
import { MAX_TABLE_COLUMNS } from '../../text/table-spec';
import { openSheet } from '../../workbook/open';
import { type LogRow, readLog } from './log-reader';

async function* eachRowOf(log: Source | undefined): AsyncGenerator<LogRow, undefined> {
  if (log) for await (const rows of readLog(log)) yield* rows;
}

const lineOf = ({ cell }: LogRow): number => Number(cell.replace(/^[A-Z]*/, ''));

/** Undoes a log's rows on the workbook that it was written for. */
export class WorkbookUndo {
  /** How many rows were undone so far. */
  count = 0;
  private readonly logRows: AsyncGenerator<LogRow, undefined>;
  private next: LogRow | undefined;
  private last: LogRow | undefined;

  constructor(
    private readonly converted: Source,
    private readonly log: Source | undefined,
  ) {
    this.logRows = eachRowOf(log);
  }

  /** Whether the log belongs to the file is certain only at the end, so keep nothing if this throws. */
  async *rows(progress: Progress): AsyncGenerator<string[][]> {
    const checksum = new Checksum();
    for await (const chunk of readChunks(this.converted, progress)) checksum.update(chunk);
    const sheet = await openSheet(this.converted, DEFAULT_OPTIONS, progress);
    try {
      this.next = (await this.logRows.next()).value;
      let line = 0;
      for await (const rows of sheet.rows(progress)) {
        const batch = [];
        for (const { cells } of rows)
          batch.push(
            await this.undo(
              ++line,
              cells.map(({ text }) => text),
            ),
          );
        yield batch;
      }
      // Rows that were emptied have left the sheet.
      while (this.next) yield [await this.undo(++line, [])];
    } finally {
      await this.logRows.return(undefined);
    }
    if (this.last?.check === '') throw new ProblemError({ code: 'log-incomplete', file: this.log!.name });
    if (this.last && this.last.check !== checksum.toString()) throw this.mismatch();
  }

  private async undo(line: number, cells: string[]): Promise<string[]> {
    let index = 0;
    /** How much longer the cell has become. */
    let shift = 0;
    for (; this.next && lineOf(this.next) <= line; this.next = (await this.logRows.next()).value) {
      const { cell, offset, length, before, after } = (this.last = this.next);
      for (; cellAddress(line - 1, index) !== cell; index++, shift = 0)
        if (index === MAX_TABLE_COLUMNS) throw this.mismatch();
      while (cells.length <= index) cells.push('');
      const [text, start] = [cells[index], offset + shift];
      if (text.slice(start, start + length) !== after) throw this.mismatch();
      cells[index] = text.slice(0, start) + before + text.slice(start + length);
      shift += before.length - length;
      this.count++;
    }
    return cells;
  }

  private mismatch(): ProblemError {
    return new ProblemError({ code: 'log-mismatch', log: this.log!.name, file: this.converted.name });
  }
}
