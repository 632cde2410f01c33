import type { Problem } from '../problems/problem';
import { markInvalidBytes } from '../text/strings';

export interface Candidate {
  encoding: string;
  /** From 0 to 1. */
  confidence: number;
  /** A few lines as this encoding reads them, with invalid bytes as `[0xFF]`. */
  sample: string;
}

export type DetectionReason =
  | 'bom'
  | 'ascii'
  | 'utf-8'
  | 'escapes'
  | 'declared'
  | 'stray-bom'
  | 'variant'
  | 'clear-lead'
  | 'close-call'
  | 'implausible'
  | 'binary'
  | 'damaged'
  | 'mixed';

export interface Detection {
  certain: boolean;
  /** Best first. Empty for a binary file. */
  candidates: Candidate[];
  reason: DetectionReason;
  /** Why no encoding reads the whole file: it is binary or damaged, or its encoding changes part-way. */
  problem?: Problem;
  /** For a damaged file: whether its encoding is beyond doubt all the same. */
  certainButForDamage?: boolean;
}

const SAMPLE_LINES = 3;
const SAMPLE_LINE_LENGTH = 100;

/** For each reading of the same bytes, the first lines on which the readings disagree. */
export function sampleLines(readings: readonly string[]): string[] {
  const lines = readings.map((text) =>
    text
      .replace(/^\ufeff+/, '')
      .split(/[\r\n]+/)
      .filter(Boolean),
  );
  const [best = [], runnerUp] = lines;
  const agrees = (index: number): number => Number(best[index] === runnerUp?.[index]);
  const chosen = [...best.keys()]
    .sort((a, b) => agrees(a) - agrees(b))
    .slice(0, SAMPLE_LINES)
    .sort((a, b) => a - b);
  return lines.map((own) =>
    markInvalidBytes(chosen.flatMap((index) => (index < own.length ? clip(own[index]) : [])).join('\n')),
  );
}

function clip(line: string): string {
  if (line.length <= SAMPLE_LINE_LENGTH) return line;
  return `${line.slice(0, SAMPLE_LINE_LENGTH).replace(/[\ud800-\udbff]$/, '')}…`;
}
