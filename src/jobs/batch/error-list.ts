import { reportCsv } from '../../engine/csv/cells';
import type { Problem } from '../../engine/problems/problem';
import { printable } from '../../engine/text/printable';
import { timestamp } from '../../settings/output-name';
import type { FileResult } from './results';

/** Scripts read these: add columns at the end only. */
const COLUMNS = ['file', 'output', 'code', 'line', 'message'];

export function errorListCsv(
  files: readonly FileResult[],
  describe: (problem: Problem) => string,
): Uint8Array<ArrayBuffer> {
  const rows = files.flatMap(({ input, output, problem }) =>
    problem
      ? [
          [
            printable(input),
            printable(output),
            problem.code,
            ('line' in problem && problem.line) || '',
            printable(describe(problem)),
          ],
        ]
      : [],
  );
  return reportCsv([COLUMNS, ...rows]);
}

/** Named for `now` or, so that no earlier list is replaced, for the next second that is free. */
export async function errorListName(
  now: Date,
  isTaken: (name: string) => boolean | Promise<boolean>,
): Promise<string> {
  for (let time = now.getTime(); ; time += 1000) {
    const name = `batch_errors_${timestamp(new Date(time))}.csv`;
    if (!(await isTaken(name))) return name;
  }
}
