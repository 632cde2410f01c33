import type { BatchProblems } from './batch';
import type { CliProblems } from './cli';
import type { ConvertProblems } from './convert';
import type { CsvProblems } from './csv';
import type { DetectProblems } from './detect';
import type { EscapeProblems } from './escapes';
import type { GaijiProblems } from './gaiji';
import type { RepairProblems } from './repair';
import type { RestoreProblems } from './restore';
import type { RuleProblems } from './rules';
import type { SettingsProblems } from './settings';
import type { StorageProblems } from './storage';
import type { TableProblems } from './table';
import type { ToolProblems } from './tools';
import type { WorkbookProblems } from './workbook';
import type { WorkbookKindProblems } from './workbook-kinds';
import type { ZenginProblems } from './zengin';

/** Every code, with the facts that its message needs. The message's key is `problem.<code>`. */
type Problems = CliProblems &
  ConvertProblems &
  CsvProblems &
  EscapeProblems &
  GaijiProblems &
  RestoreProblems &
  RuleProblems &
  StorageProblems &
  BatchProblems &
  DetectProblems &
  RepairProblems &
  SettingsProblems &
  TableProblems &
  ToolProblems &
  WorkbookKindProblems &
  WorkbookProblems &
  ZenginProblems;

/** An error or a warning as a plain value, so that it can cross to the page and into JSON. */
export type Problem = { [Code in keyof Problems]: { code: Code } & Problems[Code] }[keyof Problems];

export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(JSON.stringify(problem));
    this.name = 'ProblemError';
  }
}

/** The problem behind anything that was thrown. */
export function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return { code: 'unexpected', detail: error instanceof Error ? error.message : String(error) };
}
