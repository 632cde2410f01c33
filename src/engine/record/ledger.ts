import type { Problem } from '../problems/problem';
import { detached, sliceWhole } from '../text/strings';
import { type Finding, MAX_LISTED_FINDINGS } from './findings';
import type { Change, Report } from './report';
import { Summary } from './summary';

const LISTED_VALUE_UNITS = 250;

/** Gathers what one conversion reports: its changes, findings and warnings. */
export class Ledger {
  readonly warnings: Problem[] = [];
  /** The private-use characters that were kept. */
  readonly gaiji = { count: 0, line: 0 };
  private readonly summary = new Summary();
  private readonly findings: Finding[] = [];
  private findingCount = 0;

  constructor(private readonly onChange: (change: Change) => void) {}

  /** The change replaced `value.slice(start, end)`. */
  record(change: Change, value: string, start: number, end: number): void {
    this.onChange(change);
    this.summary.add(change, value, start, end);
  }

  countGaiji(count: number, line: number): void {
    if (this.gaiji.count === 0) this.gaiji.line = line;
    this.gaiji.count += count;
  }

  readonly warn = (problem: Problem): void => void this.warnings.push(problem);

  readonly find = (finding: Finding): void => {
    if (++this.findingCount > MAX_LISTED_FINDINGS) return;
    this.findings.push({ ...finding, value: detached(sliceWhole(finding.value, 0, LISTED_VALUE_UNITS)) });
  };

  totals(): Pick<Report, 'counts' | 'summary' | 'summaryCapped' | 'findingCount' | 'findings'> {
    const { summary, findingCount, findings } = this;
    return {
      counts: summary.counts,
      summary: summary.entries(),
      summaryCapped: summary.capped,
      findingCount,
      findings,
    };
  }
}
