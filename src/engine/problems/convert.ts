export type NoFacts = Record<never, never>;

export interface ConvertProblems {
  cancelled: NoFacts;
  unexpected: { detail: string };
  'unknown-encoding': { name: string; similar: string[] };
  'bad-option': { option: string; value: string; expected: string };
  'fallback-not-held': { fallback: string; encoding: string };
  'delimiter-not-held': { delimiter: string; encoding: string };
  'encoding-uncertain': { candidates: string[] };
  'bom-mismatch': { bom: string; encoding: string };
  'invalid-bytes': {
    encoding: string;
    line: number;
    column: number;
    offset: number;
    byte: string;
    fits: string[];
  };
  'too-many-changes': { line?: number; limit: number };
  'value-too-long': { line: number; limit: string };
  'too-long-to-quote': { line: number; field: number };
  'strict-fallback': { count: number };
  'unknown-placeholder': { placeholder: string; known: string[] };
  'bad-output-name': { name: string };

  'options-conflict': { first: string; second: string };
  'bad-repertoire-file': { file: string };
  'unknown-column': { names: string[]; header: string[] };
  overflow: { count: number; line: number; field: string; bytes: number; limit: number };
  'line-break-in-record': { line: number; field: string };
  'wrong-record-length': { record: number; line: number; bytes: number };
  'width-splits-character': { record: number; field: number };
  'replacement-breaks-markup': { line: number };

  // Warnings
  'raw-fallback': { encoding: string };
  'no-reference-here': { count: number; line: number };
  'windows-characters-in-xml': { count: number; line: number };
  'doubled-bom': NoFacts;
  'unclosed-quote': { line: number };
  gaiji: { count: number; line: number };
  'cp932-would-keep': { count: number; characters: string };
}
