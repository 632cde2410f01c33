import { createFormat } from '../formats/layout';
import type { ByteSink } from '../io';
import { type Problem, ProblemError } from '../problems/problem';
import { formatCodes } from '../text';
import { Checksum } from './checksum';
import { Converter, type ConverterSetup } from './converter';
import { ExcerptBuilder } from './excerpts';
import { reportsGaiji } from './fast/tables';
import type { TextInput } from './input';
import { LogWriter } from './log';
import { Output } from './output';
import type { Plan } from './plan';
import { Recorder } from './recorder';
import type { Change, Excerpt, Report } from './report';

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
  private readonly converter: Converter;
  private readonly recorder: Recorder;
  private readonly output: Output;
  private readonly log: LogWriter | undefined;
  private readonly checksum = new Checksum();
  private readonly warnings: Problem[];
  private readonly writesBom: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly input: Omit<TextInput, 'source'>,
    private readonly sinks: ConversionSinks,
    paths: ConverterSetup['paths'] = 'direct',
  ) {
    const { options, stages } = plan;
    const { info } = plan.output;
    const { layout } = input;
    const delimiter = layout.format === 'csv' ? layout.delimiter : undefined;
    if (delimiter && !plan.repertoire.holds(delimiter)) {
      throw new ProblemError({ code: 'delimiter-not-held', delimiter, encoding: info.name });
    }
    this.warnings = [...input.warnings];
    this.log = sinks.log && new LogWriter(sinks.log, info.name);
    const output = (this.output = new Output(plan.output.createEncoder(), (bytes) => {
      if (this.log) this.checksum.update(bytes);
      sinks.output?.(bytes);
    }));
    this.writesBom = info.writesBom && options.bom;
    if (this.writesBom) output.writeBytes(info.bom ?? []);
    const recorder = (this.recorder = new Recorder({
      output,
      newline: options.newline,
      excerpts: sinks.onExcerpt && new ExcerptBuilder(sinks.onExcerpt, sinks.excerptAll ?? false),
      onChange: (change) => this.record(change),
    }));
    const format = createFormat(layout, { stages, recorder, warn: (problem) => this.warnings.push(problem) });
    this.converter = new Converter({
      ...{ plan, input: input.codec, format, delimiter, recorder, output },
      paths: sinks.excerptAll ? 'careful' : paths,
    });
  }

  write(chunk: Uint8Array): void {
    this.converter.write(chunk);
  }

  end(): Report {
    const { converter, input, plan, warnings } = this;
    converter.end();
    this.log?.end(this.checksum.toString());
    const { position, summary, gaiji } = this.recorder;
    if (converter.boms > 1) warnings.push({ code: 'doubled-bom' });
    if (gaiji.count > 0 && reportsGaiji(input.codec, plan)) warnings.push({ code: 'gaiji', ...gaiji });
    return {
      input: {
        encoding: input.codec.info.name,
        detected: input.detected,
        bytes: converter.bytesRead,
        bom: converter.boms > 0,
        newlines: position.newlines,
      },
      output: {
        encoding: plan.output.info.name,
        bytes: this.output.offset,
        bom: this.writesBom,
        newline: plan.options.newline,
      },
      format: input.layout.format,
      ...(input.layout.format === 'csv' && { delimiter: input.layout.delimiter }),
      lines: position.lines,
      counts: summary.counts,
      summary: summary.entries(),
      summaryCapped: summary.capped,
      warnings,
    };
  }

  private record(change: Change): void {
    if (change.kind === 'invalid' && this.plan.options.onInvalid === 'stop') {
      throw new ProblemError({
        code: 'invalid-bytes',
        encoding: this.input.codec.info.name,
        line: change.line,
        column: change.column,
        offset: this.converter.invalidOffset,
        byte: formatCodes(change.before),
        fits: [],
      });
    }
    this.log?.add(change);
    this.sinks.onChange?.(change);
  }
}
