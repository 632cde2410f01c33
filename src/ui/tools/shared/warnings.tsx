import type { JSX } from 'preact';
import type { Problem } from '../../../engine/problems/problem';
import { ProblemNotice } from '../../components/notice';
import { t } from '../../state/language';

/** A join of thousands of parts can have a warning for each. */
const MAX_SHOWN = 20;

export function Warnings({ problems }: { problems: readonly Problem[] }): JSX.Element {
  return (
    <>
      {problems.slice(0, MAX_SHOWN).map((problem, index) => (
        <ProblemNotice key={index} tone="warning" problem={problem} />
      ))}
      {problems.length > MAX_SHOWN && (
        <p class="muted">{t('inspect.more', { count: problems.length - MAX_SHOWN })}</p>
      )}
    </>
  );
}
