import { CsvSink } from '../formats/rows/csv-sink';
import { FixedWidthSink } from '../formats/rows/fixed-width-sink';
import { cellNewlineOf } from '../options';
import { ProblemError } from '../problems/problem';
import { CellRecorder } from '../record/cell-recorder';
import { LoggedOutput } from '../record/logged-output';
import type { Table } from '../table/table';
import type { RowSink } from '../text/rows';
import type { ZenginWriter } from '../zengin/writer';
import type { Input } from './input';
import type { Plan } from './plan';
import type { ConversionSinks, Reporting } from './reporting';
import { keepsQuoting } from './row-layout';

/** Starts one output. A table with a row limit has several. */
export interface SinkFactory {
  (sinks: ConversionSinks, reporting: Reporting): RowSink;
  /** For a bank file, whose totals span its parts. */
  bank?: ZenginWriter;
}

/** The delimiter of an output that is CSV. */
export function outputDelimiterOf({ layout }: Input, { outputDelimiter, options }: Plan): string | undefined {
  if (layout.fixedWidth?.output || options.outputFormat !== 'text' || options.table?.zengin) return undefined;
  return outputDelimiter ?? layout.table?.delimiter;
}

/** Chooses how the rows are laid out. */
export async function loadSinkFactory(input: Input, plan: Plan, table: Table): Promise<SinkFactory> {
  const { options, measure } = plan;
  const { places } = table.context;
  const cellNewline = cellNewlineOf(options);
  if (options.outputFormat === 'xlsx') {
    const { SheetSink } = await import('../workbook/write/sheet-sink');
    return (sinks, { ledger }) => new SheetSink(sinks, ledger, places, cellNewline);
  }
  const recorderOf = (sinks: ConversionSinks, { ledger, excerpts }: Reporting): CellRecorder =>
    new CellRecorder(
      { file: new LoggedOutput(plan.output, plan.writesBom, sinks), ledger, excerpts },
      places,
    );
  if (options.table?.zengin) {
    const bank = new (await import('../zengin/writer')).ZenginWriter(table);
    const open: SinkFactory = (sinks, reporting) => {
      if (sinks.output && bank.office.problem) throw new ProblemError(bank.office.problem);
      return bank.open(recorderOf(sinks, reporting));
    };
    return Object.assign(open, { bank });
  }
  const { newline, quote } = options;
  const widths = input.layout.fixedWidth?.output;
  const names = table.newColumns?.columns.map(({ spec }) => spec.Name);
  return (sinks, reporting) => {
    const [recorder, { find }] = [recorderOf(sinks, reporting), reporting];
    if (widths) return new FixedWidthSink(recorder, { widths, names, newline, measure, find });
    const asInput = keepsQuoting(input, plan);
    return new CsvSink(recorder, {
      ...{ delimiter: outputDelimiterOf(input, plan), newline, cellNewline },
      quote: asInput ? 'as-input' : quote,
      sepLine: asInput && input.layout.table?.hasSepLine === true,
      keepsEmptyLines: !names,
    });
  };
}
