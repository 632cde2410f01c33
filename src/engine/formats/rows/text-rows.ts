import { type Progress, readChunks, type Source } from '../../io';
import type { InputFacts, Row, RowSource } from '../../text/rows';

/** Small enough that a batch of rows is gone before the garbage collector would have to move it. */
const SLICE_BYTES = 1 << 14;

/** Cuts bytes into rows. */
export interface RowReader {
  /** The rows that end in these bytes. */
  read(bytes: Uint8Array): Row[];
  end(): Row[];
  facts(): InputFacts;
  /** The offset in the input of the first invalid byte. */
  readonly invalidOffset: number;
}

export function* readSlices(reader: RowReader, chunk: Uint8Array): Generator<Row[]> {
  for (let at = 0; at < chunk.length; at += SLICE_BYTES)
    yield reader.read(chunk.subarray(at, at + SLICE_BYTES));
}

/** A text file as a source of rows. */
export class TextRows implements RowSource {
  /** The one that is reading, or read last. */
  reader: RowReader;

  constructor(
    private readonly source: Source,
    private readonly createReader: () => RowReader,
  ) {
    this.reader = createReader();
  }

  async *rows(progress: Progress): AsyncGenerator<Row[]> {
    const reader = (this.reader = this.createReader());
    for await (const chunk of readChunks(this.source, progress)) yield* readSlices(reader, chunk);
    yield reader.end();
  }

  facts(): InputFacts {
    return this.reader.facts();
  }
}
