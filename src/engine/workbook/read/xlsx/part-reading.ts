import type { Progress } from '../../../io';
import type { ZipEntry, ZipReader } from '../../../zip/reader';

/**
 * One reading of a part, in steps that need no waiting or to its end with the host's faster inflater. The
 * two may take turns, since each passes over what the other has given.
 */
export class PartReading {
  private readonly chunks: Iterator<Uint8Array, void>;
  private stepped = 0;
  private given = 0;
  private isDone = false;
  /** A generator that has thrown would seem to have ended well. */
  private failure: Error | undefined;

  /** `take` gets each chunk, and then none once the whole is checked. */
  constructor(
    private readonly zip: ZipReader,
    private readonly entry: ZipEntry,
    private readonly take: (chunk?: Uint8Array) => void,
    progress?: Progress,
  ) {
    this.chunks = zip.chunks(entry, progress);
  }

  /** False once the part is read to its end and checked. */
  step(): boolean {
    return this.attempt(() => {
      const { done, value } = this.chunks.next();
      if (done) this.end();
      else this.give(value, (this.stepped += value.length));
    });
  }

  async finish(progress: Progress): Promise<void> {
    if (this.isDone) return;
    let length = 0;
    for await (const chunk of this.zip.stream(this.entry, progress))
      if (!this.attempt(() => this.give(chunk, (length += chunk.length)))) return;
    this.attempt(() => this.end());
  }

  private attempt(work: () => void): boolean {
    if (this.failure) throw this.failure;
    try {
      if (!this.isDone) work();
      return !this.isDone;
    } catch (error) {
      this.failure = error as Error;
      throw error;
    }
  }

  /** `end` is where in the part the chunk ends. */
  private give(chunk: Uint8Array, end: number): void {
    if (end <= this.given) return;
    this.take(chunk.subarray(chunk.length - (end - this.given)));
    this.given = end;
  }

  private end(): void {
    this.take();
    this.isDone = true;
  }
}
