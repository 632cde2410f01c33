import type { FormatContext } from '../formats/format';
import { FixedWidthReader } from '../formats/from-fixed-width';
import type { ByteSink } from '../io';
import { type Problem, ProblemError } from '../problems/problem';
import { formatCodes } from '../text/strings';
import { Checksum } from '../record/checksum';
import { type ByteReader, Converter, type ConverterSetup } from './converter';
import { ExcerptBuilder } from '../record/excerpts';
import { reportsGaiji } from './fast/tables';
import type { TextInput } from './input';
import { LogWriter } from '../record/log';
import { Output } from '../record/output';
import type { Plan } from './plan';
import { Recorder } from '../record/recorder';
import type { Change, Excerpt, Overflow, Report } from '../record/report';
import { detached, sliceWhole } from '../record/summary';

const MAX_LISTED_OVERFLOWS = 100_000;
const OVERFLOW_SAMPLE_UNITS = 60;

export interface ConversionSinks {
  /** Leave it out for a preview. */
  output?: ByteSink | undefined;
  /** Gets the log as CSV. It is never called if nothing changes. */
  log?: ByteSink | undefined;
  onChange?: ((change: Change) => void) | undefined;
  /** Gets each line or record that changes, or every one if `excerptAll` is set. */
  onExcerpt?: ((excerpt: Excerpt) => void) | undefined;
  excerptAll?: boolean;
}

/** One input on its way to its output, log and report: `write` each chunk, then `end`. */
export class Conversion {
  private readonly reader: ByteReader;
  private readonly recorder: Recorder;
  private readonly output: Output;
  private readonly log: LogWriter | undefined;
  private readonly checksum = new Checksum();
  private readonly warnings: Problem[];
  private readonly overflows: Overflow[] = [];
  private overflowCount = 0;

  constructor(
    private readonly plan: Plan,
    private readonly input: Omit<TextInput, 'source'>,
    private readonly sinks: ConversionSinks,
    paths: ConverterSetup['paths'] = 'direct',
  ) {
    const { info } = plan.output;
    const { layout, codec } = input;
    this.warnings = [...input.warnings];
    this.log = sinks.log && new LogWriter(sinks.log, info.name);
    const output = (this.output = new Output(plan.output.createEncoder(), (bytes) => {
      if (this.log) this.checksum.update(bytes);
      sinks.output?.(bytes);
    }));
    if (plan.writesBom) output.writeBom(info);
    const recorder = (this.recorder = new Recorder({
      output,
      newline: plan.options.newline,
      excerpts: sinks.onExcerpt && new ExcerptBuilder(sinks.onExcerpt, sinks.excerptAll ?? false),
      onChange: (change) => this.record(change),
    }));
    const context: FormatContext = {
      plan,
      recorder,
      warn: (problem) => this.warnings.push(problem),
      overflow: (field) => this.addOverflow(field),
    };
    const inputWidths = layout.fixedWidth?.input;
    // Clean-up steps may change any line, and only the careful path makes excerpts.
    if (sinks.excerptAll || plan.options.clean.length > 0) paths = 'careful';
    this.reader =
      layout.table && inputWidths
        ? new FixedWidthReader(context, layout.table, codec, inputWidths, layout.fixedWidth?.output)
        : new Converter({
            plan,
            input: codec,
            format: layout.createFormat(context),
            delimiter: layout.table?.delimiter,
            recorder,
            output,
            paths,
          });
  }

  write(chunk: Uint8Array): void {
    this.reader.write(chunk);
    this.output.flush();
  }

  end(): Report {
    const { reader, input, plan, warnings, output } = this;
    reader.end();
    this.recorder.end();
    output.endShift();
    output.flush();
    this.log?.end(this.checksum.toString());
    const { position, summary, gaiji } = this.recorder;
    if (reader.boms > 1) warnings.push({ code: 'doubled-bom' });
    if (gaiji.count > 0 && reportsGaiji(input.codec, plan)) warnings.push({ code: 'gaiji', ...gaiji });
    if (summary.counts.fallback > 0 && plan.fallback.warning) warnings.push(plan.fallback.warning);
    const { format, table, fixedWidth } = input.layout;
    return {
      input: {
        encoding: input.codec.info.name,
        detected: input.detected,
        bytes: reader.bytesRead,
        bom: reader.boms > 0,
        newlines: position.newlines,
      },
      output: {
        encoding: plan.output.info.name,
        bytes: output.offset,
        bom: plan.writesBom,
        newline: plan.options.newline,
      },
      format,
      ...(table && { delimiter: table.delimiter }),
      ...(fixedWidth && { fixedWidth }),
      lines: position.lines,
      counts: summary.counts,
      summary: summary.entries(),
      summaryCapped: summary.capped,
      overflowCount: this.overflowCount,
      overflows: this.overflows,
      verified: false,
      warnings,
    };
  }

  private addOverflow(field: Overflow): void {
    if (++this.overflowCount > MAX_LISTED_OVERFLOWS) return;
    this.overflows.push({ ...field, value: detached(sliceWhole(field.value, 0, OVERFLOW_SAMPLE_UNITS)) });
  }

  private record(change: Change): void {
    if (change.kind === 'invalid' && this.plan.options.onInvalid === 'stop') {
      throw new ProblemError({
        code: 'invalid-bytes',
        encoding: this.input.codec.info.name,
        line: change.line,
        column: change.column,
        offset: this.reader.invalidOffset,
        byte: formatCodes(change.before),
        fits: [],
      });
    }
    this.log?.add(change);
    this.sinks.onChange?.(change);
  }
}
