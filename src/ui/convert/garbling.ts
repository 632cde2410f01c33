import { runInWorker } from '../../workers/bridge';
import { awaitsAnswer, inputEncoding } from '../detect/question';
import { choosePurpose } from '../purposes/purposes';
import { describe, t } from '../state/language';
import { openTool } from '../tools/handoff';
import { isWorkbookFile } from '../workbook/opening';
import { convertAndDownload } from './download';
import type { Session } from './session';
import { useJob } from './use-job';
import type { Verdict } from './verdict';

function downloadAsWorkbook(session: Session): void {
  choosePurpose('excel');
  void convertAndDownload(session);
}

/**
 * The verdict for someone whose file looks garbled. Most such files are sound, and only misread by Excel, so a
 * repair would find nothing and a workbook is the cure.
 */
export function useGarbling(session: Session, isAsked: boolean): Verdict | undefined {
  const { file } = session;
  const encoding = inputEncoding.value;
  const ready = isAsked && !awaitsAnswer.value && !isWorkbookFile(file);
  const job = useJob(
    (control) =>
      runInWorker(
        'repair',
        'previewRepair',
        { file, inputEncoding: encoding, outputEncoding: 'utf-8' },
        control,
      ),
    [file, encoding],
    { ready },
  );
  if (!isAsked || awaitsAnswer.value) return undefined;
  if (isWorkbookFile(file))
    return { tone: 'info', text: t('garbled.workbook'), detail: t('garbled.workbook.detail') };
  const repair = { label: t('remedy.repair'), run: () => openTool('repair', { file, encoding }) };
  const toExcel = { label: t('garbled.toExcel'), run: () => downloadAsWorkbook(session) };
  const state = job.state.value;
  if (state.status === 'failed') return { tone: 'error', text: describe(state.problem), action: repair };
  const report = job.value?.report;

  if (!report) return { tone: 'info', text: t('verdict.working'), action: { label: t('result.run') } };
  if (report.repaired > 0)
    return { tone: 'warning', text: t('repair.found', { count: report.repaired }), action: repair };
  const detail = t(report.lacksOnlyBom ? 'garbled.misread' : 'garbled.nothing');
  return { tone: 'success', text: t('garbled.sound'), detail, action: toExcel };
}
