import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { nameForSheet } from '../../engine/workbook/parts';
import { logName } from '../../settings/output-name';
import { download } from '../../storage/download';
import { runInWorker } from '../../workers/bridge';
import { Dialog } from '../components/dialog';
import { JobStatus } from '../components/job-status';
import { Tabs } from '../components/tabs';
import { t } from '../state/language';
import { ChangedSheetField, shownSheet } from './changed-sheet';
import { DiffView } from './diff-view';
import { exportFile, exportJob } from './download';
import { LogView } from './log-view';
import { plannedName, requestOf, type Session } from './session';
import { SummaryView } from './summary-view';
import { useJob } from './use-job';

const VIEWS = ['summary', 'diff', 'log'] as const;

/** Every change of the sheet that is shown: per character, before and after, and as the log. */
export function ChangesDialog({ session, onClose }: { session: Session; onClose: () => void }): JSX.Element {
  const { file, grid } = session;
  const [view, setView] = useState<(typeof VIEWS)[number]>('summary');
  const sheet = shownSheet(session);
  const name = nameForSheet(plannedName.value.name, sheet);
  const job = useJob(
    async (control) => runInWorker('convert', 'preview', { ...(await requestOf(session)), sheet }, control),
    [grid.options.value, session.settings.value, sheet],
    { total: file.size },
  );
  const preview = job.value;

  function exportLog(): void {
    void exportFile(session, logName(name), (request, control) =>
      runInWorker('convert', 'exportLog', { ...request, sheet }, control),
    );
  }
  function exportSummary(): void {
    void exportJob.start(async (control) =>
      download(
        await runInWorker('convert', 'exportSummary', preview!.report.summary, control),
        `${name}.summary.csv`,
      ),
    );
  }
  function show(line: number, field: number | undefined): void {
    onClose();
    // The dialog first gives the focus back to its button.
    requestAnimationFrame(() => void grid.goToLine(line, field));
  }
  return (
    <Dialog title={t('changes.title')} onClose={onClose}>
      <div class="stack wide-dialog">
        <ChangedSheetField session={session} />
        <JobStatus job={job} label={t('changes.working')} />
        {preview?.changes.length === 0 && <p>{t('changes.none')}</p>}
        {preview && preview.changes.length > 0 && (
          <Tabs
            label={t('changes.views')}
            tabs={VIEWS.map((id) => ({ id, title: t(`view.${id}`) }))}
            selected={view}
            onSelect={setView}
          >
            {view === 'summary' && (
              <SummaryView report={preview.report} onShow={show} onExport={exportSummary} />
            )}
            {view === 'diff' && <DiffView preview={preview} />}
            {view === 'log' && <LogView file={file} preview={preview} onExport={exportLog} />}
          </Tabs>
        )}
        <JobStatus job={exportJob} label={t('changes.exporting')} />
      </div>
    </Dialog>
  );
}
