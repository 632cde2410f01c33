import type { NoFacts } from './convert';
import type { FindingCause } from './findings';

export interface TableProblems {
  'destination-not-found': { name: string; folder: string; known: string[] };
  'destination-is-rules': { file: string };
  'destination-unknown-key': { file: string; column: string; key: string; nearest: string };
  'destination-bad-value': { file: string; column: string; key: string; value: string; expected: string };
  'destination-misplaced-key': { file: string; column: string; key: string; needs: string };
  'destination-duplicate-column': { file: string; column: string };
  'destination-overflow-cycle': { file: string; columns: string[] };
  'destination-bad-pattern': { file: string; column: string; pattern: string; detail: string };
  'unknown-output-column': { option: string; name: string; known: string[] };
  'unknown-input-column': { option: string; name: string; header: string[] };
  'needs-columns': { option: string };
  'no-header': { names: string[]; header: string[] };
  'no-row-at-line': { line: number };
  'columns-missing': { names: string[]; name: string; header: string[] };
  'column-ambiguous': { name: string; headers: string[] };
  'joined-number': { name: string };
  'bad-constant': { name: string; value: string; because: FindingCause };
  'no-rows-in-markup': NoFacts;
  'no-data-rows': NoFacts;
  'hidden-rows': { count: number };
  'too-many-columns': { line: number; limit: number };
  'too-many-unique': { name: string; limit: number };
  'too-many-rows': { limit: number };
  'workbook-name': { name: string };
  'excel-rows': { limit: number };
  'excel-cell': { cell: string; length: number; limit: number };
  'edits-no-header': { file: string };
  'edits-bad-row': { file: string; line: number };
  'edits-spaces': { file: string; line: number };
  'edits-too-new': { file: string; version: string };
  'edits-with-several': NoFacts;
  'edit-repeated': { line: number; field: string };
  'edit-stale': { line: number; field: string; before: string; found: string };
  'edit-unplaced': { line: number; field: string };
  findings: { count: number };

  // Warnings
  'header-tie': { line: number; other: number };
  'totals-row': { line: number; count: number; word: string };
  'street-too-long': { name: string; limit: number; count: number; lines: string };
  'alias-passed-over': { name: string; other: string; line: number };
  'address-part-dropped': { name: string; part: string; line: number };
  'spaces-around': { name: string; count: number; line: number };
  'nothing-to-skip': { lines: string };
  'constant-changed': { name: string; before: string; after: string };
}
