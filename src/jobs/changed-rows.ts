import { runConversion } from '../engine/convert/run';
import { partsOf } from '../engine/workbook/parts';
import type { Translator } from '../locales/translator';
import { ChangedRowList, type ReportWriter } from './reports';
import type { Job } from './run';

/** The list of changed rows alone, for an input whose output has been written already. */
export async function listChangedRows(job: Job, words: Translator, writer: ReportWriter): Promise<void> {
  const list = new ChangedRowList(writer, words);
  const parts = await partsOf(job.source, job.options, job);
  for (const { options } of parts) {
    if (parts.length > 1) list.sheet = options.sheet;
    await runConversion({ ...job, options, onTable: list.onTable, onRow: list.onRow });
  }
  list.end();
}
