import type { NoFacts } from './convert';

export interface BatchProblems {
  'batch-empty': { folder: string };
  'batch-no-inputs': NoFacts;
  'batch-folder-missing': { folder: string };
  'batch-not-a-folder': { folder: string };
  'batch-collision': { first: string; second: string; file: string };
  'batch-lands-on-input': { input: string; file: string };
  'batch-outputs-exist': { count: number; file: string };
  'batch-failed': { count: number; list: string };
  'output-in-the-way': { file: string };
  'folder-denied': { folder: string };
  'folder-refuses-name': { file: string };
  'sheets-left-out': { count: number; sheets: string[] };
  'folder-picker-refused': NoFacts;
  'download-zip-too-large': { entries: number; size: string };
}
