import type { Source } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import { filePasswords } from './file-passwords';

const READ_BYTES = 1 << 20;
/** Many readers want only a file's start, and a stream would read megabytes ahead for each of them. */
const HEAD_BYTES = 1 << 18;
/** Reads that are ready at once never reach the event loop, where a request to cancel waits. */
const YIELD_INTERVAL_MS = 50;
/** A slow disk that is taken for a stalled stream costs nothing but some speed. */
const STALL_MS = 1000;
/** How long to wait for bytes past a file's size, which a stream that has them has read ahead. */
const END_MS = 100;

function openReusingReader(file: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return file.stream().getReader({ mode: 'byob' });
  } catch {
    return undefined;
  }
}

/** Undefined if the stream has ended or stalled. */
async function readInto(
  reader: ReadableStreamBYOBReader,
  buffer: ArrayBuffer,
  patienceMs = STALL_MS,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stalled = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), patienceMs);
  });
  try {
    const next = await Promise.race([reader.read(new Uint8Array(buffer)), stalled]);
    return next?.done ? undefined : next?.value;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * One reused buffer makes no garbage, and reads several times as fast as slices do in Chromium. But there
 * such a read now and then never returns, mostly at the end of the stream. So we hardly wait for the end,
 * and slices take whatever a stalled stream has left. Firefox reads a file that has grown without an error,
 * and only a read of the whole file, not of slices, then shows more bytes than `size`.
 */
async function* readBlob(file: Blob, readStart: () => Promise<ArrayBuffer>): AsyncGenerator<Uint8Array> {
  if (file.size <= READ_BYTES) {
    yield new Uint8Array(await file.arrayBuffer());
    return;
  }
  const head = new Uint8Array(await readStart());
  const given = head.length;
  yield head;
  const reader = openReusingReader(file);
  let at = 0;
  try {
    let buffer: ArrayBuffer | undefined;
    while (reader && at < file.size) {
      const chunk = await readInto(reader, buffer ?? new ArrayBuffer(READ_BYTES));
      if (!chunk) break;
      const rest = chunk.subarray(Math.max(0, given - at));
      at += chunk.length;
      buffer = chunk.buffer;
      yield rest;
    }
    const excess = reader && at === file.size && (await readInto(reader, new ArrayBuffer(1), END_MS));
    if (excess) yield excess;
  } finally {
    void reader?.cancel().catch(() => undefined);
  }
  for (at = Math.max(at, given); at < file.size; at += READ_BYTES) {
    yield new Uint8Array(await file.slice(at, at + READ_BYTES).arrayBuffer());
  }
}

/** A file as the engine's input. */
export function fileSource(file: File): Source {
  return sourceOf(file, () => file.slice(0, HEAD_BYTES).arrayBuffer());
}

/** The same, but its start is read only once. Not for what is written, since the file may have changed since. */
export function shownSource(file: File): Source {
  let start: Promise<ArrayBuffer> | undefined;
  return sourceOf(file, () => (start ??= file.slice(0, HEAD_BYTES).arrayBuffer()));
}

function sourceOf(file: File, readStart: () => Promise<ArrayBuffer>): Source {
  return {
    name: file.name,
    size: file.size,
    passwords: filePasswords.has(file) ? [filePasswords.get(file)!] : [],
    async *chunks() {
      let bytesRead = 0;
      let yieldedAt = performance.now();
      try {
        for await (const chunk of readBlob(file, readStart)) {
          bytesRead += chunk.length;
          if (bytesRead > file.size) break;
          if (chunk.length > 0) yield chunk;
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
