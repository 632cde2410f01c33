import type { ComponentChildren, JSX } from 'preact';
import { Icon } from '../components/icon';
import { ProgressBar } from '../components/job-status';
import { awaitsAnswer, detectJob, showsQuestion } from '../detect/question';
import type { GridSummary } from '../grid/model';
import { purposeId } from '../purposes/purposes';
import { shortcut } from '../state/keyboard';
import { t } from '../state/language';
import { useBankVerdict } from './bank-verdict';
import { hasCautions } from './cautions';
import { leadToColumns, UNMATCHED } from './columns/unfilled-columns';
import { convertAndDownload, isBlocked, runJob, wasRefused } from './download';
import { useGarbling } from './garbling';
import { countOutputs, downloadName, plannedName, type Session } from './session';
import type { Verdict } from './verdict';

/** She knows how many people are in her list, so its header counts only where something is to be said of it. */
function countedRows({ rows, heading, markedHeading }: GridSummary): { rows: number; header: string } {
  if (heading === 0) return { rows, header: '' };
  return markedHeading > 0 || rows === heading
    ? { rows, header: t('verdict.withHeader') }
    : { rows: rows - heading, header: t('verdict.withoutHeader') };
}

function verdictOfRows(session: Session, summary: GridSummary): Verdict {
  const { toCheck, replaced, sheets } = summary;
  const { rows, header } = countedRows(summary);
  const scope = sheets.length > 1 ? t('verdict.sheets', { count: sheets.length }) : '';
  if (toCheck > 0) {
    const also = replaced > 0 ? t('verdict.alsoReplaced', { count: replaced }) : '';
    const text = t(rows === 1 ? 'verdict.toCheck.only' : 'verdict.toCheck', {
      scope,
      header,
      rows,
      count: toCheck,
      also,
    });
    const blocked = wasRefused.value ? 'verdict.refused' : 'verdict.blocked';
    return { tone: 'warning', text, detail: t(isBlocked(session) ? blocked : 'verdict.lossy') };
  }
  if (rows === 0) return { tone: 'warning', text: t('verdict.empty') };
  const text =
    replaced > 0
      ? t(rows === 1 ? 'verdict.replaced.only' : 'verdict.replaced', { scope, header, rows, count: replaced })
      : t('verdict.unchanged', { scope, header, count: rows });
  return hasCautions(session)
    ? { tone: 'warning', text, detail: t('verdict.cautions') }
    : { tone: 'success', text };
}

function verdictOf(session: Session): Verdict {
  const { scan, summary } = session.grid;
  const failed: Verdict = { tone: 'error', text: t('verdict.failed') };
  if (awaitsAnswer.value && showsQuestion.value)
    return detectJob.value?.candidates.length === 0 ? failed : { tone: 'info', text: t('verdict.asks') };
  const state = scan.value;
  if (!awaitsAnswer.value && state.status === 'failed') {
    if (!UNMATCHED.includes(state.problem.code)) return failed;
    const action = { label: t('verdict.columns.action'), run: leadToColumns };
    return { tone: 'warning', text: t('verdict.columns'), detail: t('verdict.columns.detail'), action };
  }
  return summary.value && !awaitsAnswer.value
    ? verdictOfRows(session, summary.value)
    : { tone: 'info', text: t('verdict.working') };
}

function outputNote(session: Session): ComponentChildren {
  const [name, count = 1] = [downloadName(session), countOutputs(session)];
  return name && t(count > 1 ? 'verdict.zip' : 'result.name.example', { example: name, count });
}

/** What the button will write, and the button. */
export function VerdictBar({ session }: { session: Session }): JSX.Element {
  const garbling = useGarbling(session, purposeId.value === 'repair');
  const ofRows = useBankVerdict(session, verdictOf(session));
  const { tone, text, detail, action } = garbling ?? ofRows;
  const scan = session.grid.scan.value;
  return (
    <div class={`verdict-bar ${tone}`}>
      <Icon name={tone} />
      <div class="verdict">
        <div role="status">
          <p class="verdict-text">{text}</p>
          {detail && <p class={wasRefused.value ? 'verdict-detail urged' : 'verdict-detail'}>{detail}</p>}
        </div>
        {scan.status === 'running' && <progress aria-label={t('verdict.working')} value={scan.progress} />}
      </div>
      {runJob.running ? (
        <ProgressBar
          label={t('result.working')}
          fraction={runJob.progress.value}
          onCancel={() => runJob.cancel()}
        />
      ) : (
        !action && tone !== 'error' && <p class="muted output-note">{outputNote(session)}</p>
      )}
      {/* A disabled button would drop the keyboard focus while the job runs. */}
      <button
        type="button"
        id="main-button"
        class="primary"
        {...shortcut('run', !runJob.value && 'save')}
        disabled={plannedName.value.problem !== undefined}
        aria-disabled={runJob.running || (action && !action.run) || undefined}
        onClick={() => (action ? action.run?.() : void convertAndDownload(session))}
      >
        {action?.label ?? t('result.run')}
      </button>
    </div>
  );
}
