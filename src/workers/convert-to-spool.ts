import type { Report } from '../engine/record/report';
import { type ConversionJob, runConversion } from '../engine/convert/run';
import type { Progress, Source } from '../engine/io';
import { fileSource } from '../storage/file-source';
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
  if (!job.options.verify) return { report: result, ...blobs };
  const { verifyConversion } = await import('../engine/tools/restore/verify');
  const readBack = (blob: Blob): Source => fileSource(new File([blob], job.source.name));
  const written = {
    output: readBack(blobs.output),
    log: blobs.log.size > 0 ? readBack(blobs.log) : undefined,
  };
  return { report: await verifyConversion({ ...job, ...progress }, result, written), ...blobs };
}
