export interface ToolProblems {
  'workbook-not-text': { file: string };
  'invalid-bytes-in-file': { file: string; encoding: string; line: number; offset: number };
  'record-too-large': { line: number; bytes: number; limit: number };
  'header-too-long': { file: string; limit: string };
  'too-many-parts': { limit: number };
  'stale-parts': { file: string; count: number };
  'headers-differ': { file: string; header: string; first: string; firstHeader: string };
  'encodings-differ': { file: string; encoding: string; first: string; firstEncoding: string };
  'bad-search': { query: string; example: string };

  // Warnings
  'encoding-guessed': { file: string; encoding: string; others: string[] };
  'invalid-bytes-kept': { file: string; encoding: string; count: number; offset: number };
  'part-ends-in-quote': { file: string; line: number };
  'line-end-added': { file: string };
  'part-missing': { after: string; before: string };
}
