import type { ConvertOptions } from '../../options';
import { ProblemError } from '../../problems/problem';
import type { CellRecorder } from '../../record/cell-recorder';
import { type Finding, overflowFinding } from '../../record/findings';
import { withLineEnds } from '../../text/position';
import { isEmptyLine, type Row, type RowSink, type WrittenCell } from '../../text/rows';
import type { FormatContext } from '../format';

export interface FixedWidthSetup extends Pick<FormatContext, 'measure'> {
  widths: readonly number[];
  /** A destination's columns. */
  names: readonly string[] | undefined;
  find: (finding: Finding, column: number) => void;
  newline: ConvertOptions['newline'];
}

const NO_CELL: WrittenCell = { origin: undefined, value: '', edits: [], text: '' };

/** Writes rows as records of space-padded fields. An empty line is no record. */
export class FixedWidthSink implements RowSink {
  private readonly spaceBytes: number;

  constructor(
    private readonly recorder: CellRecorder,
    private readonly setup: FixedWidthSetup,
  ) {
    const { widths } = setup;
    this.spaceBytes = setup.measure(' ');
    if (widths.some((width) => width % this.spaceBytes !== 0)) {
      const expected = `${[1, 2, 3].map((spaces) => spaces * this.spaceBytes).join(', ')}, …`;
      throw new ProblemError({
        code: 'bad-option',
        option: 'fixed-width',
        value: widths.join(','),
        expected,
      });
    }
  }

  write(cells: readonly WrittenCell[], row: Row): void {
    if (isEmptyLine(row) && cells[0].text === '') return;
    const { recorder } = this;
    const { widths, names, measure, find, newline } = this.setup;
    const { line } = row;
    for (let index = 0; index < Math.max(widths.length, cells.length); index++) {
      const cell = cells[index] ?? NO_CELL;
      const field = (): string => (cell.origin ? recorder.places.fieldOf(cell.origin) : '');
      const [bytes, limit] = [measure(cell.text), widths[index] ?? 0];
      if (bytes > limit)
        find(
          {
            ...overflowFinding({ line, field: field(), bytes, limit, value: cell.value }),
            name: names?.[index] ?? null,
          },
          index,
        );
      if (/[\r\n]/.test(cell.text))
        throw new ProblemError({ code: 'line-break-in-record', line, field: field() });
      recorder.startCell(line, index > 0 ? ' ' : '', true);
      recorder.write(cell, {});
      recorder.layout(' '.repeat(Math.max(0, limit - bytes) / this.spaceBytes));
    }
    recorder.endRow(withLineEnds(row.end, newline));
  }

  end(endMark: string): number {
    this.recorder.layout(endMark);
    return this.recorder.end();
  }
}
