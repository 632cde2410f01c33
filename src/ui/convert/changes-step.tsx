import type { JSX } from 'preact';
import { type Report, verdictOf } from '../../engine/record/report';
import type { Preview } from '../../workers/features/convert';
import { JobStatus } from '../components/job-status';
import { Notice, ProblemNotice } from '../components/notice';
import { onDemand } from '../components/on-demand';
import { FoldedOptions, OptionField, optionsOfGroup } from '../components/options-form';
import { shortcut } from '../state/keyboard';
import { encodingLabel, t } from '../state/language';
import { options } from '../state/settings';
import { OutputNotes } from './output-notes';
import { remediesFor } from './remedies';
import { RuleFileField } from './rule-file-field';
import { exportJob, inputFile, previewJob, shownPreview, startPreview } from './session';
import { Step } from './step';

const PreviewView = onDemand(async () => (await import('./preview-view')).PreviewView);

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

function Findings({ preview: { report, changes } }: { preview: Preview }): JSX.Element {
  return (
    <>
      {(report.findingCount === 0 || changes.length > 0) && <Verdict report={report} />}
      {report.fixedWidth && (
        <Notice tone="info">
          <OutputNotes report={report} />
        </Notice>
      )}
      {report.warnings.map((warning, index) => (
        <ProblemNotice key={index} tone="warning" problem={warning}>
          {remediesFor(warning)}
        </ProblemNotice>
      ))}
    </>
  );
}

export function ChangesStep(): JSX.Element {
  const preview = shownPreview.value;
  const isStale = preview !== previewJob.value;
  const status = <JobStatus job={previewJob} label={t('changes.working')} remedies={remediesFor} />;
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
      <div class="preview-bar">
        <button type="button" {...shortcut('preview')} disabled={!inputFile.value} onClick={startPreview}>
          {t('changes.preview')}
        </button>
        {/* In the place of the hint, so that a refresh moves nothing. */}
        {previewJob.running ? (
          status
        ) : (
          <p class="muted">{t(inputFile.value ? 'changes.automatic' : 'changes.waiting')}</p>
        )}
      </div>
      {!previewJob.running && status}
      <div role="status">
        {preview && (
          <div class="stack tight" inert={isStale}>
            <Findings preview={preview} />
          </div>
        )}
      </div>
      {preview && preview.changes.length + preview.report.findingCount > 0 && (
        <div class="stack" inert={isStale}>
          <PreviewView preview={preview} />
        </div>
      )}
      <JobStatus job={exportJob} label={t('changes.exporting')} />
    </Step>
  );
}
