import { CsvSink } from '../formats/rows/csv-sink';
import { FixedWidthSink } from '../formats/rows/fixed-width-sink';
import { CellRecorder } from '../record/cell-recorder';
import { LoggedOutput } from '../record/logged-output';
import type { Report } from '../record/report';
import { convertRow, type TableContext } from '../table/same-columns';
import { CellPlaces, type InputFacts, type Row, type RowSink } from '../text/rows';
import type { Input } from './input';
import type { Plan } from './plan';
import { type ConversionSinks, Reporting } from './reporting';

/** The second way through the engine: rows of cells come from a source, and a sink lays them out anew. */
export class RowConversion {
  private readonly reporting: Reporting;
  private readonly file: LoggedOutput;
  private readonly context: TableContext;
  private readonly sink: RowSink;

  constructor(
    plan: Plan,
    private readonly input: Input,
    sinks: ConversionSinks,
    invalidOffset: () => number,
  ) {
    const { ledger, excerpts } = (this.reporting = new Reporting(plan, input, sinks, invalidOffset));
    const file = (this.file = new LoggedOutput(plan.output, plan.writesBom, sinks));
    const places = new CellPlaces(input.sheet !== undefined);
    const { stages, measure } = plan;
    this.context = { stages, measure, places, warn: ledger.warn, find: ledger.find };
    const recorder = new CellRecorder({ file, ledger, excerpts }, places);
    const { table, fixedWidth } = input.layout;
    const { newline } = plan.options;
    this.sink = fixedWidth?.output
      ? new FixedWidthSink(recorder, { widths: fixedWidth.output, newline, measure, find: ledger.find })
      : new CsvSink(recorder, { delimiter: table!.delimiter, newline });
  }

  write(rows: readonly Row[]): void {
    const { columns } = this.input.layout.table!;
    for (const row of rows) this.sink.write(convertRow(row, columns, this.context), row);
  }

  end(facts: InputFacts): Report {
    this.sink.end(facts);
    this.file.end();
    return this.reporting.end(facts, this.file.output.offset);
  }
}
