import type { ConversionSinks } from '../engine/convert/reporting';
import { type ConversionJob, runConversion } from '../engine/convert/run';
import { ProblemError } from '../engine/problems/problem';
import type { Report } from '../engine/record/report';
import type { Translator } from '../locales/translator';
import type { JobFiles, StagedFile } from './files';
import { ChangedRowList, FindingList, reportWriter } from './reports';

/** The lists for people that a job is to write, by their file names. */
export interface ListRequest {
  findings?: string | undefined;
  changedRows?: string | undefined;
  words: Translator;
}

/** A job's list of findings and list of changed rows, each written as it grows. */
export class Lists {
  private constructor(
    private readonly findings: FindingList | undefined,
    private readonly changed: { list: ChangedRowList; file: StagedFile } | undefined,
  ) {}

  static async open({ findings, changedRows, words }: ListRequest, files: JobFiles): Promise<Lists> {
    const file = changedRows === undefined ? undefined : await files.create(changedRows);
    return new Lists(
      findings === undefined
        ? undefined
        : new FindingList(reportWriter(findings, (await files.create(findings)).write), words),
      file && { list: new ChangedRowList(reportWriter(changedRows!, file.write), words), file },
    );
  }

  /** Gives what the sheet's conversion must call. */
  startSheet({ options }: ConversionJob, sheets: number): ConversionSinks {
    for (const list of [this.findings, this.changed?.list])
      if (list && sheets > 1) list.sheet = options.sheet;
    return { onFinding: this.findings?.onFinding };
  }

  /** This takes a pass of its own, by rows, so that asking for the list cannot change how the output is written. */
  async addChangedRows({ source, options, rules, signal }: ConversionJob, report: Report): Promise<void> {
    if (!this.changed) return;
    if (report.format === 'html' || report.format === 'xml')
      throw new ProblemError({ code: 'no-rows-in-markup' });
    const { onTable, onRow } = this.changed.list;
    const inputEncoding = report.workbook ? options.inputEncoding : report.input.encoding;
    await runConversion({ source, options: { ...options, inputEncoding }, rules, signal, onTable, onRow });
  }

  /** Without an output, no row was changed. */
  async end(hasOutput: boolean): Promise<void> {
    this.findings?.end();
    if (hasOutput) this.changed?.list.end();
    else await this.changed?.file.drop();
  }
}
