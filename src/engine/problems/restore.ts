import type { NoFacts } from './convert';

export interface RestoreProblems {
  'not-a-log': { file: string };
  'log-too-new': { file: string; version: string };
  'log-damaged': { file: string; line: number };
  'log-incomplete': { file: string };
  'log-mismatch': { log: string; file: string };
  'log-other-encoding': { file: string; logged: string; encoding: string };
  'not-in-encoding': { encoding: string; line: number; column: number };
  'character-not-held': { character: string; line: number; column: number; encoding: string };
  'verify-failed': { line: string };

  // Warnings
  'invalid-bytes-restored': NoFacts;
}
