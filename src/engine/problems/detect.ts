import type { NoFacts } from './convert';

/** The first two add facts to problems of the conversion. */
export interface DetectProblems {
  /** Each detail is a candidate with its sample. */
  'encoding-uncertain': { details?: string[] };
  /** `damaged` is the encoding that the rest of the file is in. */
  'invalid-bytes': { damaged?: string; changeLine?: number; changeFrom?: string; changeTo?: string };
  'binary-file': NoFacts;
  'damaged-text': { encoding: string; line: number; offset: number };
  'encoding-changes': { line: number; from: string; to: string };

  // Warnings
  'looks-like-utf-8': { encoding: string };
}
