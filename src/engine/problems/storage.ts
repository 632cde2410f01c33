import type { NoFacts } from './convert';

export interface StorageProblems {
  'input-changed': { file: string };
  'input-is-folder': { file: string };
  'spool-full': NoFacts;
  'worker-crashed': NoFacts;
}
