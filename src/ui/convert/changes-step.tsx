import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Report, verdictOf } from '../../engine/convert/report';
import type { Preview } from '../../workers/features/convert';
import { JobStatus } from '../components/job-status';
import { Notice, ProblemNotice } from '../components/notice';
import { FoldedOptions, OptionField, optionsOfGroup } from '../components/options-form';
import { Tabs } from '../components/tabs';
import { encodingLabel, t } from '../state/language';
import { options } from '../state/settings';
import { DiffView } from './diff-view';
import { LogView } from './log-view';
import { OverflowView } from './overflow-view';
import { remediesFor } from './remedies';
import { RuleFileField } from './rule-file-field';
import { exportJob, inputFile, previewJob, startPreview } from './session';
import { Step } from './step';
import { SummaryView } from './summary-view';

const VIEWS = { summary: SummaryView, diff: DiffView, log: LogView } satisfies Record<
  string,
  (props: { preview: Preview }) => JSX.Element
>;
type View = keyof typeof VIEWS;

function Verdict({ report }: { report: Report }): JSX.Element {
  const { replaced, attention } = verdictOf(report.counts);
  const encoding = encodingLabel(report.output.encoding);
  if (attention > 0) {
    return (
      <Notice tone="warning" title={t('verdict.attention', { count: attention })}>
        <p>
          {t(
            options.value.strict && report.counts.fallback > 0
              ? 'verdict.strict'
              : 'verdict.attention.detail',
          )}
        </p>
        {replaced > 0 && <p>{t('verdict.alsoReplaced', { count: replaced })}</p>}
      </Notice>
    );
  }
  if (replaced > 0) {
    return (
      <Notice tone="info" title={t('verdict.replaced', { count: replaced })}>
        {t('verdict.replaced.detail')}
      </Notice>
    );
  }
  return (
    <Notice tone="success" title={t('verdict.unchanged')}>
      {t('verdict.unchanged.detail', { encoding })}
    </Notice>
  );
}

export function ChangesStep(): JSX.Element {
  const [view, setView] = useState<View>('summary');
  const preview = previewJob.value;
  const Content = VIEWS[view];
  return (
    <Step number={2} title={t('changes.title')}>
      <div class="fields">
        {optionsOfGroup('main')
          .filter((key) => key !== 'inputEncoding')
          .map((key) => (
            <OptionField key={key} name={key} />
          ))}
      </div>
      <RuleFileField />
      <FoldedOptions />
      <div class="row preview-bar">
        <button type="button" disabled={!inputFile.value} onClick={startPreview}>
          {t('changes.preview')}
        </button>
        <p class="muted">{t(inputFile.value ? 'changes.automatic' : 'changes.waiting')}</p>
      </div>
      <JobStatus job={previewJob} label={t('changes.working')} remedies={remediesFor} />
      <div class="stack tight" role="status">
        {preview && (preview.report.overflowCount === 0 || preview.changes.length > 0) && (
          <Verdict report={preview.report} />
        )}
        {preview?.report.warnings.map((warning, index) => (
          <ProblemNotice key={index} tone="warning" problem={warning}>
            {remediesFor(warning)}
          </ProblemNotice>
        ))}
      </div>
      {preview && preview.report.overflowCount > 0 && <OverflowView report={preview.report} />}
      {preview && preview.changes.length > 0 && (
        <Tabs
          label={t('changes.views')}
          tabs={(Object.keys(VIEWS) as View[]).map((id) => ({ id, title: t(`view.${id}`) }))}
          selected={view}
          onSelect={setView}
        >
          <Content preview={preview} />
        </Tabs>
      )}
      <JobStatus job={exportJob} label={t('changes.exporting')} />
    </Step>
  );
}
