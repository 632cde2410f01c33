import type { Report } from '../engine/convert/report';
import { type ConversionJob, runConversion } from '../engine/convert/run';
import type { Progress } from '../engine/io';
import { withSpoolWriters } from '../storage/spool-writer';

export interface Converted {
  report: Report;
  output: Blob;
  /** Empty when nothing changed. */
  log: Blob;
}

/** Converts one input. `slot` keeps apart the outputs that share a spool. */
export async function convertToSpool(
  job: Pick<ConversionJob, 'source' | 'options' | 'rules'>,
  spoolId: string,
  progress: Progress,
  slot = 0,
): Promise<Converted> {
  const { result, blobs } = await withSpoolWriters(`${spoolId}.${slot}`, ['output', 'log'], (sinks) =>
    runConversion({ ...job, ...progress, ...sinks }),
  );
  return { report: result, ...blobs };
}
