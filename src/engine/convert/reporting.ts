import { ProblemError } from '../problems/problem';
import { ExcerptBuilder } from '../record/excerpts';
import { Ledger } from '../record/ledger';
import type { OutputSinks } from '../record/logged-output';
import type { Change, Excerpt, Report } from '../record/report';
import type { Find } from '../table/context';
import type { Table } from '../table/table';
import type { InputFacts, Row, WrittenCell } from '../text/rows';
import { formatCodes } from '../text/strings';
import { reportsGaiji } from './fast/tables';
import type { Input } from './input';
import type { Plan } from './plan';

export interface ConversionSinks extends OutputSinks {
  onChange?: ((change: Change) => void) | undefined;
  /** Gets each line or record that changes. */
  onExcerpt?: ((excerpt: Excerpt) => void) | undefined;
  /** Gets every finding, with the index of its output column, or -1. The report lists only the first. */
  onFinding?: Find | undefined;
  /** Gets the table once its header and columns are settled, if the file goes through as rows. */
  onTable?: ((table: Table) => void) | undefined;
  /** Gets each row that is written. With it, every file goes through as rows. */
  onRow?: ((cells: readonly WrittenCell[], row: Row) => void) | undefined;
  /** A row limit ends one output and log here, and the next follow in the same sinks. */
  onPartEnd?: (() => void) | undefined;
}

/** A text file on its way to its output, log and report: `write` each chunk, then `end`. */
export interface Conversion {
  write(chunk: Uint8Array): void;
  end(): Report;
}

/** What both ways through the engine share: the ledger, and the report that comes of it. */
export class Reporting {
  readonly ledger: Ledger;
  readonly excerpts: ExcerptBuilder | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly input: Input,
    private readonly sinks: ConversionSinks,
    invalidOffset: () => number,
  ) {
    this.excerpts = sinks.onExcerpt && new ExcerptBuilder(sinks.onExcerpt);
    this.ledger = new Ledger((change) => {
      if (change.kind === 'invalid' && plan.options.onInvalid === 'stop') {
        const { line, column, before } = change;
        const found = { line, column, offset: invalidOffset(), byte: formatCodes(before), fits: [] };
        throw new ProblemError({ code: 'invalid-bytes', encoding: input.codec.info.name, ...found });
      }
      sinks.onChange?.(change);
    });
  }

  readonly find: Find = (finding, column) => {
    this.ledger.find(finding);
    this.sinks.onFinding?.(finding, column);
  };

  end(facts: InputFacts, outputBytes: number): Report {
    const { input, plan, ledger } = this;
    this.excerpts?.endRecord();
    const totals = ledger.totals();
    const warnings = [...input.warnings, ...facts.warnings, ...ledger.warnings];
    if (facts.boms > 1) warnings.push({ code: 'doubled-bom' });
    if (plan.gaiji) warnings.push(...plan.gaiji.warnings);
    else if (ledger.gaiji.count > 0 && reportsGaiji(input.codec, plan))
      warnings.push({ code: 'gaiji', ...ledger.gaiji });
    if (totals.counts.fallback > 0 && plan.fallback.warning) warnings.push(plan.fallback.warning);
    const { format, table, fixedWidth } = input.layout;
    return {
      input: {
        encoding: input.codec.info.name,
        detected: input.detected,
        bytes: facts.bytes,
        bom: facts.boms > 0,
        newlines: facts.newlines,
      },
      output: {
        encoding: plan.output.info.name,
        bytes: outputBytes,
        bom: plan.writesBom,
        newline: plan.options.newline,
      },
      format,
      ...(table && { delimiter: table.delimiter }),
      ...(fixedWidth && { fixedWidth }),
      ...(input.sheet && { workbook: input.sheet.report() }),
      lines: facts.lines,
      ...totals,
      verified: false,
      warnings,
    };
  }
}
