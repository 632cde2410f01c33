import type { JSX } from 'preact';
import type { Problem } from '../../engine/problems/problem';
import type { FileResult } from '../../jobs/batch/results';
import { describe, t } from '../state/language';

const MAX_LISTED_PROBLEMS = 20;

interface ProblemListProps {
  title: string;
  files: readonly FileResult[];
  problemsOf: (file: FileResult) => readonly Problem[];
}

export function ProblemList({ title, files, problemsOf }: ProblemListProps): JSX.Element | null {
  const rows = files.flatMap((file) => problemsOf(file).map((problem) => [file.input, problem] as const));
  if (rows.length === 0) return null;
  const more = rows.length - MAX_LISTED_PROBLEMS;
  return (
    <div class="stack tight">
      <h3>{title}</h3>
      <ul class="batch-problems" aria-label={title}>
        {rows.slice(0, MAX_LISTED_PROBLEMS).map(([file, problem], index) => (
          <li key={index}>
            <strong>{file}</strong>: {describe(problem)}
          </li>
        ))}
      </ul>
      {more > 0 && <p class="muted">{t('conflictList.more', { count: more })}</p>}
    </div>
  );
}
