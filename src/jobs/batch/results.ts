import type { Report, SummaryEntry } from '../../engine/record/report';
import { compareEntries, emptyCounts } from '../../engine/record/summary';
import type { Problem } from '../../engine/problems/problem';
import type { ZenginGroup } from '../../engine/record/zengin-report';
import { CHANGE_KINDS } from '../../engine/text/edits';
import { numberedName } from '../../settings/output-name';
import type { Task } from './plan';

const MAX_ENTRIES = 20_000;
export const MAX_FINDINGS_OF_A_FILE = 100;

/** How a task ended. A failure has a report if the whole input was read, as under `strict`. */
export type Outcome =
  | { status: 'converted'; report: Report; logged: boolean }
  | { status: 'failed'; problem: Problem; report?: Report }
  | { status: 'skipped' | 'cancelled' };

/** What is kept of an outcome, since thousands of whole reports would fill the memory. */
export interface FileResult {
  input: string;
  output: string;
  status: Outcome['status'];
  logged: boolean;
  /** Absent for a workbook. */
  encoding?: string;
  counts?: Report['counts'];
  /** The first of `findingCount`. */
  findings?: Report['findings'];
  findingCount?: number;
  /** The numbered files that stand for `output`, where a row limit made several. */
  parts?: string[];
  /** The totals of the bank file that was written, or else of those groups that were read. */
  payments?: ZenginGroup[];
  /** A workbook's sheets that no output of the batch holds. They are among the warnings too. */
  sheetsLeftOut?: string[];
  warnings: Problem[];
  problem?: Problem;
}

/** `first` and `context` are in `file`, the first in the plan to have the change. */
export interface BatchEntry extends SummaryEntry {
  file: string;
  /** How many outputs have it. */
  files: number;
}

/** Gathers outcomes. The order in which they arrive makes no difference. */
export class BatchResults {
  /** In the order of the tasks. One that has no outcome counts as cancelled. */
  readonly files: FileResult[];
  readonly counts = emptyCounts();
  summaryCapped = false;
  private readonly entries = new Map<string, { entry: BatchEntry; task: number; rank: number }>();

  constructor(private readonly tasks: readonly Task[]) {
    this.files = tasks.map(({ input, output }) => ({
      input: input.path,
      output,
      status: 'cancelled',
      logged: false,
      warnings: [],
    }));
  }

  add(task: number, outcome: Outcome): void {
    const file = this.files[task];
    if (outcome.status === 'failed' && outcome.problem.code === 'cancelled') return;
    file.status = outcome.status;
    if (outcome.status === 'failed') file.problem = outcome.problem;
    if (outcome.status === 'converted') file.logged = outcome.logged;
    const report = 'report' in outcome ? outcome.report : undefined;
    if (!report) return;
    if (!report.workbook) file.encoding = report.input.encoding;
    file.counts = report.counts;
    const { read, written } = report.zengin ?? {};
    if (outcome.status === 'converted' && report.zengin) file.payments = written ? [written] : read!;
    if (report.findingCount > 0)
      Object.assign(file, {
        findings: report.findings.slice(0, MAX_FINDINGS_OF_A_FILE),
        findingCount: report.findingCount,
      });
    const parts = report.table?.parts ?? 1;
    if (parts > 1)
      file.parts = Array.from({ length: parts }, (_, index) => numberedName(file.output, index + 1));
    // In a batch, an option is there for the files that have a use for it.
    file.warnings = report.warnings.filter(({ code }) => code !== 'option-without-effect');
    const sheets = this.tasks[task].isOneOfAllSheets ? [] : (report.workbook?.otherSheets ?? []);
    if (sheets.length > 0) {
      file.sheetsLeftOut = sheets;
      file.warnings = [{ code: 'sheets-left-out', count: sheets.length, sheets }, ...file.warnings];
    }
    for (const kind of CHANGE_KINDS) this.counts[kind] += report.counts[kind];
    this.summaryCapped ||= report.summaryCapped;
    report.summary.forEach((entry, rank) => this.merge(entry, task, rank));
  }

  withStatus(status: FileResult['status']): FileResult[] {
    return this.files.filter((file) => file.status === status);
  }

  /** Changes that need attention first, then the most frequent. */
  summary(): BatchEntry[] {
    return [...this.entries.values()]
      .sort((a, b) => compareEntries(a.entry, b.entry) || a.task - b.task || a.rank - b.rank)
      .map(({ entry }) => entry);
  }

  private merge(entry: SummaryEntry, task: number, rank: number): void {
    const key = JSON.stringify([entry.kind, entry.before, entry.after]);
    const known = this.entries.get(key);
    if (!known && this.entries.size === MAX_ENTRIES) {
      this.summaryCapped = true;
      return;
    }
    const count = (known?.entry.count ?? 0) + entry.count;
    const files = (known?.entry.files ?? 0) + 1;
    if (known && known.task < task) Object.assign(known.entry, { count, files });
    else
      this.entries.set(key, { entry: { ...entry, count, files, file: this.files[task].input }, task, rank });
  }
}
