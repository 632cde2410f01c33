import type { Problem } from '../problems/problem';

const LISTED_LINES = 10;

/** Gathers the lines on which one thing is wrong, so that a million of them make one warning. */
export class LineTally {
  private readonly lines: number[] = [];
  private count = 0;
  private latest = 0;

  constructor(private readonly code: 'irregular-quoting' | 'quote-swallows-rows' | 'change-withheld') {}

  add(line: number): void {
    if (line === this.latest) return;
    this.latest = line;
    if (++this.count <= LISTED_LINES) this.lines.push(line);
  }

  warnings(): Problem[] {
    const [line, ...others] = this.lines;
    return this.count === 0 ? [] : [{ code: this.code, line, count: this.count, others }];
  }
}
