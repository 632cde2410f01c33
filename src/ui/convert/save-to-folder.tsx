import { signal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { verdictOf } from '../../engine/record/report';
import type { FileResult } from '../../jobs/batch/results';
import { logName } from '../../settings/output-name';
import { JobStatus } from '../components/job-status';
import { Notice, ProblemNotice } from '../components/notice';
import { confirmEstimate } from '../detect/question';
import type { Session } from './session';
import { Job } from '../state/job';
import { t } from '../state/language';
import { HAS_PICKERS } from '../saving/pickers';
import type { Saved } from './save-single';

const saveJob = new Job<Saved | null>();
const lastFolder = signal<FileSystemDirectoryHandle | undefined>(undefined);

async function recallLastFolder(): Promise<void> {
  const { recallFolder } = await import('../../storage/folders');
  lastFolder.value = await recallFolder('single-output');
}

async function save(current: Session, known?: FileSystemDirectoryHandle): Promise<void> {
  if (saveJob.running || !(await confirmEstimate())) return;
  await saveJob.start(
    async (control) => (await import('./save-single')).saveSingle(current, known, control),
    {
      total: 1,
      hold: true,
    },
  );
  await recallLastFolder();
}

function SavedFile({
  file,
  folder,
  verified,
}: {
  file: FileResult;
  folder: string;
  verified: boolean;
}): JSX.Element {
  if (file.problem) return <ProblemNotice problem={file.problem} />;
  const attention = file.counts ? verdictOf(file.counts).attention : 0;
  return (
    <Notice
      tone={attention > 0 ? 'warning' : 'success'}
      title={t('save.done', { name: file.parts ?? file.output, folder })}
    >
      {attention > 0 && <p>{t('result.attention.detail')}</p>}
      <p>
        {file.logged
          ? t(file.parts ? 'batch.result.logs' : 'save.log', { name: logName(file.output) })
          : t('result.unchanged')}
      </p>
      {verified && <p>{t('verify.done')}</p>}
    </Notice>
  );
}

/** The other way to get one file's result: into a folder, with its log beside it. */
export function SaveToFolder({ session }: { session: Session }): JSX.Element | null {
  const offered = HAS_PICKERS && session.settings.value !== undefined;
  useEffect(() => {
    if (offered) void recallLastFolder();
  }, [offered]);
  useSignalEffect(() => {
    void [session.settings.value, session.grid.options.value];
    if (saveJob.state.peek().status !== 'running') saveJob.reset();
  });
  if (!offered && !saveJob.running) return null;
  const last = lastFolder.value;
  const saved = saveJob.value;
  const busy = saveJob.running || undefined;
  return (
    <>
      <div class="row">
        {last && (
          <button type="button" class="small" aria-disabled={busy} onClick={() => void save(session, last)}>
            {t('save.toLast', { folder: last.name })}
          </button>
        )}
        <button type="button" class="small" aria-disabled={busy} onClick={() => void save(session)}>
          {t(last ? 'save.toOther' : 'save.toFolder')}
        </button>
      </div>
      <JobStatus job={saveJob} label={t('save.working')} />
      <div class="stack tight" aria-live="polite">
        {saved?.files.map((file) => (
          <SavedFile key={file.output} file={file} folder={saved.folder.name} verified={saved.verified} />
        ))}
      </div>
    </>
  );
}
