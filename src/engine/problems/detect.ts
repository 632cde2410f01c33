import type { NoFacts } from './convert';

/** The first two add facts to problems of the conversion. */
export interface DetectProblems {
  /** Each detail is a candidate with its sample. */
  'encoding-uncertain': { details?: string[] };
  /** `damaged` is the encoding that the rest of the file is in. */
  'invalid-bytes': { damaged?: string; changeLine?: number; changeFrom?: string; changeTo?: string };
  'binary-file': NoFacts;
  'damaged-text': { encoding: string; line: number; offset: number };
  /** `readAs` is there if that reads both encodings. */
  'encoding-changes': { line: number; from: string; to: string; readAs?: 'mixed' };
  'mixed-not-here': NoFacts;

  // Warnings
  'looks-like-utf-8': { encoding: string };
  'stray-bom': { encoding: string };
  /** Lines of plain ASCII count for neither. `boms` are those that began later lines. */
  'read-as-mixed': {
    utf8Count: number;
    utf8Lines: string[];
    cp932Count: number;
    cp932Lines: string[];
    boms?: number;
  };
}
