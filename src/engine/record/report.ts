import type { ChangeKind } from '../text/edits';
import type { NewlineCounts, Place } from '../text/position';
import type { Finding } from './findings';
import type { TableReport } from './table-report';
import type { WorkbookReport } from './workbook-report';
import type { Problem } from '../problems/problem';
import type { ZenginReport } from './zengin-report';

/** One row of the log. */
export interface Change extends Place {
  /** The last stage that changed the span. */
  kind: ChangeKind;
  /** An invalid byte appears here as a lone surrogate: see `markInvalidBytes`. */
  before: string;
  after: string;
  /** Every step, joined by `; `. It is the same in every language. */
  reason: string;
  /** In an output that is a workbook, the cell. The offset and length then count its code units. */
  outputCell?: string;
  /** Where `after` lies in the output, in bytes. */
  outputOffset: number;
  outputLength: number;
}

/** A line or CSV record for a before-and-after view: unchanged text and changes, in order. */
export interface Excerpt {
  line: number;
  /** Without the final line end. Long unchanged stretches are shortened with `…`. */
  parts: (string | Change)[];
}

/** All changes of one text into one replacement. */
export interface SummaryEntry {
  before: string;
  after: string;
  kind: ChangeKind;
  reason: string;
  count: number;
  first: Place;
  /** The input text on either side of the first occurrence, within its field or line. */
  context: [string, string];
}

export interface Report {
  input: {
    /** The canonical name. */
    encoding: string;
    /** Whether `auto` chose the encoding. */
    detected: boolean;
    bytes: number;
    bom: boolean;
    newlines: NewlineCounts;
  };
  output: { encoding: string; bytes: number; bom: boolean; newline: 'keep' | 'crlf' | 'lf' };
  format: string;
  /** The byte widths of the fields, on each side that has fixed-width records. */
  fixedWidth?: { input?: readonly number[]; output?: readonly number[] };
  workbook?: WorkbookReport;
  /** For a file that was laid out anew. */
  table?: TableReport;
  zengin?: ZenginReport;
  /** For CSV. */
  delimiter?: string;
  lines: number;
  /** The log's rows, by kind. */
  counts: Record<ChangeKind, number>;
  /** Changes that need attention first, then the most frequent. Added quotes are left out. */
  summary: SummaryEntry[];
  /** Whether there were too many distinct changes to list them all. `counts` is always whole. */
  summaryCapped: boolean;
  /** With any finding, a run writes nothing. The list has the first `MAX_LISTED_FINDINGS`. */
  findingCount: number;
  findings: Finding[];
  /** Whether the output was read back and matched the input. */
  verified: boolean;
  warnings: Problem[];
}

/** The two figures of the plain verdict. Both are 0 when nothing changes. */
export function verdictOf(counts: Report['counts']): { replaced: number; attention: number } {
  return {
    replaced: counts.edit + counts.cleanup + counts.rule + counts.format + counts.gaiji + counts.builtin,
    attention: counts.fallback + counts.invalid,
  };
}
