import type { JSX } from 'preact';
import { verdictOf } from '../../engine/record/report';
import { logName } from '../../settings/output-name';
import { download } from '../../storage/download';
import { Icon } from '../components/icon';
import { JobStatus } from '../components/job-status';
import { Notice, ProblemNotice } from '../components/notice';
import { onDemand } from '../components/on-demand';
import { OutputNameField } from '../settings/output-name-field';
import { exampleName } from '../settings/pattern-field';
import { shortcut } from '../state/keyboard';
import { encodingLabel, formatSize, t } from '../state/language';
import { namePattern, namePreset } from '../state/settings';
import { OutputNotes } from './output-notes';
import { remediesFor } from './remedies';
import { inputFile, previewJob, runJob, type RunResult, startRun } from './session';
import { Step } from './step';

const SaveToFolder = onDemand(async () => (await import('./save-to-folder')).SaveToFolder);

function Result({ result: { report, name, output, log } }: { result: RunResult }): JSX.Element {
  const { replaced, attention } = verdictOf(report.counts);
  const facts = [
    encodingLabel(report.output.encoding),
    formatSize(output.size),
    t(report.output.bom ? 'reading.bom' : 'result.noBom'),
    report.output.newline === 'keep'
      ? t('result.newlinesKept')
      : t('reading.newlines', { styles: report.output.newline.toUpperCase() }),
  ];
  // Warnings that the preview shows are not said twice.
  const warnings = previewJob.value ? [] : report.warnings;
  return (
    <>
      <Notice
        tone={attention > 0 ? 'warning' : 'success'}
        title={attention > 0 ? t('result.attention', { count: attention }) : t('result.done')}
      >
        <p>{t('result.downloaded', { name })}</p>
        {attention > 0 && <p>{t('result.attention.detail')}</p>}
        {replaced > 0 && <p>{t('result.replaced', { count: replaced })}</p>}
        {log.size === 0 && <p>{t('result.unchanged')}</p>}
        <OutputNotes report={report} />
      </Notice>
      {warnings.map((warning, index) => (
        <ProblemNotice key={index} tone="warning" problem={warning} />
      ))}
      <p class="muted">{facts.join(' · ')}</p>
      {log.size > 0 && (
        <>
          <button type="button" onClick={() => download(log, logName(name))}>
            <Icon name="download" /> {t('result.log')}
          </button>
          <p class="muted">{t('result.log.help')}</p>
        </>
      )}
      <button type="button" class="small quiet" {...shortcut('save')} onClick={() => download(output, name)}>
        {t('result.again')}
      </button>
    </>
  );
}

export function ResultStep(): JSX.Element {
  const file = inputFile.value;
  const result = runJob.value;
  const unresolved = previewJob.value ? verdictOf(previewJob.value.report.counts).attention : 0;
  return (
    <Step number={3} title={t('result.title')}>
      <OutputNameField exampleFile={file?.name} />
      {/* A disabled button would drop the keyboard focus while the job runs. */}
      <button
        type="button"
        class="primary large"
        {...shortcut('run', !result && 'save')}
        disabled={!file || !exampleName(namePattern.value, namePreset.value, file.name).name}
        aria-disabled={runJob.running || undefined}
        onClick={() => void startRun()}
      >
        {t('result.run')}
      </button>
      {file && <SaveToFolder />}
      <JobStatus job={runJob} label={t('result.working')} remedies={remediesFor} />
      <div class="stack tight" role="status">
        {result && <Result result={result} />}
      </div>
      {/* The verdict may be out of sight when Run is in reach. */}
      {!result && unresolved > 0 && (
        <Notice tone="warning">{t('result.checkFirst', { count: unresolved })}</Notice>
      )}
      {!result && <p class="muted">{t('result.hint')}</p>}
    </Step>
  );
}
