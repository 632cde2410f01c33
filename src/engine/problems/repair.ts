export interface RepairProblems {
  'repair-workbook': { file: string };

  // Warnings
  'looks-garbled': { line: number; before: string; after: string };
  'beyond-repair': { count: number; line: number };
  'repair-unsure': { count: number; line: number };
  'repair-shifted-columns': { count: number; line: number };
  'repair-skipped': { line: number };
}
