export interface GaijiProblems {
  'gaiji-table-not-found': { name: string; folder: string; known: string[] };
  'gaiji-not-in-encoding': { encoding: string };
  'gaiji-bad-name': { name: string };
  'gaiji-not-text': { file: string };
  'gaiji-unknown-form': { file: string };
  'gaiji-too-new': { file: string; version: string };
  'gaiji-bad-line': { file: string; line: number };
  'gaiji-bad-code': { file: string; line: number; value: string };
  'gaiji-bad-character': { file: string; line: number; value: string };
  'gaiji-lost-character': { file: string; line: number; value: string };
  'gaiji-listed-twice': { file: string; line: number; gaiji: string; first: number };
  'gaiji-host-codes': { file: string; host: string };
  'gaiji-no-pairs': { file: string };
  'gaiji-font-unknown': { file: string };
  'gaiji-font-damaged': { file: string; part: string };
  'gaiji-font-empty': { file: string };

  // Warnings
  'gaiji-pairs-skipped': { file: string; line: number; count: number };
  'gaiji-same-character': { character: string; used: string; unused: string; count: number };
  'gaiji-codes-not-held': { encoding: string; gaiji: string; count: number };
  'gaiji-for-ordinary': { encoding: string; character: string; count: number };
}
