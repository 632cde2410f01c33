import { useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { t } from '../state/language';
import { followPlan } from './checking';
import { recallFolders } from './choices';
import { FilesStep } from './files-step';
import { HAS_PICKERS } from '../saving/pickers';
import { PlanStep } from './plan-step';
import { planRequest, schedulePlan } from './planning';
import { RunBar, RunStep } from './run-step';
import { runJob } from './running';
import { SettingsStep } from './settings-step';
import './batch.css';

export function BatchScreen(): JSX.Element {
  useEffect(() => {
    if (HAS_PICKERS) void recallFolders();
  }, []);
  // Only while the screen is open: settings that change elsewhere should not set a folder being read.
  useSignalEffect(() => {
    void planRequest.value;
    if (runJob.state.peek().status !== 'running') schedulePlan();
  });
  useEffect(followPlan, []);
  return (
    <div class="stack batch">
      <div>
        <h1>{t('batch.title')}</h1>
        <p class="muted">{t('batch.lead')}</p>
      </div>
      <fieldset class="stack batch-setup" disabled={runJob.running}>
        <FilesStep />
        <SettingsStep />
        <PlanStep />
      </fieldset>
      <RunStep />
      <RunBar />
    </div>
  );
}
