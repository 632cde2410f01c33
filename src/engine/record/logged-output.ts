import type { Codec } from '../codecs/codec';
import type { ByteSink } from '../io';
import { hasInvalidBytes } from '../text/strings';
import { Checksum } from './checksum';
import { loggedEncodingOf, LogWriter } from './log';
import { Output } from './output';
import { CONTROL, QUOTE_MARK } from './unit-words';

const PENDING_UNITS = 1 << 12;

export interface OutputSinks {
  /** Leave it out for a preview. */
  output?: ByteSink | undefined;
  /** Gets the log as CSV. It is never called if nothing changes. */
  log?: ByteSink | undefined;
}

/** One text output and its log. Text that needs the encoder waits in a queue, since it is quicker on long runs. */
export class LoggedOutput {
  readonly output: Output;
  readonly log: LogWriter | undefined;
  private readonly checksum = new Checksum();
  private pending = new Uint16Array(PENDING_UNITS);
  private pendingLength = 0;
  private readonly isStateless: boolean;

  constructor(codec: Codec, writesBom: boolean, sinks: OutputSinks) {
    this.isStateless = codec.stateless;
    this.log = sinks.log && new LogWriter(sinks.log, loggedEncodingOf(codec));
    this.output = new Output(codec, (bytes) => {
      if (this.log) this.checksum.update(bytes);
      sinks.output?.(bytes);
    });
    if (writesBom) this.output.writeBom(codec.info);
  }

  /** Most fields have no line end, surrogate or gaiji, and need only this one pass. False for the others. */
  writePlain(text: string): boolean {
    return this.writeWords(text, CONTROL, -1, -1) >= 0;
  }

  /** The same for a CSV field and the delimiter before it, if it needs no quotes either. Its size, or -1. */
  writeBare(text: string, delimiter: number, isFirst: boolean): number {
    return this.writeWords(text, CONTROL | QUOTE_MARK, delimiter, isFirst ? -1 : delimiter);
  }

  /** Returns how many private-use characters the text has. */
  queue(text: string): number {
    if (this.writeWords(text, 0, -1, -1) >= 0) return 0;
    this.reserve(text.length);
    const { pending, pendingLength } = this;
    let gaiji = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit >= 0xe000 && unit <= 0xf8ff) gaiji++;
      pending[pendingLength + i] = unit;
    }
    this.pendingLength += text.length;
    if (this.pendingLength >= PENDING_UNITS) this.encodePending();
    return gaiji;
  }

  /** Writes a replacement, which may have raw bytes. Returns what `queue` does. */
  queueReplacement(text: string): number {
    if (this.writeWords(text, 0, -1, -1) >= 0) return 0;
    if (!hasInvalidBytes(text)) return this.queue(text);
    this.encodePending();
    this.output.writeText(text);
    return 0;
  }

  /** An offset at which the text so far ends and the next begins. */
  boundary(): number {
    this.encodePending();
    return this.output.boundary();
  }

  endShift(): void {
    this.encodePending();
    this.output.endShift();
  }

  encodePending(): void {
    if (this.pendingLength === 0) return;
    this.output.writeUnits(this.pending, 0, this.pendingLength);
    this.pendingLength = 0;
  }

  end(): void {
    this.endShift();
    this.output.flush();
    this.log?.end(this.checksum.toString());
  }

  private writeWords(text: string, refused: number, stop: number, lead: number): number {
    if (!this.isStateless) return -1;
    if (this.pendingLength > 0) this.encodePending();
    return this.output.writeWords(text, refused, stop, lead);
  }

  private reserve(units: number): void {
    if (this.pendingLength + units <= this.pending.length) return;
    const larger = new Uint16Array(this.pendingLength + units + PENDING_UNITS);
    larger.set(this.pending.subarray(0, this.pendingLength));
    this.pending = larger;
  }
}
