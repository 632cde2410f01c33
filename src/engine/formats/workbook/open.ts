import type { ConvertOptions } from '../../convert/options';
import type { Progress, Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import type { WorkbookReport } from './report';

/** One worksheet, ready for the pipeline. */
export interface OpenSheet {
  /** The sheet as UTF-8 CSV. */
  csv: Source;
  /** The address of the cell behind a field of that CSV. Both numbers count from 1. */
  nameField(record: number, field: number): string;
  /** Both are asked for after `csv` has been read to its end. */
  report(): WorkbookReport;
  warnings(): Problem[];
}

export function openSheet(
  source: Source,
  options: ConvertOptions,
  delimiter: string,
  progress: Progress,
): Promise<OpenSheet> {
  void [options, delimiter, progress];
  return Promise.reject(
    new ProblemError({ code: 'unexpected', detail: `${source.name}: workbooks cannot be read` }),
  );
}
