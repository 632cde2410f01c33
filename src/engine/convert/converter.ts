import { type Codec, type Decoder, MAX_HELD_BYTES } from '../codecs/codec';
import type { TableSetup } from '../formats/fields';
import type { Format } from '../formats/format';
import { KERNEL_CODES } from '../io';
import { unitsBetween, unitsToString } from '../text/strings';
import { copyCleanFields, type FieldTables } from './fast/field-kernel';
import { fieldTables } from './fast/field-tables';
import { copyCleanLines, type KernelTables } from './fast/kernel';
import { Substitutions } from './fast/substitutions';
import { type FastTables, fastTables } from './fast/tables';
import type { LoggedOutput } from '../record/logged-output';
import type { Plan } from './plan';
import { CR, LF, type NewlineCounts } from '../text/position';
import type { Recorder } from '../record/recorder';

/** Leaves room for what a decoder held back, so that a slice's units fit the kernel too. */
const SLICE_BYTES = KERNEL_CODES - MAX_HELD_BYTES - 64;
/** A kernel run shorter than this was not worth starting. */
const GOOD_RUN_BYTES = 256;
/** The rest of a line this long is copied by fields, since it may never fit the kernel whole. */
const LONG_LINE_COLUMNS = 1 << 13;

export interface ConverterSetup {
  plan: Plan;
  input: Codec;
  format: Format;
  /** For CSV. */
  table: TableSetup | undefined;
  recorder: Recorder;
  file: LoggedOutput;
  /** An excerpt needs all of a line that changes. */
  makesExcerpts: boolean;
  /** The fastest path that may run. All give the same result. */
  paths: 'direct' | 'decoded' | 'careful';
}

/**
 * Sends each line of the input down the fastest of three paths that can take it: the kernel on its bytes,
 * the kernel on its decoded text, or the format's careful path, which alone decides on changes.
 * Under clean-up steps or byte limits the text is always decoded, and only single fields leave the kernel.
 */
export class Converter {
  bytesRead = 0;
  /** How many BOMs the input began with. */
  boms = 0;
  readonly decoder: Decoder;
  private readonly delimiter: number;
  private readonly tables: FastTables | undefined;
  private readonly byFields: boolean;
  private fieldTables: FieldTables | undefined | null = null;
  private substitutions: Substitutions | undefined;
  private atFileStart = true;
  private decodedBytes = 0;
  /** Whether the decoder's last byte ended a line, so that it holds no part of a character. */
  private decoderAtLineEnd = false;
  /** How much to give the decoder after the direct path stops. It grows while that keeps stopping. */
  private detourBytes = 0;

  constructor(private readonly setup: ConverterSetup) {
    this.decoder = setup.input.createDecoder();
    const { plan, table } = setup;
    this.delimiter = table?.delimiter.charCodeAt(0) ?? -1;
    this.tables = setup.paths === 'careful' ? undefined : fastTables(plan, setup.input, this.delimiter);
    this.byFields =
      plan.options.clean.length > 0 || (table !== undefined && table.columns.byteLimits.size > 0);
  }

  /** The offset in the input of the first invalid byte. It holds while that byte's line is converted. */
  get invalidOffset(): number {
    return this.decoder.firstInvalidOffset + this.bytesRead - this.decodedBytes;
  }

