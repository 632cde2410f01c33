import type { JSX } from 'preact';
import { verdictOf } from '../../engine/record/report';
import { Notice } from '../components/notice';
import { t } from '../state/language';
import { BatchPayments } from '../zengin/payments';
import { type BatchCheck, checkJob } from './checking';
import { decision } from './choices';
import { ColumnChoices, columnGroups } from './columns-view';
import { FindingsTable } from './findings-table';
import type { BatchPlan } from './planning';
import { ProblemList } from './problem-list';
import { runJob } from './running';
import { SummaryTable } from './summary-table';

/** The plan speaks of the sheets. */
const ONLY_INFORM = ['sheets-left-out', 'cp932-would-keep'];

/** Whether the plan, which may be out of view, has a question or a warning. */
export function asksInPlan(plan: BatchPlan): boolean {
  const isUndecided = plan.existing.size > 0 && decision.value === undefined;
  return (
    isUndecided || plan.tasks.some(({ input }) => input.reading?.doubtful || input.sheetsLeftOut?.length)
  );
}

/** What the button will do, over all the files. */
export function CheckVerdict({ check }: { check: BatchCheck }): JSX.Element {
  const { results } = check;
  const missed = columnGroups(check).flatMap((group) => (group.missed ? group.tasks : [])).length;
  const ready = results.withStatus('converted');
  const refused = results.withStatus('failed').length;
  const warned = ready.filter(({ warnings }) =>
    warnings.some(({ code }) => !ONLY_INFORM.includes(code)),
  ).length;
  const total = (kind: 'attention' | 'replaced'): number =>
    ready.reduce((sum, { counts }) => sum + verdictOf(counts!)[kind], 0);
  const [attention, replaced] = [total('attention'), total('replaced')];
  const outputs = ready.reduce((sum, { parts }) => sum + (parts?.length ?? 1), 0);
  const title = [
    refused > 0 && t('batch.check.refused', { count: refused }),
    attention > 0 && t('batch.check.attention', { count: attention }),
    missed > 0 && t('batch.check.missed', { count: missed }),
    asksInPlan(check.plan) && t('batch.check.plan'),
    warned > 0 && t('batch.check.warned', { count: warned }),
  ].filter(Boolean);
  return (
    <Notice tone={title.length > 0 ? 'warning' : 'success'} title={title.join(' ') || t('batch.check.ready')}>
      {outputs > 0 && (
        <p>
          {t('batch.check.outputs', { count: outputs })}{' '}
          {replaced > 0 && t('batch.check.replaced', { count: replaced })}
          {replaced + attention === 0 && t('batch.check.unchanged')}
        </p>
      )}
      <BatchPayments files={ready} />
    </Notice>
  );
}

export function CheckTables({ check }: { check: BatchCheck }): JSX.Element {
  const { files } = check.results;
  return (
    <div class="stack" aria-busy={checkJob.running}>
      <ColumnChoices check={check} />
      {/* A result lists the same. */}
      {!runJob.value && (
        <>
          <ProblemList
            title={t('batch.check.failures')}
            files={files}
            problemsOf={({ problem }) => (problem ? [problem] : [])}
          />
          <ProblemList
            title={t('batch.result.warnings')}
            files={files}
            problemsOf={({ warnings }) => warnings}
          />
        </>
      )}
      <FindingsTable check={check} />
      {check.summary.length > 0 && <SummaryTable check={check} />}
    </div>
  );
}
