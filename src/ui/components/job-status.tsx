import type { ComponentChildren, JSX } from 'preact';
import type { Problem } from '../../engine/problems/problem';
import type { Job } from '../state/job';
import { t } from '../state/language';
import { Notice, ProblemNotice } from './notice';
import './job-status.css';

interface ProgressProps {
  label: string;
  /** From 0 to 1, or undefined when unknown. */
  fraction: number | undefined;
  onCancel: () => void;
}

export function ProgressBar({ label, fraction, onCancel }: ProgressProps): JSX.Element {
  return (
    <div class="progress">
      <span>
        {label} {fraction !== undefined && `${Math.floor(fraction * 100)}%`}
      </span>
      <button type="button" class="small" onClick={onCancel}>
        {t('common.cancel')}
      </button>
      <progress aria-label={label} value={fraction ?? 0} />
    </div>
  );
}

interface JobStatusProps {
  job: Job<unknown>;
  /** Says what is going on while the job runs. */
  label: string;
  remedies?: (problem: Problem) => ComponentChildren;
}

/** A job's progress, its cancellation or its problem. Showing the result is left to the caller. */
export function JobStatus({ job, label, remedies }: JobStatusProps): JSX.Element | null {
  const state = job.state.value;
  switch (state.status) {
    case 'running':
      return <ProgressBar label={label} fraction={job.progress.value} onCancel={() => job.cancel()} />;
    case 'cancelled':
      return (
        <div role="status">
          <Notice tone="info">{t('problem.cancelled')}</Notice>
        </div>
      );
    case 'failed':
      return <ProblemNotice problem={state.problem}>{remedies?.(state.problem)}</ProblemNotice>;
    default:
      return null;
  }
}