  write(chunk: Uint8Array): void {
    for (let start = 0; start < chunk.length;) {
      const direct = this.setup.paths === 'direct' && !this.goesByFields ? this.tables?.direct : undefined;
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

  private get goesByFields(): boolean {
    return this.byFields || this.setup.recorder.position.column > LONG_LINE_COLUMNS;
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
    const fields = tables && this.goesByFields ? this.tablesOfFields(tables) : undefined;
    if (tables && (fields || !this.byFields)) this.writeUnits(units, tables, fields);
    else this.setup.format.write(unitsToString(units));
  }

  private tablesOfFields(tables: FastTables): FieldTables | undefined {
    if (this.fieldTables !== null) return this.fieldTables;
    const { plan, format, table, recorder, makesExcerpts } = this.setup;
    const fields =
      format.fieldToCopy === undefined ? undefined : fieldTables(plan, tables, table, makesExcerpts);
    // A String rule might match what a substitute leaves, and only an encoder would know its offset.
    if (fields && !makesExcerpts && !plan.stages.stringRules && !tables.needsEncoder) {
      this.substitutions = new Substitutions(plan, fields, recorder);
      recorder.onWritten = this.substitutions.learn;
    }
    return (this.fieldTables = fields);
  }

  private writeUnits(units: Uint16Array, tables: FastTables, fields: FieldTables | undefined): void {
    const { stringRules } = this.setup.plan.stages;
    const { decoded, needsEncoder } = tables;
    const byField = fields?.wholeLines === false;
    let ruleMatch = stringRules ? -1 : units.length;
    for (let start = 0; start < units.length;) {
      if (byField ? this.mayCopyFields(units[start]) : this.mayCopyLines(units[start])) {
        if (stringRules && ruleMatch < start)
          ruleMatch = stringRules.firstPossibleMatch(units, start, this.delimiter);
        start = fields
          ? this.copyFields(fields, units, start, ruleMatch, needsEncoder)
          : this.copyLines(decoded, units, start, ruleMatch, needsEncoder);
      }
      const end = endOfLine(units, start, byField ? this.delimiter : -1);
      if (end > start) this.setup.format.write(unitsBetween(units, start, end));
      start = end;
    }
  }

  private mayCopyLines(nextCode: number): boolean {
    return this.setup.format.mayCopyLines && !this.endsCrlf(nextCode);
  }

  private mayCopyFields(nextCode: number): boolean {
    return this.setup.format.fieldToCopy !== 0 && !this.endsCrlf(nextCode);
  }

  private endsCrlf(nextCode: number): boolean {
    return this.setup.recorder.position.afterCr && nextCode === LF;
  }

  /** Runs the kernel, and returns where it stopped. */
  private copyLines(
    tables: KernelTables,
    codes: Uint8Array | Uint16Array,
    start: number,
    end: number,
    needsEncoder: boolean,
  ): number {
    const clean = copyCleanLines(tables, codes, start, end);
    if (clean.end > start) this.passCopied(clean, codes[clean.end - 1], 1, needsEncoder);
    return clean.end;
  }

  private copyFields(
    tables: FieldTables,
    units: Uint16Array,
    start: number,
    end: number,
    needsEncoder: boolean,
  ): number {
    const { format, recorder, file } = this.setup;
    const clean = copyCleanFields(tables, units, start, end, format.fieldToCopy!);
    if (clean.end === start) return start;
    if (clean.substitutionWords > 0) this.substitutions!.record(clean, file.boundary());
    this.passCopied(clean, units[clean.end - 1], clean.field, needsEncoder);
    const { position } = recorder;
    position.column = (clean.lineStart === start ? position.column : 1) + clean.end - clean.lineStart;
    return clean.end;
  }

  private passCopied(
    clean: NewlineCounts & { output: Uint8Array },
    lastCode: number,
    nextField: number,
    needsEncoder: boolean,
  ): void {
    const { format, recorder, file } = this.setup;
    file.encodePending();
    if (needsEncoder)
      file.output.writeUnits(new Uint16Array(clean.output.buffer), 0, clean.output.length / 2);
    else file.output.writeBytes(clean.output);
    recorder.position.advanceLines(clean, lastCode);
    format.copied?.(clean.crlf + clean.lf + clean.cr, nextField);
  }
}

/** The position after the first line end or `delimiter` from `start`, or the end. */
function endOfLine(codes: Uint8Array | Uint16Array, start: number, delimiter = -1): number {
  for (let i = start; i < codes.length; i++) {
    const code = codes[i];
    if (code === LF || code === delimiter) return i + 1;
    if (code === CR) return i + 1 < codes.length && codes[i + 1] === LF ? i + 2 : i + 1;
  }
  return codes.length;
}
