export interface StorageProblems {
  'input-changed': { file: string };
}
