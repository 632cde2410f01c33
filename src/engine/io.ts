import { ProblemError } from './problems/problem';
import { concatBytes } from './text/strings';

/** An input. The host decides where the bytes come from. */
export interface Source {
  /** The file name, whose extension hints at the format. */
  readonly name: string;
  /** Unknown for a pipe. */
  readonly size?: number;
  /** Reads from the start, each time it is called. A chunk is valid until the next is asked for. */
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** To try on an encrypted workbook. They travel with the file, since options are stored and logged. */
  readonly passwords?: readonly string[];
  /** Asked until a password fits, or until it gives none. */
  askPassword?(wrongAnswers: number): Promise<string | undefined>;
  /** For a workbook's large parts, where the host has a faster way than `DecompressionStream`. */
  readonly gunzip?: Gunzip;
}

/** Inflates one gzip member, and throws if it is not sound. Its chunks stay valid. */
export type Gunzip = (pieces: Iterable<Uint8Array<ArrayBuffer>>) => AsyncIterable<Uint8Array>;

/**
 * Takes output as it is made. It must use or copy the bytes before it returns, which is what keeps
 * memory flat however much one chunk of input gives.
 */
export type ByteSink = (bytes: Uint8Array) => void;

/** How a host follows and stops long work. */
export interface Progress {
  onProgress?(bytesRead: number): void;
  /** An `AbortSignal` fits. Work then ends with the problem `cancelled`. */
  signal?: { readonly aborted: boolean };
}

const CHUNK_BYTES = 1 << 20;
/** The most bytes or units that the kernel and the rules' filter take at a time. */
export const KERNEL_CODES = 1 << 16;

export function bytesSource(name: string, bytes: Uint8Array): Source {
  return {
    name,
    size: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

/** The source's chunks, reporting progress and honouring cancellation between them. */
export async function* readChunks(source: Source, progress: Progress = {}): AsyncGenerator<Uint8Array> {
  let bytesRead = 0;
  for await (const chunk of source.chunks()) {
    throwIfCancelled(progress);
    yield chunk;
    bytesRead += chunk.length;
    progress.onProgress?.(bytesRead);
  }
  throwIfCancelled(progress);
}

export function throwIfCancelled(progress: Progress): void {
  if (progress.signal?.aborted) throw new ProblemError({ code: 'cancelled' });
}

/** The first `limit` bytes of the source, or all of it. */
export async function readHead(source: Source, limit = Infinity): Promise<Uint8Array<ArrayBuffer>> {
  const collector = new ByteCollector();
  for await (const chunk of source.chunks()) {
    collector.write(chunk.subarray(0, Math.min(chunk.length, limit - collector.length)));
    if (collector.length >= limit) break;
  }
  return collector.bytes();
}

/** A sink that keeps everything in memory. */
export class ByteCollector {
  length = 0;
  private readonly parts: Uint8Array[] = [];

  readonly write: ByteSink = (bytes) => {
    this.parts.push(new Uint8Array(bytes));
    this.length += bytes.length;
  };

  bytes(): Uint8Array<ArrayBuffer> {
    return concatBytes(this.parts);
  }
}
