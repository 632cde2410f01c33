import fs from 'node:fs';
import { flush } from './disk';

const BUFFER_BYTES = 1 << 20;
/** A table's log can be six times its input, and a buffer is free again only a chunk or two later. */
const MAX_BUFFERS = 16;
/** Smaller files are not worth a second thread. */
const STARTS_AFTER_BYTES = 4 << 20;

/**
 * Writes a new regular file on another thread while this one converts. Each piece has its own position,
 * so when every buffer is under way a piece is simply written at once, and memory stays bounded.
 */
export class WriteBehind {
  private position = 0;
  private filling: Uint8Array | undefined;
  private filled = 0;
  private readonly free: Uint8Array[] = [];
  private readonly underWay = new Set<Promise<void>>();
  private failure: Error | undefined;

  constructor(
    private readonly descriptor: number,
    private readonly flushes: boolean,
  ) {}

  write(bytes: Uint8Array): void {
    if (this.failure) throw this.failure;
    if (this.filled + bytes.length > BUFFER_BYTES) this.send();
    const mayWait = this.position > STARTS_AFTER_BYTES && bytes.length <= BUFFER_BYTES;
    if (mayWait && this.underWay.size < MAX_BUFFERS)
      this.filling ??= this.free.pop() ?? new Uint8Array(BUFFER_BYTES);
    if (this.filling) {
      this.filling.set(bytes, this.filled);
      this.filled += bytes.length;
    } else {
      this.writeNow(bytes, this.position);
    }
    this.position += bytes.length;
  }

  /** Waits for every write, closes the file, and throws if any write failed. */
  async close(): Promise<void> {
    this.send();
    await Promise.all(this.underWay);
    try {
      if (this.failure) throw this.failure;
      if (this.flushes) flush(this.descriptor);
    } finally {
      fs.closeSync(this.descriptor);
    }
  }

  private writeNow(bytes: Uint8Array, position: number): void {
    for (let at = 0; at < bytes.length;)
      at += fs.writeSync(this.descriptor, bytes, at, bytes.length - at, position + at);
  }

  private send(): void {
    const { filling: buffer, filled: length } = this;
    if (!buffer) return;
    const position = this.position - length;
    this.filling = undefined;
    this.filled = 0;
    const writing = new Promise<number>((resolve, reject) =>
      fs.write(this.descriptor, buffer, 0, length, position, (error, count) =>
        error ? reject(error) : resolve(count),
      ),
    )
      .then((count) => this.writeNow(buffer.subarray(count, length), position + count))
      .catch((error: Error) => void (this.failure ??= error))
      .finally(() => {
        this.underWay.delete(writing);
        this.free.push(buffer);
      });
    this.underWay.add(writing);
  }
}
