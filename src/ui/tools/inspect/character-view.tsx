import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { CharacterBytes } from '../../../engine/tools/inspect/capacity';
import { runInWorker } from '../../../workers/bridge';
import { Checkbox, Field } from '../../components/field';
import { Glyph } from '../../components/glyph';
import { ProblemNotice } from '../../components/notice';
import { Job } from '../../state/job';
import { encodingLabel, t } from '../../state/language';
import { allEncodings } from './session';

/** Long enough to take a burst of typing as one change. */
const TYPING_DELAY_MS = 150;
const MAX_QUERY_UNITS = 64;

const query = signal('');
const job = new Job<CharacterBytes>();

export function CharacterView(): JSX.Element {
  const request = { query: query.value, allEncodings: allEncodings.value };
  useEffect(() => {
    if (request.query === '') return job.reset();
    const timer = setTimeout(
      () => void job.start((control) => runInWorker('inspect', 'character', request, control)),
      TYPING_DELAY_MS,
    );
    return () => clearTimeout(timer);
  }, [request.query, request.allEncodings]);
  const state = job.state.value;
  return (
    <>
      <div class="fields">
        <Field label={t('inspect.character')} help={t('inspect.character.help')}>
          {(control) => (
            <input
              {...control}
              type="text"
              maxLength={MAX_QUERY_UNITS}
              spellcheck={false}
              autocomplete="off"
              value={query.value}
              onInput={(event) => (query.value = event.currentTarget.value)}
            />
          )}
        </Field>
        <div role="status">{job.value && <Glyph text={job.value.text} />}</div>
      </div>
      <Checkbox
        label={t('inspect.allEncodings')}
        checked={allEncodings.value}
        onChange={(on) => (allEncodings.value = on)}
      />
      {state.status === 'failed' && <ProblemNotice problem={state.problem} />}
      {job.value && (
        <dl class="tool-facts wide">
          {job.value.encodings.map(({ encoding, bytes }) => (
            <div key={encoding}>
              <dt>{encodingLabel(encoding)}</dt>
              <dd>
                {bytes ? <code>{bytes}</code> : <span class="muted">{t('inspect.character.lacks')}</span>}
              </dd>
            </div>
          ))}
        </dl>
      )}
    </>
  );
}
