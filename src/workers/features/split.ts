import type { Progress } from '../../engine/io';
import type { Problem } from '../../engine/problems/problem';
import { partName } from '../../engine/tools/split/part-names';
import { planSplit, type SplitOptions } from '../../engine/tools/split/split';
import { fileSource } from '../../storage/file-source';
import { withSpoolWriters } from '../../storage/spool-writer';
import { zipBlobs } from '../../storage/zip';

export interface SplitResult {
  output: Blob;
  parts: { name: string; rows: number; size: number }[];
  warnings: Problem[];
}

/** The output is a ZIP of the parts. Progress counts up to about twice the file's size. */
export async function splitFile(
  { file, options, spoolId }: { file: File; options: SplitOptions; spoolId: string },
  progress: Progress,
): Promise<SplitResult> {
  const plan = await planSplit(fileSource(file), options, progress);
  const opening = new Blob([new Uint8Array(plan.opening)]);
  const entries = plan.parts.map(({ lead, start, end }, index) => ({
    name: partName(file.name, index),
    blob: new Blob([opening, new Uint8Array(lead), file.slice(start, end)]),
  }));
  const onProgress = (done: number): void => progress.onProgress?.(file.size + done);
  const { blobs } = await withSpoolWriters(spoolId, ['output'], ({ output }) =>
    zipBlobs(entries, output, { ...progress, onProgress }),
  );
  const parts = plan.parts.map(({ rows, size }, index) => ({ name: entries[index].name, rows, size }));
  return { output: blobs.output, parts, warnings: plan.warnings };
}
