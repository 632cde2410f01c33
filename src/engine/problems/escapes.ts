export interface EscapeProblems {
  'escape-malformed': { kind: string; line: number; column: number; found: string };
  'escape-cut-short': { kind: string; line: number; column: number };
  'escaped-bytes-invalid': { charset: string; offset: number };
  'base58-too-long': { limit: number };
}
