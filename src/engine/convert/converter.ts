import { type Codec, type Decoder, MAX_HELD_BYTES } from '../codecs/codec';
import type { Format } from '../formats/format';
import { KERNEL_CODES } from '../io';
import { unitsToString } from '../text/strings';
import { copyCleanLines, type KernelTables } from './fast/kernel';
import { type FastTables, fastTables } from './fast/tables';
import type { Output } from '../record/output';
import type { Plan } from './plan';
import { CR, LF } from '../text/position';
import type { Recorder } from '../record/recorder';

/** Leaves room for what a decoder held back, so that a slice's units fit the kernel too. */
const SLICE_BYTES = KERNEL_CODES - MAX_HELD_BYTES - 64;
/** A kernel run shorter than this was not worth starting. */
const GOOD_RUN_BYTES = 256;

export interface ConverterSetup {
  plan: Plan;
  input: Codec;
  format: Format;
  /** The CSV delimiter, if the format has one. */
  delimiter: string | undefined;
  recorder: Recorder;
  output: Output;
  /** The fastest path that may run. All give the same result. */
  paths: 'direct' | 'decoded' | 'careful';
}

/**
 * Sends each line of the input down the fastest of three paths that can take it: the kernel on its bytes,
 * the kernel on its decoded text, or the format's careful path, which alone can change anything.
 */
export class Converter {
  bytesRead = 0;
  /** How many BOMs the input began with. */
  boms = 0;
  readonly decoder: Decoder;
  private readonly delimiter: number;
  private readonly tables: FastTables | undefined;
  private atFileStart = true;
  private decodedBytes = 0;
  /** Whether the decoder's last byte ended a line, so that it holds no part of a character. */
  private decoderAtLineEnd = false;
  /** How much to give the decoder after the direct path stops. It grows while that keeps stopping. */
  private detourBytes = 0;

  constructor(private readonly setup: ConverterSetup) {
    this.decoder = setup.input.createDecoder();
    this.delimiter = setup.delimiter?.charCodeAt(0) ?? -1;
    this.tables = setup.paths === 'careful' ? undefined : fastTables(setup.plan, setup.input, this.delimiter);
  }

  /** The offset in the input of the first invalid byte. It holds while that byte's line is converted. */
  get invalidOffset(): number {
    return this.decoder.firstInvalidOffset + this.bytesRead - this.decodedBytes;
  }

  write(chunk: Uint8Array): void {
    const direct = this.setup.paths === 'direct' ? this.tables?.direct : undefined;
    for (let start = 0; start < chunk.length;) {
      let slice = chunk.subarray(start, start + SLICE_BYTES);
      // A slice that ends with a line spares the careful path the line that would be cut.
      if (direct) slice = slice.subarray(0, slice.lastIndexOf(LF) + 1 || slice.length);
      if (direct) this.writeBytes(slice, direct);
      else this.decode(slice, false, this.tables);
      start += slice.length;
    }
  }

  end(): void {
    this.decode(new Uint8Array(0), true, undefined);
    this.setup.format.end();
  }

  private writeBytes(bytes: Uint8Array, direct: KernelTables): void {
    for (let start = 0; start < bytes.length;) {
      if (this.decoderAtLineEnd && this.mayCopyLines(bytes[start])) {
        const copied = this.copyLines(direct, bytes, start, bytes.length, false) - start;
        this.bytesRead += copied;
        start += copied;
        this.detourBytes = copied >= GOOD_RUN_BYTES ? 0 : Math.min(SLICE_BYTES, this.detourBytes * 2 + 16);
        if (start === bytes.length) return;
      }
      const end = endOfLine(bytes, start + this.detourBytes);
      // For a line or two, changing the kernel's tables would cost more than the careful path.
      this.decode(
        bytes.subarray(start, end),
        false,
        this.detourBytes > SLICE_BYTES / 8 ? this.tables : undefined,
      );
      start = end;
    }
  }

  private decode(bytes: Uint8Array, last: boolean, tables: FastTables | undefined): void {
    let units = this.decoder.decode(bytes, last);
    this.bytesRead += bytes.length;
    this.decodedBytes += bytes.length;
    this.decoderAtLineEnd = bytes.at(-1) === LF || bytes.at(-1) === CR;
    let boms = 0;
    while (this.atFileStart && units[boms] === 0xfeff) boms++;
    this.boms += boms;
    this.atFileStart &&= boms === units.length;
    // Always a new view, which tells the kernel that the contents are new.
    units = units.subarray(boms);
    if (tables) this.writeUnits(units, tables);
    else this.setup.format.write(unitsToString(units));
  }

  private writeUnits(units: Uint16Array, { decoded, needsEncoder }: FastTables): void {
    const { stringRules } = this.setup.plan.stages;
    let ruleMatch = stringRules ? -1 : units.length;
    for (let start = 0; start < units.length;) {
      if (this.mayCopyLines(units[start])) {
        if (stringRules && ruleMatch < start)
          ruleMatch = stringRules.firstPossibleMatch(units, start, this.delimiter);
        start = this.copyLines(decoded, units, start, ruleMatch, needsEncoder);
      }
      const end = endOfLine(units, start);
      if (end > start) this.setup.format.write(unitsToString(units.subarray(start, end)));
      start = end;
    }
  }

  private mayCopyLines(nextCode: number): boolean {
    const { format, recorder } = this.setup;
    return format.mayCopyLines && !(recorder.position.afterCr && nextCode === LF);
  }

  /** Runs the kernel, and returns where it stopped. */
  private copyLines(
    tables: KernelTables,
    codes: Uint8Array | Uint16Array,
    start: number,
    end: number,
    needsEncoder: boolean,
  ): number {
    const { format, recorder, output } = this.setup;
    const clean = copyCleanLines(tables, codes, start, end);
    if (clean.end === start) return start;
    if (needsEncoder) output.writeUnits(new Uint16Array(clean.output.buffer), 0, clean.output.length / 2);
    else output.writeBytes(clean.output);
    recorder.position.advanceLines(clean, codes[clean.end - 1]);
    format.copiedLines?.(clean.crlf + clean.lf + clean.cr);
    return clean.end;
  }
}

/** The position after the first line end from `start`, or the end. */
function endOfLine(codes: Uint8Array | Uint16Array, start: number): number {
  for (let i = start; i < codes.length; i++) {
    const code = codes[i];
    if (code === LF) return i + 1;
    if (code === CR) return i + 1 < codes.length && codes[i + 1] === LF ? i + 2 : i + 1;
  }
  return codes.length;
}
