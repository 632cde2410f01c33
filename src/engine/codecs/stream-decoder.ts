import { INVALID_BYTE_BASE, type Decoder } from './codec';

/** More than any code or escape sequence takes, so that this many bytes settle an unfinished one. */
const LOOKAHEAD = 8;

/**
 * What all decoders share: the output buffer, codes split between calls, and the count of invalid
 * bytes. No encoding gives more than one code unit per byte.
 */
export abstract class StreamDecoder implements Decoder {
  firstInvalidOffset = -1;
  invalidCount = 0;

  protected units = new Uint16Array(0);
  /** How many of `units` this call has filled. */
  protected written = 0;

  /** The unfinished code from the last call, with room to join the next bytes on. */
  private readonly seam = new Uint8Array(2 * LOOKAHEAD);
  private waiting = 0;
  private received = 0;
  /** Where index 0 of the bytes being scanned lies in the whole input. */
  private origin = 0;

  /**
   * Decodes `bytes[at, end)` to `units` from `written`, which it updates. Returns where it stopped:
   * at `end`, or, unless `last`, before a code that more bytes could still change.
   */
  protected abstract scan(bytes: Uint8Array, at: number, end: number, last: boolean): number;

  decode(bytes: Uint8Array, last: boolean): Uint16Array {
    const room = bytes.length + this.waiting;
    if (room > this.units.length)
      this.units = new Uint16Array(Math.max(room + LOOKAHEAD, 2 * this.units.length));
    this.written = 0;
    const start = this.waiting > 0 ? this.scanSeam(bytes, last) : 0;
    if (start < bytes.length) {
      this.origin = this.received;
      this.keep(bytes, this.scan(bytes, start, bytes.length, last), bytes.length);
    }
    this.received += bytes.length;
    return this.units.subarray(0, this.written);
  }

  /** Marks `bytes[at, at + count)` as invalid in `units` from `to`, and returns the new end. */
  protected reject(bytes: Uint8Array, at: number, count: number, to: number): number {
    if (this.invalidCount === 0) this.firstInvalidOffset = this.origin + at;
    this.invalidCount += count;
    for (let i = 0; i < count; i++) this.units[to + i] = INVALID_BYTE_BASE + bytes[at + i];
    return to + count;
  }

  protected startsInput(at: number): boolean {
    return this.origin + at === 0;
  }

  /** Finishes the waiting code, and returns how many of the new bytes are dealt with. */
  private scanSeam(bytes: Uint8Array, last: boolean): number {
    const { seam, waiting } = this;
    const taken = Math.min(bytes.length, LOOKAHEAD);
    const tookAll = taken === bytes.length;
    for (let i = 0; i < taken; i++) seam[waiting + i] = bytes[i];
    this.origin = this.received - waiting;
    const stop = this.scan(seam, 0, waiting + taken, last && tookAll);
    this.keep(seam, stop, waiting + taken);
    return tookAll ? taken : stop - waiting;
  }

  private keep(bytes: Uint8Array, start: number, end: number): void {
    this.waiting = end - start;
    for (let i = start; i < end; i++) this.seam[i - start] = bytes[i];
  }
}
