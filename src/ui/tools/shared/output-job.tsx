import type { ComponentChildren, JSX } from 'preact';
import { download } from '../../../storage/download';
import { createSpool, type Spool } from '../../../storage/spool';
import type { TaskControl } from '../../../workers/bridge';
import { JobStatus } from '../../components/job-status';
import { Notice } from '../../components/notice';
import { shortcut } from '../../state/keyboard';
import { Job } from '../../state/job';
import { t } from '../../state/language';

interface Output {
  output: Blob;
  /** The download's file name. */
  name: string;
  /** For a result that is read on the screen, and downloaded only on request. */
  staysOnScreen?: boolean;
}

/** A job that writes to a spool and downloads its output. The spool lasts until the next run or `reset`. */
export class OutputJob<Result extends Output> extends Job<Result> {
  private spool: Spool | undefined;

  /** `total` is what the worker's progress counts up to. */
  async run(total: number, work: (spoolId: string, control: TaskControl) => Promise<Result>): Promise<void> {
    this.reset();
    const result = await this.start(
      async (control) => {
        const spool = await createSpool();
        if (control.signal.aborted) spool.dispose();
        else this.spool = spool;
        return work(spool.id, control);
      },
      { total, hold: true },
    );
    if (result && !result.staysOnScreen) download(result.output, result.name);
  }

  override reset(): void {
    super.reset();
    this.spool?.dispose();
    this.spool = undefined;
  }
}

interface RunPanelProps<Result extends Output> {
  job: OutputJob<Result>;
  /** The button's text. */
  label: string;
  disabled: boolean;
  onRun: () => void;
  /** What to say about a result, below the name of its download. */
  children?: (result: Result) => ComponentChildren;
}

/** The button that starts an `OutputJob`, then its progress, its problem or its result. */
export function RunPanel<Result extends Output>({
  job,
  label,
  disabled,
  onRun,
  children,
}: RunPanelProps<Result>): JSX.Element {
  const result = job.value;
  return (
    <>
      {/* A disabled button would drop the keyboard focus while the job runs. */}
      <button
        type="button"
        class="primary tool-run"
        {...shortcut('run')}
        disabled={disabled}
        aria-disabled={job.running || undefined}
        onClick={() => job.running || onRun()}
      >
        {label}
      </button>
      <JobStatus job={job} label={t('tools.working')} />
      <div class="stack tight" role="status">
        {result && (
          <>
            <Notice tone="success">
              <div class="row spread">
                <p>
                  {result.staysOnScreen ? t('tools.done') : t('result.downloaded', { name: result.name })}
                </p>
                <button
                  type="button"
                  class="small"
                  {...shortcut('save')}
                  onClick={() => download(result.output, result.name)}
                >
                  {t(result.staysOnScreen ? 'tools.download' : 'result.again')}
                </button>
              </div>
            </Notice>
            {children?.(result)}
          </>
        )}
      </div>
    </>
  );
}
