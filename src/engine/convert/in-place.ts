import { LoggedOutput } from '../record/logged-output';
import { Recorder } from '../record/recorder';
import type { Report } from '../record/report';
import { Converter, type ConverterSetup } from './converter';
import type { Input } from './input';
import type { Layout } from './layout';
import type { Plan } from './plan';
import { type Conversion, type ConversionSinks, Reporting } from './reporting';

/** The first way through the engine: the text stays as it is, but for what must change in it. */
export class InPlaceConversion implements Conversion {
  private readonly reporting: Reporting;
  private readonly file: LoggedOutput;
  private readonly recorder: Recorder;
  private readonly converter: Converter;

  constructor(
    plan: Plan,
    input: Input,
    layout: NonNullable<Layout['inPlace']>,
    sinks: ConversionSinks,
    paths: ConverterSetup['paths'],
  ) {
    const { ledger, excerpts } = (this.reporting = new Reporting(
      plan,
      input,
      sinks,
      () => this.converter.invalidOffset,
    ));
    const file = (this.file = new LoggedOutput(plan.output, plan.writesBom, sinks));
    const recorder = (this.recorder = new Recorder({ file, ledger, excerpts }, plan.options.newline));
    const { stages } = layout;
    const { measure } = plan;
    this.converter = new Converter({
      plan,
      input: input.codec,
      format: layout.createFormat({
        stages,
        recorder,
        measure,
        warn: ledger.warn,
        find: (finding) => this.reporting.find(finding, Number(finding.field) - 1),
      }),
      table: input.layout.table,
      recorder,
      file,
      makesExcerpts: excerpts !== undefined,
      paths,
    });
  }

  write(chunk: Uint8Array): void {
    this.converter.write(chunk);
    this.file.output.flush();
  }

  end(): Report {
    const { converter, file } = this;
    converter.end();
    file.end();
    const { lines, newlines } = this.recorder.position;
    const facts = {
      bytes: converter.bytesRead,
      boms: converter.boms,
      lines,
      newlines,
      endMark: '',
      warnings: converter.decoder.warnings?.() ?? [],
    };
    return this.reporting.end(facts, file.output.offset);
  }
}
