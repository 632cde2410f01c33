import { RefusedError } from '../engine/convert/run';
import { type Problem, ProblemError } from '../engine/problems/problem';
import english from '../locales/en';
import { Translator } from '../locales/translator';
import type { Finding, Warning } from './types';

const translator = new Translator('en', english);

export function inWords(problem: Problem): Warning {
  return { code: problem.code, message: translator.describe(problem) };
}

/** Undefined for an error that is not ours, such as one from the caller's own callback. */
export function describeFailure(error: unknown): (Warning & { findings: Finding[] }) | undefined {
  if (!(error instanceof ProblemError)) return undefined;
  const found = error instanceof RefusedError ? error.report.findings : [];
  return {
    ...inWords(error.problem),
    findings: found.map(({ cause, ...finding }) => ({ ...finding, message: translator.explain(cause) })),
  };
}
