import type { Source } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';

/** Large enough to make the browser's cost per read small, small enough to cancel between reads. */
const READ_BYTES = 2 << 20;

/** A file as the engine's input. The next read is under way while the engine works on a chunk. */
export function fileSource(file: File): Source {
  const read = (start: number): Promise<ArrayBuffer | undefined> =>
    file
      .slice(start, start + READ_BYTES)
      .arrayBuffer()
      .catch(() => undefined);
  return {
    name: file.name,
    size: file.size,
    async *chunks() {
      let pending = read(0);
      let at = 0;
      do {
        const buffer = await pending;
        const expected = Math.min(READ_BYTES, file.size - at);
        // Browsers refuse to read a file that has changed on disk since it was chosen.
        if (buffer?.byteLength !== expected)
          throw new ProblemError({ code: 'input-changed', file: file.name });
        at += expected;
        if (at < file.size) pending = read(at);
        yield new Uint8Array(buffer);
      } while (at < file.size);
    },
  };
}
