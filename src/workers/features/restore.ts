import { DEFAULT_OPTIONS } from '../../engine/options';
import type { Progress } from '../../engine/io';
import { restore as restoreFile, type RestoreReport } from '../../engine/tools/restore/restore';
import { fileSource } from '../../storage/file-source';
import { withSpoolWriters } from '../../storage/spool-writer';

interface RestoreRequest {
  file: File;
  log: File | undefined;
  inputEncoding: string;
  outputEncoding: string;
  spoolId: string;
}

export async function restore(
  { file, log, spoolId, ...encodings }: RestoreRequest,
  progress: Progress,
): Promise<{ report: RestoreReport; output: Blob }> {
  const job = {
    converted: fileSource(file),
    log: log && fileSource(log),
    options: { ...DEFAULT_OPTIONS, ...encodings },
  };
  const { result, blobs } = await withSpoolWriters(spoolId, ['output'], (sinks) =>
    restoreFile({ ...job, ...progress, ...sinks }),
  );
  return { report: result, ...blobs };
}
