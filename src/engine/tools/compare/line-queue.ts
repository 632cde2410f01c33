import type { Codec, Decoder } from '../../codecs/codec';
import { Position } from '../../text/position';
import type { Progress, Source } from '../../io';
import { isLowSurrogate, unitsToString } from '../../text/strings';
import { decodedChunks } from '../inspect/decoded';

/** A line with its line end as LF, or a stretch of a long line. */
export interface Segment {
  text: string;
  line: number;
  column: number;
  /** Whether the line goes on. */
  isCut?: boolean;
}

/** Keeps memory flat on a file without line ends. Equal texts are cut at equal places. */
const SEGMENT_UNITS = 1 << 13;

/** The lines of a source, read ahead only as far as asked. */
export class LineQueue {
  readonly decoder: Decoder;
  /** Counts the line ends as the file has them. */
  readonly position = new Position();
  ended = false;
  private readonly pieces: AsyncGenerator<Uint16Array>;
  private segments: Segment[] = [];
  private first = 0;
  private rest: Segment = { text: '', line: 1, column: 1 };

  constructor(source: Source, codec: Codec, progress: Progress) {
    this.decoder = codec.createDecoder();
    this.pieces = decodedChunks(source, this.decoder, progress);
  }

  get length(): number {
    return this.segments.length - this.first;
  }

  at(index: number): Segment | undefined {
    return this.segments[this.first + index];
  }

  drop(count: number): void {
    this.first += count;
  }

  /** Reads until `count` segments wait, or the file ends. */
  async fill(count: number): Promise<void> {
    while (!this.ended && this.length < count) {
      this.segments = this.segments.slice(this.first);
      this.first = 0;
      const next = await this.pieces.next();
      if (!next.done) this.add(unitsToString(next.value));
      else if (this.rest.text !== '') this.segments.push(this.rest);
      this.ended = next.done === true;
    }
  }

  async close(): Promise<void> {
    await this.pieces.return(undefined);
  }

  private add(piece: string): void {
    const skipped = this.position.afterCr && piece.startsWith('\n') ? 1 : 0;
    this.position.advance(piece);
    const text = this.rest.text + piece.slice(skipped).replace(/\r\n?/g, '\n');
    let { line, column } = this.rest;
    let start = 0;
    for (let lineEnd = text.indexOf('\n'); ;) {
      const isWhole = lineEnd >= 0 && lineEnd - start <= SEGMENT_UNITS;
      if (!isWhole && text.length - start <= SEGMENT_UNITS) break;
      let end = isWhole ? lineEnd + 1 : start + SEGMENT_UNITS;
      if (!isWhole && isLowSurrogate(text.charCodeAt(end))) end--;
      const segment = { text: text.slice(start, end), line, column, isCut: !isWhole };
      this.segments.push(segment);
      start = end;
      column = isWhole ? 1 : column + [...segment.text].length;
      if (!isWhole) continue;
      line++;
      lineEnd = text.indexOf('\n', start);
    }
    this.rest = { text: text.slice(start), line, column };
  }
}
