import { resolveByBom } from '../../codecs/bom';
import { chooseInputEncoding } from '../../detect/input-encoding';
import { type Progress, readHead, type Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';

/** How a tool reads a file. A conversion stops where these tools go on and say what they assumed. */
export interface Reading {
  /** The likeliest first. Empty if the file is not text in any encoding. */
  encodings: string[];
  basis: 'chosen' | 'detected' | 'guessed' | 'none';
  warnings: Problem[];
}

/** Failures of the host, which say nothing about what the file holds. */
export const HOST_FAILURE =
  /^(cancelled|input-changed|unknown-encoding|no-space|file-(missing|denied|busy|failed))$/;

export async function chooseReading(
  source: Source,
  requested: string,
  { signal }: Progress,
): Promise<Reading> {
  try {
    const { name, detected, warnings } = await chooseInputEncoding(source, requested, { signal });
    return { encodings: [name], basis: detected ? 'detected' : 'chosen', warnings };
  } catch (error) {
    if (!(error instanceof ProblemError) || HOST_FAILURE.test(error.problem.code)) throw error;
    const { problem } = error;
    if (requested !== 'auto') {
      const { name } = resolveByBom(requested, await readHead(source, 4));
      return { encodings: [name], basis: 'chosen', warnings: [problem] };
    }
    if (problem.code === 'encoding-uncertain' && problem.candidates.length > 0) {
      return { encodings: problem.candidates, basis: 'guessed', warnings: [] };
    }
    if (problem.code === 'damaged-text')
      return { encodings: [problem.encoding], basis: 'detected', warnings: [] };
    if (problem.code === 'encoding-changes')
      return { encodings: [problem.from], basis: 'guessed', warnings: [problem] };
    return { encodings: [], basis: 'none', warnings: [] };
  }
}

/** The reading's warnings, once `encoding` has been picked from it. */
export function warningsOf(reading: Reading, file: string, encoding: string): Problem[] {
  if (reading.basis !== 'guessed' || reading.warnings.length > 0) return reading.warnings;
  const others = reading.encodings.filter((name) => name !== encoding);
  return [{ code: 'encoding-guessed', file, encoding, others }];
}
