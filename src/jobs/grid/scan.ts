import { findEncoding } from '../../engine/codecs/registry';
import { RefusedError } from '../../engine/convert/run';
import { formatOf } from '../../engine/formats/file-kind';
import type { ByteSink } from '../../engine/io';
import type { Finding } from '../../engine/record/findings';
import type { Change, Report } from '../../engine/record/report';
import { isCompared } from '../../engine/table/unique';
import type { Row, WrittenCell } from '../../engine/text/rows';
import { convertSource, type Job, jobOfPart, partsOfJob } from '../run';
import { BeyondJis } from './beyond-jis';
import { FINDING, hashOf, markOf, withRoom } from './marks';

/** What a conversion met in one sheet, by the input's line. */
export interface SheetScan {
  marks: Uint8Array;
  /** For each `Unique` column, by its index, the hashes of its values. */
  hashes: Map<number, Uint32Array>;
  /** How many rows were written, unless all were. */
  rows: number | undefined;
  /** In HTML and XML a line cannot be converted alone, so its changes are kept. */
  markupChanges: Map<number, Change[]>;
}

/** More would stall the page that passes them on. The report's count is whole. */
const MAX_REPORTED_FINDINGS = 1000;

async function scanSheet(
  job: Job,
  output: ByteSink | undefined,
): Promise<{ scan: SheetScan; report: Report }> {
  const columns = job.options.table?.columns ?? [];
  const unique = [...columns.keys()].filter((index) => columns[index].Unique);
  const isMarkup = ['html', 'xml'].includes(formatOf(job.source.name, job.options));
  const scan: SheetScan = {
    marks: new Uint8Array(0),
    hashes: new Map(unique.map((index) => [index, new Uint32Array(0)])),
    rows: undefined,
    markupChanges: new Map(),
  };
  let found: [Finding, number][] = [];

  function mark(line: number, bits: number): void {
    (scan.marks = withRoom(scan.marks, line))[line] |= bits;
  }
  function onRow(cells: readonly WrittenCell[], { line }: Row): void {
    if (found.length > 0) found = found.filter(([finding]) => finding.line >= line);
    for (const index of unique) {
      const hashes = withRoom(scan.hashes.get(index)!, line);
      hashes[line] = isCompared(cells[index], index, found) ? hashOf(cells[index].text) : 0;
      scan.hashes.set(index, hashes);
    }
  }
  const report = await convertSource({
    ...job,
    onChange(change) {
      const { line, kind } = change;
      mark(line, markOf(kind));
      if (isMarkup && !scan.markupChanges.get(line)?.push(change)) scan.markupChanges.set(line, [change]);
    },
    onFinding(finding, column) {
      mark(finding.line, FINDING);
      if (unique.length > 0) found.push([finding, column]);
    },
    ...(unique.length > 0 && { onRow }),
    ...(output && { output }),
  }).catch((error: unknown) => {
    if (error instanceof RefusedError) return error.report;
    throw error;
  });
  scan.rows = report.table?.rows;
  return { scan, report: { ...report, findings: report.findings.slice(0, MAX_REPORTED_FINDINGS) } };
}

/** Runs the very conversion that a download would, and keeps what the grid needs of it. */
export async function scanJob(
  job: Job,
): Promise<{ scans: SheetScan[]; reports: Report[]; beyondJis: string[] }> {
  const { outputEncoding, outputFormat, table } = job.options;
  // A destination has settled its characters already.
  const isWindowsText = findEncoding(outputEncoding)?.name === 'cp932' && outputFormat === 'text' && !table;
  const beyondJis = new BeyondJis();
  const parts = await partsOfJob(job);
  const sheets = [];
  for (const index of parts.keys())
    sheets.push(await scanSheet(jobOfPart(job, parts, index), isWindowsText ? beyondJis.see : undefined));
  return {
    scans: sheets.map(({ scan }) => scan),
    reports: sheets.map(({ report }) => report),
    beyondJis: await beyondJis.characters(),
  };
}
