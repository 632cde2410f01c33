import type { Codec, Decoder } from '../codecs/codec';
import type { Format } from '../formats/format';
import { unitsToString } from '../text';
import { type KernelTables, MAX_KERNEL_GROWTH, transcodeCleanLines } from './fast/kernel';
import { scanCleanLines } from './fast/scanner';
import { type FastTables, fastTables } from './fast/tables';
import type { Output } from './output';
import type { Plan } from './plan';
import { CR, LF } from './position';
import type { Recorder } from './recorder';
import type { NewlineCounts } from './report';

/** Bounds the buffers, whatever the size of the chunks that come in. */
const SLICE_BYTES = 1 << 16;
/** Below this much input, building the kernel's tables costs more than it saves. */
const KERNEL_WORTH_BYTES = 1 << 17;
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
  /** Which paths may run. Tests use it to show that they agree. */
  paths: 'best' | 'kernel' | 'scanner' | 'careful';
}

/**
 * Sends each line of the input down the fastest of three paths that can take it: the kernel (bytes to
 * bytes), the scanner (decode, check, encode), or the format, which alone can change anything.
 */
export class Converter {
  bytesRead = 0;
  /** How many BOMs the input began with. */
  boms = 0;
  private readonly decoder: Decoder;
  private readonly delimiter: number;
  private readonly tables: FastTables | undefined;
  private atFileStart = true;
  private decodedBytes = 0;
  /** Whether the decoder's last byte ended a line, so that it holds no part of a character. */
  private decoderAtLineEnd = false;
  /** How much to give the decoder after the kernel stops. It grows while the kernel keeps stopping. */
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
    const { paths, output } = this.setup;
    const wantsKernel =
      paths === 'kernel' || (paths === 'best' && this.bytesRead + chunk.length > KERNEL_WORTH_BYTES);
    const kernel = wantsKernel ? this.tables?.kernel() : undefined;
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let start = 0; start < chunk.length;) {
      const limit = Math.min(chunk.length, start + SLICE_BYTES);
      let end = limit;
      if (kernel) {
        if (this.decoderAtLineEnd && this.mayCopyLines(chunk[start])) {
          const stop = this.runKernel(kernel, view, start, limit);
          const ranToLimit = stop - start > SLICE_BYTES / 2 && limit < chunk.length;
          this.detourBytes =
            stop - start >= GOOD_RUN_BYTES ? 0 : Math.min(SLICE_BYTES, this.detourBytes * 2 + 16);
          start = stop;
          if (ranToLimit) continue;
        }
        end = endOfLine(chunk, start + this.detourBytes, limit);
      }
      this.decode(chunk.subarray(start, end), false);
      start = end;
    }
    output.flush();
  }

  end(): void {
    const { format, recorder, output } = this.setup;
    this.decode(new Uint8Array(0), true);
    format.end();
    recorder.end();
    output.endShift();
    output.flush();
  }

  private mayCopyLines(nextUnit: number): boolean {
    const { format, recorder } = this.setup;
    return format.mayCopyLines && !(recorder.position.afterCr && nextUnit === LF);
  }

  private runKernel(kernel: KernelTables, view: DataView, start: number, limit: number): number {
    const { output } = this.setup;
    output.reserve((limit - start + 1) * MAX_KERNEL_GROWTH);
    const clean = transcodeCleanLines(kernel, view, start, limit, output.view, output.length);
    if (clean.read === start) return start;
    output.length = clean.written;
    this.bytesRead += clean.read - start;
    this.passLines(clean, view.getUint8(clean.read - 1));
    return clean.read;
  }

  private passLines(counts: NewlineCounts, lastUnit: number): void {
    this.setup.recorder.position.advanceLines(counts, lastUnit);
    this.setup.format.copiedLines?.(counts.crlf + counts.lf + counts.cr);
  }

  private decode(bytes: Uint8Array, last: boolean): void {
    let units = this.decoder.decode(bytes, last);
    this.bytesRead += bytes.length;
    this.decodedBytes += bytes.length;
    this.decoderAtLineEnd = bytes.at(-1) === LF || bytes.at(-1) === CR;
    if (this.atFileStart) {
      let boms = 0;
      while (units[boms] === 0xfeff) boms++;
      this.boms += boms;
      units = units.subarray(boms);
      this.atFileStart = units.length === 0;
    }
    if (this.tables) this.writeUnits(units, this.tables);
    else this.setup.format.write(unitsToString(units));
  }

  private writeUnits(units: Uint16Array, { plain, quoteIsClean }: FastTables): void {
    const { plan, format, recorder } = this.setup;
    const { stringRules } = plan.stages;
    let ruleMatch = stringRules ? -1 : units.length;
    for (let start = 0; start < units.length;) {
      if (this.mayCopyLines(units[start])) {
        if (stringRules && ruleMatch < start)
          ruleMatch = stringRules.firstPossibleMatch(units, start, this.delimiter);
        const clean = scanCleanLines(plain, this.delimiter, quoteIsClean, units, start, ruleMatch);
        if (clean.read > start) {
          recorder.keepCleanLines(units, start, clean.read);
          this.passLines(clean, units[clean.read - 1]);
          start = clean.read;
        }
      }
      const end = endOfLine(units, start, units.length);
      if (end > start) format.write(unitsToString(units.subarray(start, end)));
      start = end;
    }
  }
}

/** The position after the first line end from `start`, or `limit`. */
function endOfLine(codes: Uint8Array | Uint16Array, start: number, limit: number): number {
  for (let i = start; i < limit; i++) {
    const code = codes[i];
    if (code > CR) continue;
    if (code === LF) return i + 1;
    if (code === CR) return i + 1 < limit && codes[i + 1] === LF ? i + 2 : i + 1;
  }
  return limit;
}
