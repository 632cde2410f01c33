import type { Progress } from '../../engine/io';
import { join, type JoinReport } from '../../engine/tools/split/join';
import type { RecordOptions } from '../../engine/tools/split/table-file';
import { fileSource } from '../../storage/file-source';
import { withSpoolWriters } from '../../storage/spool-writer';

export async function joinFiles(
  { files, options, spoolId }: { files: readonly File[]; options: RecordOptions; spoolId: string },
  progress: Progress,
): Promise<JoinReport & { output: Blob }> {
  const { result, blobs } = await withSpoolWriters(spoolId, ['output'], ({ output }) =>
    join(files.map(fileSource), options, output, progress),
  );
  return { ...result, ...blobs };
}
