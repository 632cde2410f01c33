import { type Problem, ProblemError } from '../../engine/problems/problem';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

function fileProblem(error: unknown, file: string, action: 'read' | 'write'): Problem {
  switch (errorCode(error)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return { code: action === 'read' ? 'file-missing' : 'folder-missing', file };
    case 'EISDIR':
      return { code: 'file-is-folder', file };
    case 'EACCES':
    case 'EPERM':
    case 'EROFS':
      return { code: 'file-denied', file };
    case 'EBUSY':
      return { code: 'file-busy', file };
    case 'ENOSPC':
    case 'EDQUOT':
    case 'EFBIG':
      return { code: 'no-space', file };
    case 'EPIPE':
    case 'EOF': // Windows
      return { code: 'pipe-closed' };
    default:
      return { code: 'file-failed', file, detail: error instanceof Error ? error.message : String(error) };
  }
}

/** The operating system's error as a problem that names the file. */
export function fileError(error: unknown, file: string, action: 'read' | 'write'): ProblemError {
  return error instanceof ProblemError ? error : new ProblemError(fileProblem(error, file, action));
}

export function withFile<Result>(file: string, action: 'read' | 'write', work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw fileError(error, file, action);
  }
}
