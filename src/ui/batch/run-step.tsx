import type { JSX } from 'preact';
import { JobStatus, ProgressBar } from '../components/job-status';
import { Notice } from '../components/notice';
import { shortcut } from '../state/keyboard';
import { t } from '../state/language';
import { CheckTables, CheckVerdict } from './check-view';
import { checkJob, shownCheck } from './checking';
import { outputFolder } from './choices';
import { planJob, shownPlan } from './planning';
import { ResultNotice, ResultTables } from './result-view';
import { cancelRun, runJob, runProgress, startBatch } from './running';
import { Step } from './step';

function Progress(): JSX.Element {
  const progress = runProgress.value;
  const label = !progress
    ? t('batch.plan.working')
    : progress.packing
      ? t('batch.packing')
      : t('batch.progress', { ...progress });
  return <ProgressBar label={label} fraction={progress?.fraction} onCancel={cancelRun} />;
}

export function RunStep(): JSX.Element {
  const plan = shownPlan.value;
  const result = runJob.value;
  const folder = outputFolder.value?.name;
  const busy = runJob.running || planJob.running || checkJob.running;
  const check = shownCheck.value;
  return (
    <Step number={4} title={t('batch.run.title')}>
      <div role="status">{check && !busy && !result && <CheckVerdict check={check} />}</div>
      {checkJob.state.value.status === 'cancelled' ? (
        <Notice tone="warning">{t('batch.check.cancelled')}</Notice>
      ) : (
        <JobStatus job={checkJob} label={t('batch.check.working')} />
      )}
      {check && <CheckTables check={check} />}
      <div class="row batch-start">
        {/* A disabled button would drop the keyboard focus while the job runs. */}
        <button
          type="button"
          class="primary large"
          {...shortcut('run', !result?.zip && 'save')}
          disabled={!plan || plan.conflict !== undefined}
          aria-disabled={busy || undefined}
          onClick={() => !busy && void startBatch()}
        >
          {t('batch.start')}
        </button>
        <p class="muted">{folder === undefined ? t('batch.hint.zip') : t('batch.hint.folder', { folder })}</p>
      </div>
      {runJob.running ? <Progress /> : <JobStatus job={runJob} label="" />}
      <div class="stack tight" role="status">
        {result && <ResultNotice result={result} />}
      </div>
      {result && <ResultTables result={result} />}
    </Step>
  );
}
