import type { Codec } from '../codecs/codec';
import type { ByteSink } from '../io';
import { hasInvalidBytes } from '../text/strings';
import { Checksum } from './checksum';
import { loggedEncodingOf, LogWriter } from './log';
import { Output } from './output';

const PENDING_UNITS = 1 << 12;

export interface OutputSinks {
  /** Leave it out for a preview. */
  output?: ByteSink | undefined;
  /** Gets the log as CSV. It is never called if nothing changes. */
  log?: ByteSink | undefined;
}

/** One text output and its log. Text waits in a queue, since the encoder is quicker on long runs. */
export class LoggedOutput {
  readonly output: Output;
  readonly log: LogWriter | undefined;
  private readonly checksum = new Checksum();
  private pending = new Uint16Array(PENDING_UNITS);
  private pendingLength = 0;

  constructor(codec: Codec, writesBom: boolean, sinks: OutputSinks) {
    this.log = sinks.log && new LogWriter(sinks.log, loggedEncodingOf(codec));
    this.output = new Output(codec.createEncoder(), (bytes) => {
      if (this.log) this.checksum.update(bytes);
      sinks.output?.(bytes);
    });
    if (writesBom) this.output.writeBom(codec.info);
  }

  /** Most fields have no line end, surrogate or gaiji, and need only this one pass. False for the others. */
  queuePlain(text: string): boolean {
    this.reserve(text.length);
    const { pending, pendingLength } = this;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit <= 0x0d || (unit >= 0xd800 && unit <= 0xf8ff)) return false;
      pending[pendingLength + i] = unit;
    }
    this.pendingLength += text.length;
    if (this.pendingLength >= PENDING_UNITS) this.encodePending();
    return true;
  }

  /** Returns how many private-use characters the text has. */
  queue(text: string): number {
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
    if (this.queuePlain(text)) return 0;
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

  private reserve(units: number): void {
    if (this.pendingLength + units <= this.pending.length) return;
    const larger = new Uint16Array(this.pendingLength + units + PENDING_UNITS);
    larger.set(this.pending.subarray(0, this.pendingLength));
    this.pending = larger;
  }
}
