import type { Report } from '../engine/record/report';
import { type Job, runJob } from '../jobs/run';
import { SpoolFiles } from '../storage/spool-writer';

export interface Converted {
  report: Report;
  output: Blob;
  /** Empty when nothing changed. */
  log: Blob;
}

/** Runs one input's job, whose output would be called `name`. `slot` keeps apart the jobs that share a spool. */
export async function convertToSpool(
  job: Job,
  name: string,
  spoolId: string,
  slot = 0,
): Promise<(Converted & { name: string })[]> {
  const files = new SpoolFiles(`${spoolId}.${slot}`);
  const outputs = await runJob(job, { output: name }, files);
  return outputs.map(({ report, outputFile, logFile }) => ({
    report,
    name: outputFile,
    output: files.blobOf(outputFile),
    log: logFile === null ? new Blob() : files.blobOf(logFile),
  }));
}
