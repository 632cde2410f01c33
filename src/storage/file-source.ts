import type { Source } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';

const READ_BYTES = 1 << 20;
/** Reads that are ready at once never reach the event loop, where a request to cancel waits. */
const YIELD_INTERVAL_MS = 50;

function openReusingReader(file: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return file.stream().getReader({ mode: 'byob' });
  } catch {
    return undefined;
  }
}

/** One reused buffer makes no garbage, and reads several times as fast as slices do in Chromium. */
async function* readBlob(file: Blob): AsyncGenerator<Uint8Array> {
  const reader = openReusingReader(file);
  if (!reader) {
    for (let at = 0; at < file.size; at += READ_BYTES) {
      yield new Uint8Array(await file.slice(at, at + READ_BYTES).arrayBuffer());
    }
    return;
  }
  try {
    let next = await reader.read(new Uint8Array(READ_BYTES));
    while (!next.done) {
      yield next.value;
      next = await reader.read(new Uint8Array(next.value.buffer));
    }
  } finally {
    await reader.cancel();
  }
}

/** A file as the engine's input. */
export function fileSource(file: File): Source {
  return {
    name: file.name,
    size: file.size,
    async *chunks() {
      let bytesRead = 0;
      let yieldedAt = performance.now();
      try {
        for await (const chunk of readBlob(file)) {
          bytesRead += chunk.length;
          yield chunk;
          if (performance.now() - yieldedAt < YIELD_INTERVAL_MS) continue;
          await new Promise((resolve) => setTimeout(resolve));
          yieldedAt = performance.now();
        }
        // Browsers refuse to start reading a file that has changed on disk, so this catches a change midway.
        await file.slice(0, 1).arrayBuffer();
        if (bytesRead === file.size) return;
      } catch {
        // Each browser has its own error for a changed or removed file.
      }
      throw new ProblemError({ code: 'input-changed', file: file.name });
    },
  };
}
