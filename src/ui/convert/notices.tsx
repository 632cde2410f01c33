import type { JSX } from 'preact';
import type { Problem } from '../../engine/problems/problem';
import { foldName } from '../../settings/named';
import { VisibleText } from '../components/glyph';
import { JobStatus } from '../components/job-status';
import { Notice, ProblemNotice } from '../components/notice';
import { Disagreement } from '../detect/encoding-question';
import { hasUnsavedWork, openFile } from '../detect/open-file';
import { showsQuestion } from '../detect/question';
import { purposeId } from '../purposes/purposes';
import { activeDictionaryProblem } from '../rules/dictionary-list';
import { builtinNames } from '../state/destinations';
import { t } from '../state/language';
import { isPractising } from '../state/practice';
import { activeDestination, setOption } from '../state/settings';
import { BankNotices } from '../zengin/bank-notices';
import { missedMatchOf, toneOf, warningsOf } from './cautions';
import { exportJob, runJob } from './download';
import { remediesFor } from './remedies';
import { plannedName, screenOptions, type Session } from './session';

/** Windows' Shift_JIS keeps 髙 and ①, which many systems refuse. She decides, and nothing waits for it. */
function StrictJisOffer({ session }: { session: Session }): JSX.Element | null {
  const { beyondJis, scan } = session.grid;
  const applies =
    ['', 'system', 'draft'].includes(purposeId.value) &&
    screenOptions.value.outputEncoding === 'cp932' &&
    scan.value.status !== 'failed';
  if (!applies || beyondJis.value.length === 0) return null;
  return (
    <Notice tone="info">
      <p>
        <strong>
          <VisibleText text={beyondJis.value.join(' ')} />
        </strong>{' '}
        {t('strictJis.offer')}
      </p>
      <div class="row notice-actions">
        <button type="button" class="small" onClick={() => setOption('outputEncoding', 'shift_jis')}>
          {t('strictJis.action')}
        </button>
      </div>
    </Notice>
  );
}

function MissedMatchNotice({ session }: { session: Session }): JSX.Element | null {
  const text = missedMatchOf(session);
  if (!text) return null;
  return (
    <Notice tone="warning">
      <p>
        {text} {t('columns.missedMatch.where')}
      </p>
    </Notice>
  );
}

/** Edits that were made on another sheet, or imported from one, must not pass for applied. */
function UnusedEdits({ session: { grid } }: { session: Session }): JSX.Element | null {
  const written = grid.summary.value?.sheets.map(({ name }) => name);
  const sheets = grid.handEdits.value.flatMap(({ sheet }) =>
    sheet && written?.includes(sheet) === false ? sheet : [],
  );
  if (sheets.length === 0) return null;
  return (
    <Notice tone="warning">
      {t('edits.otherSheets', { count: sheets.length, sheets: [...new Set(sheets)] })}
    </Notice>
  );
}

function PracticeNotice(): JSX.Element {
  function end(): void {
    hasUnsavedWork.value = false;
    void openFile(undefined);
  }
  return (
    <Notice tone="info">
      <p>{t('practice.note')}</p>
      <button type="button" class="link" onClick={end}>
        {t('practice.end')}
      </button>
    </Notice>
  );
}

/** What concerns the file as a whole, with the buttons that would settle it. */
export function Notices({ session }: { session: Session }): JSX.Element {
  const scan = session.grid.scan.value;
  const run = runJob.state.value;
  const { destination } = screenOptions.value;
  const names = builtinNames.value;
  const isGone =
    destination !== '' &&
    !activeDestination.value &&
    names.length > 0 &&
    !names.includes(foldName(destination));
  const stop = scan.status === 'failed' && !showsQuestion.value ? scan.problem : undefined;
  const remedies = (problem: Problem): JSX.Element[] => remediesFor(problem, session);
  return (
    <div class="notices">
      {isPractising.value && <PracticeNotice />}
      {[plannedName.value.problem, activeDictionaryProblem.value, stop].map(
        (problem) =>
          problem && (
            <ProblemNotice key={problem.code} problem={problem}>
              {remedies(problem)}
            </ProblemNotice>
          ),
      )}
      {isGone && <Notice tone="error">{t('purpose.gone', { name: destination })}</Notice>}
      {!runJob.running && !(stop && run.status === 'failed') && (
        <JobStatus job={runJob} label={t('result.working')} remedies={remedies} />
      )}
      <JobStatus job={exportJob} label={t('changes.exporting')} />
      {!showsQuestion.value && <Disagreement />}
      {warningsOf(session).map((warning, index) => (
        <ProblemNotice key={index} tone={toneOf(warning)} problem={warning}>
          {remedies(warning)}
        </ProblemNotice>
      ))}
      <MissedMatchNotice session={session} />
      <UnusedEdits session={session} />
      <BankNotices grid={session.grid} />
      <StrictJisOffer session={session} />
    </div>
  );
}
