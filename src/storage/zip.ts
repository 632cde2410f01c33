import { type ByteSink, type Progress, readChunks } from '../engine/io';
import { checkFitsZip, ZipWriter } from '../engine/zip/writer';
import { fileSource } from './file-source';

/**
 * Streams a ZIP to `sink`. Progress is the bytes read from all entries. If it throws, the caller discards
 * what the sink got.
 */
export async function zipBlobs(
  entries: readonly { name: string; blob: Blob }[],
  sink: ByteSink,
  progress: Progress = {},
): Promise<void> {
  for (const { blob } of entries) checkFitsZip(entries.length, blob.size);
  const zip = new ZipWriter(sink, { level: 1, modified: new Date() });
  let read = 0;
  for (const { name, blob } of entries) {
    zip.startEntry(name);
    for await (const chunk of readChunks(fileSource(new File([blob], name)), { signal: progress.signal })) {
      zip.write(chunk);
      progress.onProgress?.((read += chunk.length));
    }
  }
  zip.end();
}
