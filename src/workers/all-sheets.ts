import { reportCell } from '../engine/csv/cells';
import { type Report, verdictOf } from '../engine/record/report';
import { CHANGE_KINDS } from '../engine/text/edits';
import { partsOf } from '../engine/workbook/parts';
import type { Progress } from '../engine/io';
import type { Problem } from '../engine/problems/problem';
import { convertSource, type Job } from '../jobs/run';
import { logName, splitExtension } from '../settings/output-name';
import { withSpoolWriters } from '../storage/spool-writer';
import type { Converted } from './convert-to-spool';

const BOM_BYTES = 3;

/** The preview shows one sheet, so it has to say where else a run of all sheets needs a look. */
export async function warningsOfOtherSheets(
  job: Job,
  shown: string,
  { signal }: Progress,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { options } of await partsOf(job.source, job.options, { signal })) {
    if (options.sheet === shown) continue;
    const { counts, findingCount, warnings } = await convertSource({ ...job, options, signal });
    const count = verdictOf(counts).attention + findingCount;
    if (count > 0) problems.push({ code: 'sheet-needs-attention', sheet: options.sheet, count });
    problems.push(...warnings.filter((warning) => 'sheet' in warning));
  }
  return problems;
}

/** The first sheet's report, with the counts and warnings of all. */
function totalOf(reports: readonly Report[]): Report {
  const counts = { ...reports[0].counts };
  for (const report of reports.slice(1)) for (const kind of CHANGE_KINDS) counts[kind] += report.counts[kind];
  return { ...reports[0], counts, warnings: reports.flatMap(({ warnings }) => warnings) };
}

/**
 * Gives a ZIP with each sheet's output and log. The result's `log` is for reading: those logs one below
 * the other, each under its output's name.
 */
export async function zipSheets(
  sheets: readonly (Converted & { name: string })[],
  outputName: string,
  spoolId: string,
  { signal }: Progress,
): Promise<Converted & { name: string }> {
  const entries: { name: string; blob: Blob }[] = [];
  const logs: BlobPart[] = [];
  for (const { name, output, log } of sheets) {
    entries.push({ name, blob: output });
    if (log.size === 0) continue;
    entries.push({ name: logName(name), blob: log });
    logs.push(`${logs.length === 0 ? '\ufeff' : '\r\n'}${reportCell(name)}\r\n`, log.slice(BOM_BYTES));
  }
  const { zipBlobs } = await import('../storage/zip');
  const { blobs } = await withSpoolWriters(spoolId, ['zip'], ({ zip }) => zipBlobs(entries, zip, { signal }));
  return {
    report: totalOf(sheets.map(({ report }) => report)),
    output: blobs.zip,
    log: new Blob(logs),
    name: `${splitExtension(outputName)[0]}.zip`,
  };
}
