import { isWorkbook } from '../../formats/file-kind';
import type { Progress, Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import { HOST_FAILURE } from './reading';

export interface WorkbookFacts {
  /** Empty if it is locked or cannot be read. */
  sheets: string[];
  /** Whether it needs a password that was not given. */
  locked: boolean;
}

const NO_WORKBOOK = /^workbook-(is-|unknown-kind)/;

/** Asks for no password. Why a workbook cannot be opened is a warning. */
export async function inspectWorkbook(
  source: Source,
  inputEncoding: string,
  { signal }: Progress,
): Promise<{ workbook: WorkbookFacts | null; warnings: Problem[] }> {
  if (!(await isWorkbook(source))) return { workbook: null, warnings: [] };
  const { openBook } = await import('../../workbook/read/open-book');
  try {
    const unasked = { ...source, askPassword: () => Promise.resolve(undefined) };
    const { sheets, warnings = [] } = await openBook(unasked, { signal }, inputEncoding);
    // The first says what the file really is. The others are about reading its cells.
    return {
      workbook: { sheets: sheets.map(({ name }) => name), locked: false },
      warnings: warnings.slice(0, 1),
    };
  } catch (error) {
    if (!(error instanceof ProblemError) || HOST_FAILURE.test(error.problem.code)) throw error;
    const { problem } = error;
    const locked = /^workbook-(encrypted|wrong-password|protected)$/.test(problem.code);
    return {
      workbook: NO_WORKBOOK.test(problem.code) ? null : { sheets: [], locked },
      warnings: problem.code === 'workbook-encrypted' ? [] : [problem],
    };
  }
}
