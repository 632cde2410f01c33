import { countBelow } from './marks';

/** The line on which each row starts. Only the rows after one of several lines take any room. */
export class RowLines {
  count = 0;
  private readonly rows: number[] = [];
  private readonly lines: number[] = [];
  private last = NaN;

  add(line: number): void {
    if (line !== this.last + 1) {
      this.rows.push(this.count);
      this.lines.push(line);
    }
    this.last = line;
    this.count++;
  }

  lineOf(row: number): number {
    const run = countBelow(this.rows, row + 1) - 1;
    return this.lines[run] + row - this.rows[run];
  }

  /** The last row that starts on this line or before it, or else the first. */
  rowAt(line: number): number {
    const run = countBelow(this.lines, line + 1) - 1;
    if (run < 0) return 0;
    return Math.min(this.rows[run] + line - this.lines[run], (this.rows[run + 1] ?? this.count) - 1);
  }
}
