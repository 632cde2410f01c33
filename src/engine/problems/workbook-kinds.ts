/** What a file under a workbook's name really was, and the encoding in which it was read. */
type Text = { file: string; encoding: string };

/** No fact here may ever hold a password. */
export interface WorkbookKindProblems {
  'workbook-wrong-password': { file: string };
  /** Encrypted in a way that no password of ours opens. */
  'workbook-protected': { file: string };
  'workbook-invalid-text': { encoding: string; line: number; column: number; offset: number };

  'workbook-was-html': Text;
  'workbook-was-xml': Text;
  'workbook-was-csv': Text;
}
