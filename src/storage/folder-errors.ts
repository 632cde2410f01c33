import { type Problem, ProblemError } from '../engine/problems/problem';

export function errorName(error: unknown): string {
  return error instanceof Error ? error.name : '';
}

/** The browser's error about `file` in the chosen `folder`, as a problem. */
export function folderProblem(error: unknown, folder: string, file: string): Problem {
  if (error instanceof ProblemError) return error.problem;
  switch (errorName(error)) {
    case 'NotAllowedError':
    case 'SecurityError':
      return { code: 'folder-denied', folder };
    case 'NotFoundError':
      return file === '' ? { code: 'batch-folder-missing', folder } : { code: 'file-missing', file };
    case 'QuotaExceededError':
      return { code: 'no-space', file };
    case 'NoModificationAllowedError':
    case 'InvalidStateError':
      return { code: 'file-denied', file };
    case 'TypeMismatchError':
      return { code: 'output-in-the-way', file };
    case 'TypeError':
      if (/(^|\/)[\s~]|[\s~](\/|$)/.test(file)) return { code: 'folder-refuses-name', file };
      break;
  }
  return { code: 'file-failed', file, detail: error instanceof Error ? error.message : String(error) };
}
