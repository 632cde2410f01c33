import type { JSX } from 'preact';
import { MIXED } from '../../engine/codecs/registry';
import type { Candidate } from '../../engine/detect/detection';
import { encodingForLabel } from '../../engine/detect/labels';
import { EncodingSelect } from '../components/encoding-select';
import { Field } from '../components/field';
import { VisibleText } from '../components/glyph';
import { JobStatus } from '../components/job-status';
import { Notice, ProblemNotice } from '../components/notice';
import { encodingLabel, t } from '../state/language';
import {
  askAgain,
  confirmEncoding,
  detectJob,
  estimate,
  inputEncoding,
  provisional,
  QUESTION_ID,
  reminded,
} from './question';
import './detect.css';

/** The list of encodings. An estimate is marked as one until she confirms it. */
export function InputEncodingField(): JSX.Element {
  return (
    <div class="encoding-choice">
      <Field label={t('option.inputEncoding')}>
        {(control) => (
          <EncodingSelect
            {...control}
            aria-describedby={estimate.value && 'estimate-mark'}
            value={inputEncoding.value}
            blank="auto"
            offersMixed
            onChange={confirmEncoding}
          />
        )}
      </Field>
      {estimate.value && (
        <span id="estimate-mark" class="badge">
          {t('detect.estimate.certain')}
        </span>
      )}
    </div>
  );
}

function CandidateCard({ candidate, isBest }: { candidate: Candidate; isBest: boolean }): JSX.Element {
  const encoding = encodingLabel(candidate.encoding);
  const percent = Math.round(candidate.confidence * 100);
  function confirm(): void {
    // This button is about to go, and the keyboard focus must not go with it.
    document.getElementById('main-button')?.focus({ preventScroll: true });
    confirmEncoding(candidate.encoding);
  }
  return (
    <li class={isBest ? 'candidate best' : 'candidate'}>
      <div class="row spread">
        <p>
          <strong>{encoding}</strong>{' '}
          <span class="muted">{t('detect.confidence', { percent: percent || '<1' })}</span>
        </p>
        <button
          type="button"
          class={isBest ? 'primary' : 'small'}
          aria-label={`${t('detect.confirm')}: ${encoding}`}
          onClick={confirm}
        >
          {t('detect.confirm')}
        </button>
      </div>
      <div class="candidate-sample">
        {candidate.sample.split('\n').map((line, index) => (
          <div key={index}>
            <VisibleText text={line} />
          </div>
        ))}
      </div>
    </li>
  );
}

/** The estimate, its reason, and the same lines under each candidate. */
export function EncodingQuestion(): JSX.Element {
  const detection = detectJob.value ?? provisional.value;
  const verdict = detectJob.value ? (detection?.certain ? 'certain' : 'uncertain') : 'provisional';
  return (
    <div
      id={QUESTION_ID}
      class="stack tight"
      role="group"
      aria-labelledby={`${QUESTION_ID}-title`}
      tabIndex={-1}
    >
      <h2 id={`${QUESTION_ID}-title`}>{t('detect.question')}</h2>
      <div class="stack tight" role="status">
        {reminded.value && <Notice tone="warning">{t('detect.reminder')}</Notice>}
        {detection && !detection.problem && (
          <p>
            <span class="badge">{t(`detect.estimate.${verdict}`)}</span>{' '}
            {t(`detect.reason.${detection.reason}`)}
          </p>
        )}
      </div>
      {detection?.problem && <ProblemNotice problem={detection.problem} />}
      {detection && detection.candidates.length > 0 && (
        <ul class="candidates">
          {detection.candidates.map((candidate, index) => (
            <CandidateCard key={candidate.encoding} candidate={candidate} isBest={index === 0} />
          ))}
        </ul>
      )}
      <p class="muted">{t('detect.notListed')}</p>
      <JobStatus job={detectJob} label={t('detect.checking')} />
    </div>
  );
}

/** Warns when the file is read in another encoding than the one that detection is sure of. */
export function Disagreement(): JSX.Element {
  const detection = detectJob.value;
  const chosen = inputEncoding.value;
  const fits =
    detection?.candidates.slice(0, detection.certain ? 1 : undefined).map(({ encoding }) => encoding) ?? [];
  const agrees =
    detection?.reason === 'ascii' ||
    fits.some((name) =>
      chosen === MIXED.name
        ? ['cp932', 'utf-8'].includes(encodingForLabel(name) ?? name)
        : encodingForLabel(name) === encodingForLabel(chosen),
    );
  return (
    <div aria-live="polite">
      {fits.length > 0 && !agrees && (
        <Notice tone="warning">
          <p>{t('detect.disagrees', { chosen: encodingLabel(chosen), detected: encodingLabel(fits[0]) })}</p>
          <div class="row notice-actions">
            <button type="button" class="small" onClick={askAgain}>
              {t('detect.compare')}
            </button>
          </div>
        </Notice>
      )}
    </div>
  );
}
