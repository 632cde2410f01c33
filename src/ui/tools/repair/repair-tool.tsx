import { batch, effect, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Problem } from '../../../engine/problems/problem';
import type { RepairReport } from '../../../engine/tools/repair/repair';
import { logName, splitExtension } from '../../../settings/output-name';
import { download } from '../../../storage/download';
import { runInWorker } from '../../../workers/bridge';
import type { RepairPreview, RepairRequest } from '../../../workers/features/repair';
import { useFileDrop } from '../../components/file-drop';
import { Icon } from '../../components/icon';
import { JobStatus } from '../../components/job-status';
import { Notice } from '../../components/notice';
import { openFile } from '../../detect/open-file';
import { choosePurpose } from '../../purposes/purposes';
import { Job } from '../../state/job';
import { encodingLabel, t } from '../../state/language';
import { handoff } from '../handoff';
import { FileInput, ToolInput } from '../shared/file-input';
import { BomKeepingField, BomKeepingOutput } from '../shared/output-encoding';
import { OutputJob, RunPanel } from '../shared/output-job';
import { Warnings } from '../shared/warnings';
import { RepairList } from './repair-list';

const MAX_OFFERED_ENCODINGS = 4;

const input = new ToolInput();
const output = new BomKeepingOutput(input);
const previewJob = new Job<RepairPreview>();
const job = new OutputJob<{ output: Blob; log: Blob; name: string; report: RepairReport }>();

function currentRequest(): RepairRequest | undefined {
  const request = { inputEncoding: input.encoding.value, outputEncoding: output.encoding.value };
  const file = input.file.value;
  return file && output.isSettled.value ? { ...request, file } : undefined;
}

// What is on screen always belongs to the file and settings beside it.
effect(() => {
  const request = currentRequest();
  untracked(() => {
    job.reset();
    if (!request) return previewJob.reset();
    const total = request.file.size;
    void previewJob.start((control) => runInWorker('repair', 'previewRepair', request, control), { total });
  });
});

function open(file: File, encoding: string): void {
  batch(() => {
    input.file.value = file;
    input.encoding.value = encoding;
  });
}

function run(): void {
  const request = currentRequest()!;
  void job.run(request.file.size, async (spoolId, control) => ({
    ...(await runInWorker('repair', 'repair', { ...request, spoolId }, control)),
    name: splitExtension(request.file.name).join('_repaired'),
  }));
}

function remediesFor(problem: Problem): JSX.Element[] {
  const candidates = problem.code === 'encoding-uncertain' ? problem.candidates : [];
  return candidates.slice(0, MAX_OFFERED_ENCODINGS).map((name) => (
    <button key={name} type="button" class="small" onClick={() => (input.encoding.value = name)}>
      {t('remedy.readAs', { encoding: encodingLabel(name) })}
    </button>
  ));
}

function SoundFile(): JSX.Element {
  return (
    <Notice tone="info" title={t('repair.sound')}>
      <p>{t('repair.sound.why')}</p>
      <p>
        <a
          href="#/convert"
          onClick={() => void openFile(input.file.value).then((opened) => opened && choosePurpose('excel'))}
        >
          {t('repair.sound.convert')}
        </a>
      </p>
    </Notice>
  );
}

function Verdict({ report }: { report: RepairReport }): JSX.Element {
  const { repaired, partial, inputEncoding } = report;
  if (report.lacksOnlyBom) return <SoundFile />;
  return (
    <Notice
      tone={partial > 0 ? 'warning' : 'info'}
      title={repaired > 0 ? t('repair.found', { count: repaired }) : t('repair.nothing')}
    >
      {partial > 0 && <p>{t('repair.partial', { count: partial })}</p>}
      <p>
        {t('repair.readAs', { encoding: encodingLabel(inputEncoding) })} {repaired > 0 && t('repair.review')}
      </p>
    </Notice>
  );
}

export function RepairTool(): JSX.Element {
  const handed = handoff.value;
  const preview = previewJob.value;
  useFileDrop(([file]) => (input.file.value = file));
  useEffect(() => {
    if (!handed) return;
    handoff.value = undefined;
    open(handed.file, handed.encoding);
  }, [handed]);
  return (
    <>
      <FileInput input={input} label={t('repair.file')} />
      <JobStatus job={previewJob} label={t('repair.looking')} remedies={remediesFor} />
      <div class="stack tight" role="status">
        {preview && <Verdict report={preview.report} />}
        {preview && <Warnings problems={preview.report.warnings} />}
      </div>
      {preview && preview.report.repaired > 0 && <RepairList preview={preview} />}
      <div class="fields">
        <BomKeepingField output={output} file={preview?.report.repaired ? input.file.value : undefined} />
      </div>
      <RunPanel job={job} label={t('repair.run')} disabled={!preview?.report.repaired} onRun={run}>
        {({ log, name }) => (
          <div class="row">
            <button type="button" onClick={() => download(log, logName(name))}>
              <Icon name="download" /> {t('result.log')}
            </button>
            <p class="muted">{t('repair.log.help')}</p>
          </div>
        )}
      </RunPanel>
    </>
  );
}
