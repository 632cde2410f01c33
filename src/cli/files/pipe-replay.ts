import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { fileError, withFile } from './errors';
import { temporaryName } from './temporary-name';
import { writeAll } from './write-all';

const MEMORY_BYTES = 8 << 20;
const CHUNK_BYTES = 1 << 20;

/** Lets a pipe be read from its start again, as detection needs. */
export class PipeReplay {
  private readonly iterator: AsyncIterator<Uint8Array>;
  private readonly head: Uint8Array[] = [];
  private headBytes = 0;
  private spool: number | undefined;
  private lostSome = false;

  /** Without `keepsAll`, a second reading ends after the first few megabytes. */
  constructor(
    private readonly name: string,
    private readonly stream: Readable,
    private readonly keepsAll: boolean,
  ) {
    this.iterator = stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array>;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    yield* this.head;
    if (this.lostSome) return;
    if (this.spool !== undefined) yield* readSpool(this.spool);
    for (;;) {
      const next = await this.iterator
        .next()
        .catch((error) => Promise.reject(fileError(error, this.name, 'read')));
      if (next.done) return;
      const chunk = new Uint8Array(next.value.buffer, next.value.byteOffset, next.value.length);
      this.remember(chunk);
      yield chunk;
    }
  }

  close(): void {
    this.stream.destroy();
    if (this.spool !== undefined) fs.closeSync(this.spool);
  }

  private remember(chunk: Uint8Array): void {
    if (this.headBytes < MEMORY_BYTES) {
      this.head.push(chunk);
      this.headBytes += chunk.length;
    } else if (this.keepsAll) {
      withFile(os.tmpdir(), 'write', () => writeAll((this.spool ??= openSpool()), chunk));
    } else {
      this.lostSome = true;
    }
  }
}

/** The data is private, so the file loses its name at once and goes when the process does. */
function openSpool(): number {
  const file = path.join(os.tmpdir(), temporaryName());
  const descriptor = fs.openSync(file, 'wx+', 0o600);
  fs.unlinkSync(file);
  return descriptor;
}

function* readSpool(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let position = 0; ;) {
    const length = fs.readSync(descriptor, buffer, 0, buffer.length, position);
    if (length === 0) return;
    position += length;
    yield buffer.subarray(0, length);
  }
}
