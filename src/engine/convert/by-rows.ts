import { readSlices } from '../formats/rows/text-rows';
import type { Progress } from '../io';
import { ProblemError } from '../problems/problem';
import type { Report } from '../record/report';
import { TablePass } from '../table/pass';
import type { Table } from '../table/table';
import type { InputFacts, Row, RowSink, WrittenCell } from '../text/rows';
import type { Input } from './input';
import type { Plan } from './plan';
import { type Conversion, type ConversionSinks, Reporting } from './reporting';
import { openTable, refuseInvalidBytes, rowReaderOf } from './row-layout';
import { loadSinkFactory, outputDelimiterOf, type SinkFactory } from './row-sinks';

/** The second way through the engine: rows of cells come from a source, and a sink lays them out anew. */
export class RowConversion {
  private readonly reporting: Reporting;
  private readonly pass: TablePass;
  private sink: RowSink;
  /** The row that starts every part. */
  private header: { cells: readonly WrittenCell[]; row: Row } | undefined;
  private parts = 1;
  private rowsInPart = 0;
  private bytes = 0;
  /** The line end for a row that has none. */
  private lineEnd = '\r\n';

  private constructor(
    private readonly plan: Plan,
    private readonly input: Input,
    private readonly table: Table,
    private readonly createSink: SinkFactory,
    private readonly sinks: ConversionSinks,
  ) {
    // Invalid bytes are refused before their rows come here, and a sheet has no offsets.
    this.reporting = new Reporting(plan, input, sinks, () => -1);
    this.pass = new TablePass(table, (finding, column) => {
      createSink.bank?.noteFinding(finding.line);
      this.reporting.find(finding, column);
    });
    this.sink = createSink(sinks, this.reporting);
  }

  static async start(
    plan: Plan,
    input: Input,
    sinks: ConversionSinks,
    progress: Progress,
  ): Promise<RowConversion> {
    const table = await openTable(input, plan, progress);
    sinks.onTable?.(table);
    const untyped = table.newColumns?.columns.filter(
      ({ spec, sources }) => (spec.Type ?? 'text') === 'text' || sources.length > 1,
    );
    if (untyped)
      input.sheet?.showOnly(
        new Set(untyped.flatMap(({ sources }) => sources.map((index) => table.header.fields[index]))),
      );
    return new RowConversion(plan, input, table, await loadSinkFactory(input, plan, table), sinks);
  }

  write(rows: readonly Row[]): void {
    const { table } = this;
    const { maxRows = Infinity, header: wantsHeader } = this.plan.options.table ?? {};
    for (const given of rows) {
      this.lineEnd = given.end || this.lineEnd;
      const cells = this.pass.take(given);
      if (!cells) continue;
      const row = given.end === '' && table.newColumns ? { ...given, end: this.lineEnd } : given;
      if (!table.newColumns && wantsHeader && row.line <= table.header.line) {
        // The input's own header, and any title above it, count as no rows.
        this.header = { cells, row };
      } else {
        if (this.rowsInPart === maxRows) this.startPart();
        else if (this.rowsInPart === 0 && table.newColumns) this.writeNames(row);
        this.rowsInPart++;
      }
      this.writeRow(cells, row);
    }
  }

  end(facts: InputFacts): Report {
    const { plan, input, table } = this;
    const { options } = plan;
    const hiddenRows = input.sheet?.report().hiddenRows ?? 0;
    if (table.newColumns && hiddenRows > 0 && !options.skipHidden && !options.keepHidden)
      throw new ProblemError({ code: 'hidden-rows', count: hiddenRows });
    const { report, warnings } = this.pass.end();
    this.bytes += this.sink.end(table.newColumns ? '' : facts.endMark);
    const [read, bank] = [input.bankFile?.groups, this.createSink.bank?.review.end()];
    warnings.push(...(bank?.warnings ?? []));
    const whole = this.reporting.end({ ...facts, warnings: [...facts.warnings, ...warnings] }, this.bytes);
    const { quote, cellNewline, outputFormat: format } = options;
    const layout = { format, delimiter: outputDelimiterOf(input, plan) ?? null, quote, cellNewline };
    if (read ?? bank) whole.zengin = { ...(read && { read }), ...(bank && { written: bank.written }) };
    return { ...whole, table: { ...report, ...layout, parts: this.parts } };
  }

  private writeNames(first: Row): void {
    const cells = this.table.headerCells();
    if (!cells) return;
    this.header = { cells, row: { ...first, line: this.table.header.line || first.line } };
    this.writeRow(cells, this.header.row);
  }

  private writeRow(cells: readonly WrittenCell[], row: Row): void {
    this.sink.write(cells, row);
    this.sinks.onRow?.(cells, row);
  }

  private startPart(): void {
    const { sinks, header } = this;
    if (sinks.output && !sinks.onPartEnd)
      throw new ProblemError({ code: 'too-many-rows', limit: this.rowsInPart });
    this.bytes += this.sink.end('');
    sinks.onPartEnd?.();
    this.sink = this.createSink(sinks, this.reporting);
    this.parts++;
    this.rowsInPart = 0;
    if (header) this.writeRow(header.cells, header.row);
  }
}

/** The same, for a text file's bytes. */
export async function startTextRows(
  plan: Plan,
  input: Input,
  sinks: ConversionSinks,
  progress: Progress,
): Promise<Conversion> {
  const conversion = await RowConversion.start(plan, input, sinks, progress);
  const reader = rowReaderOf(input);
  const write = (rows: readonly Row[]): void => {
    if (reader.invalidOffset >= 0 && plan.options.onInvalid === 'stop')
      refuseInvalidBytes(rows, input, reader.invalidOffset);
    conversion.write(rows);
  };
  return {
    write(chunk) {
      for (const rows of readSlices(reader, chunk)) write(rows);
    },
    end() {
      write(reader.end());
      return conversion.end(reader.facts());
    },
  };
}
