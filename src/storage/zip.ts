import { Deflate, Zip, ZipPassThrough } from 'fflate';
import { type ByteSink, type Progress, readChunks } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { fileSource } from './file-source';

/** Without ZIP64, which fflate does not write, counts have 16 bits and sizes 32. All ones is reserved. */
const MAX_ENTRIES = 0xfffe;
const MAX_BYTES = 0xfffffffe;
const DEFLATED = 8;

/** As fflate's `ZipDeflate`, which holds on to each finished entry's 200 KiB of buffers. */
class DeflatedEntry extends ZipPassThrough {
  override compression = DEFLATED;
  #deflate: Deflate | undefined;

  protected override process(chunk: Uint8Array, final: boolean): void {
    this.#deflate ??= new Deflate({ level: 1 }, (data, last) => this.ondata(null, data, last));
    this.#deflate.push(chunk, final);
    if (final) this.#deflate = undefined;
  }
}

function tooLarge(): ProblemError {
  return new ProblemError({ code: 'download-zip-too-large', entries: MAX_ENTRIES, size: '4 GB' });
}

/**
 * Streams a ZIP to `sink`. Names are stored as UTF-8 and flagged so, with `/` between folders. Progress
 * is the bytes read from all entries. If it throws, the caller discards what the sink got.
 */
export async function zipBlobs(
  entries: readonly { name: string; blob: Blob }[],
  sink: ByteSink,
  progress: Progress = {},
): Promise<void> {
  if (entries.length > MAX_ENTRIES || entries.some(({ blob }) => blob.size > MAX_BYTES)) throw tooLarge();
  let written = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    written += bytes.length;
    if (written > MAX_BYTES) throw tooLarge();
    sink(bytes);
  });
  let read = 0;
  for (const { name, blob } of entries) {
    const entry = new DeflatedEntry(name);
    zip.add(entry);
    for await (const chunk of readChunks(fileSource(new File([blob], name)), { signal: progress.signal })) {
      entry.push(chunk);
      progress.onProgress?.((read += chunk.length));
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
}
