import { ProblemError } from '../problems/problem';

export type LineRange = [first: number, last: number];

const MAX_LISTED_RANGES = 1000;

/** The lines in `5,12-14`, in order. Spaces also part them, since PowerShell turns the commas into spaces. */
export function parseLineRanges(option: string, value: string): LineRange[] {
  const items = value
    .normalize('NFKC')
    .replace(/\s*[-~〜−]\s*/g, '-')
    .split(/[,、\s]+/)
    .filter(Boolean);
  const ranges = items.map((item): LineRange => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
    if (Number(first) >= 1 && Number(last) >= Number(first)) return [Number(first), Number(last)];
    throw new ProblemError({ code: 'bad-option', option, value, expected: '5,12-14' });
  });
  return ranges.sort(([a], [b]) => a - b);
}

export function formatLineRanges(ranges: readonly LineRange[]): string {
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(',');
}

/** Counts lines that come in order, and names the first of them. */
export class LineTally {
  private count = 0;
  private readonly ranges: LineRange[] = [];
  private capped = false;

  add(line: number): void {
    this.count++;
    const last = this.ranges.at(-1);
    if (last?.[1] === line - 1) last[1] = line;
    else if (this.ranges.length < MAX_LISTED_RANGES) this.ranges.push([line, line]);
    else this.capped = true;
  }

  result(): { count: number; lines: string } {
    return { count: this.count, lines: formatLineRanges(this.ranges) + (this.capped ? ',…' : '') };
  }
}
