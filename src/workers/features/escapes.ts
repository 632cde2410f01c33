import type { Progress } from '../../engine/io';
import { type EscapeSettings, runEscapes } from '../../engine/tools/escapes/escapes';
import { fileSource } from '../../storage/file-source';
import { withSpoolWriters } from '../../storage/spool-writer';

export async function run(
  { file, spoolId, ...settings }: EscapeSettings & { file: File; spoolId: string },
  progress: Progress,
): Promise<Blob> {
  const { blobs } = await withSpoolWriters(spoolId, ['output'], (sinks) =>
    runEscapes({ ...settings, ...progress, ...sinks, source: fileSource(file) }),
  );
  return blobs.output;
}
