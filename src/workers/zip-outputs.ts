import { reportCell } from '../engine/csv/cells';
import type { Report } from '../engine/record/report';
import { CHANGE_KINDS } from '../engine/text/edits';
import type { Progress } from '../engine/io';
import { logName, splitExtension } from '../settings/output-name';
import { withSpoolWriters } from '../storage/spool-writer';
import type { Converted } from './convert-to-spool';

const BOM_BYTES = 3;

/** The first sheet's report, with the counts and warnings of all. */
function totalOf(reports: readonly Report[]): Report {
  const counts = { ...reports[0].counts };
  for (const report of reports.slice(1)) for (const kind of CHANGE_KINDS) counts[kind] += report.counts[kind];
  return { ...reports[0], counts, warnings: reports.flatMap(({ warnings }) => warnings) };
}

/**
 * Gives a ZIP with each sheet's or part's output, and their logs in a folder, where nobody submits one by mistake.
 * The result's `log` is for reading: those logs one below
 * the other, each under its output's name.
 */
export async function zipOutputs(
  outputs: readonly (Converted & { name: string })[],
  outputName: string,
  spoolId: string,
  { signal }: Progress,
): Promise<Converted & { name: string }> {
  const entries: { name: string; blob: Blob }[] = [];
  const logs: BlobPart[] = [];
  for (const { name, output, log } of outputs) {
    entries.push({ name, blob: output });
    if (log.size === 0) continue;
    entries.push({ name: `logs/${logName(name)}`, blob: log });
    logs.push(`${logs.length === 0 ? '\ufeff' : '\r\n'}${reportCell(name)}\r\n`, log.slice(BOM_BYTES));
  }
  const { zipBlobs } = await import('../storage/zip');
  const { blobs } = await withSpoolWriters(spoolId, ['zip'], ({ zip }) => zipBlobs(entries, zip, { signal }));
  return {
    // The parts of one sheet share its report.
    report: totalOf([...new Set(outputs.map(({ report }) => report))]),
    output: blobs.zip,
    log: new Blob(logs),
    name: `${splitExtension(outputName)[0]}.zip`,
  };
}
