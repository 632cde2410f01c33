import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { JobStatus, ProgressBar } from '../components/job-status';
import { Notice } from '../components/notice';
import { shortcut } from '../state/keyboard';
import { t } from '../state/language';
import { asksInPlan, CheckTables, CheckVerdict } from './check-view';
import { checkJob, shownCheck } from './checking';
import { inputFolder, outputFolder } from './choices';
import { planJob, shownPlan } from './planning';
import { ResultNotice, ResultTables } from './result-view';
import { cancelRun, runJob, runProgress, startBatch } from './running';
import { Step } from './step';

const STEP = 4;

function placeNote(): string {
  const folder = outputFolder.value?.name;
  return folder === undefined ? t('batch.hint.zip') : t('batch.hint.folder', { folder });
}

function Progress(): JSX.Element {
  const progress = runProgress.value;
  const label = !progress
    ? t('batch.plan.working')
    : progress.packing
      ? t('batch.packing')
      : t('batch.progress', { ...progress });
  return <ProgressBar label={label} fraction={progress?.fraction} onCancel={cancelRun} />;
}

function showStep(number: number): void {
  document.getElementById(`step-${number}`)!.parentElement!.scrollIntoView();
}

/** The verdict and the main button, which stay in view at the foot of the window. */
export function RunBar(): JSX.Element {
  const [plan, check, result] = [shownPlan.value, shownCheck.value, runJob.value];
  const busy = runJob.running || planJob.running || checkJob.running;
  const verdict = !busy && !result && !plan?.conflict ? check : undefined;
  return (
    <div class="batch-bar">
      <div class="stack tight">
        <div role="status">{verdict && <CheckVerdict check={verdict} />}</div>
        {checkJob.state.value.status === 'cancelled' ? (
          <Notice tone="warning">{t('batch.check.cancelled')}</Notice>
        ) : (
          <JobStatus job={checkJob} label={t('batch.check.working')} />
        )}
        {runJob.running ? <Progress /> : <JobStatus job={runJob} label="" />}
        {!busy && result && <p class="muted">{t('batch.finished')}</p>}
        {!busy && (!plan || plan.conflict) && (
          <p class="muted">{t(inputFolder.value ? 'batch.blocked' : 'batch.waiting')}</p>
        )}
      </div>
      {!busy && !result && inputFolder.value && (
        <button
          type="button"
          class="quiet"
          onClick={() => showStep(verdict && !asksInPlan(verdict.plan) ? STEP : STEP - 1)}
        >
          {t('batch.check.show')}
        </button>
      )}
      {/* A disabled button would drop the keyboard focus while the job runs. */}
      <button
        type="button"
        class="primary"
        {...shortcut('run', !result?.zip && 'save')}
        disabled={!plan || plan.conflict !== undefined}
        aria-disabled={busy || undefined}
        onClick={() => !busy && void startBatch()}
      >
        {t('batch.start')}
      </button>
    </div>
  );
}

export function RunStep(): JSX.Element {
  const [check, result] = [shownCheck.value, runJob.value];
  // She may have pressed the button from anywhere on the page.
  useEffect(() => void (result && showStep(STEP)), [result]);
  return (
    <Step number={STEP} title={t('batch.run.title')}>
      <div class="stack tight" role="status">
        {result && <ResultNotice result={result} />}
      </div>
      {result ? <ResultTables result={result} /> : <p class="muted">{placeNote()}</p>}
      {check && <CheckTables check={check} />}
    </Step>
  );
}
