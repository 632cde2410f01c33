import { effect, signal, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import type { RestoreReport } from '../../../engine/tools/restore/restore';
import { splitExtension } from '../../../settings/output-name';
import { runInWorker } from '../../../workers/bridge';
import { useFileDrop } from '../../components/file-drop';
import { ProblemNotice } from '../../components/notice';
import { t } from '../../state/language';
import { FileField, FileInput, ToolInput } from '../shared/file-input';
import { BomKeepingField, BomKeepingOutput } from '../shared/output-encoding';
import { OutputJob, RunPanel } from '../shared/output-job';

const input = new ToolInput();
const log = signal<File | undefined>(undefined);
const output = new BomKeepingOutput(input);
const job = new OutputJob<{ output: Blob; name: string; report: RestoreReport }>();

// A result on screen always belongs to the files and settings beside it.
effect(() => {
  void [input.file.value, input.encoding.value, log.value, output.encoding.value];
  untracked(() => job.reset());
});

/** The output and its log may be dropped together. A browser numbers a second download, as in `.changes (1).csv`. */
function takeFiles(files: File[]): void {
  for (const file of files) (/\.changes( ?\(\d+\))?\.csv$/i.test(file.name) ? log : input.file).value = file;
}

function run(): void {
  const file = input.file.value!;
  const request = {
    file,
    log: log.value,
    inputEncoding: input.encoding.value,
    outputEncoding: output.encoding.value,
  };
  void job.run(file.size, async (spoolId, control) => ({
    ...(await runInWorker('restore', 'restore', { ...request, spoolId }, control)),
    name: splitExtension(file.name).join('_restored'),
  }));
}

export function RestoreTool(): JSX.Element {
  useFileDrop(takeFiles);
  return (
    <>
      <FileInput input={input} label={t('restore.converted')} />
      <div class="fields">
        <FileField
          label={t('restore.log')}
          choose={t('restore.log.choose')}
          accept=".csv"
          file={log.value}
          onFile={(file) => (log.value = file)}
        />
        <BomKeepingField output={output} file={input.file.value} />
      </div>
      <div class="row">
        <p class="muted">{t(log.value ? 'restore.withLog' : 'restore.withoutLog')}</p>
        {log.value && (
          <button type="button" class="small quiet" onClick={() => (log.value = undefined)}>
            {t('restore.log.remove')}
          </button>
        )}
      </div>
      <RunPanel
        job={job}
        label={t('restore.run')}
        disabled={!input.file.value || !output.isSettled.value}
        onRun={run}
      >
        {({ report }) => (
          <>
            <p>{t(`restore.done.${report.method}`, { count: report.restored })}</p>
            {report.warnings.map((warning) => (
              <ProblemNotice key={warning.code} tone="warning" problem={warning} />
            ))}
          </>
        )}
      </RunPanel>
    </>
  );
}
