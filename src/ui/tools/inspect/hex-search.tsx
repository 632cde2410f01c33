import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { ProblemError } from '../../../engine/problems/problem';
import { SEARCH_KINDS } from '../../../engine/tools/inspect/query';
import type { EncodedFile } from '../../../workers/features/inspect';
import { Field } from '../../components/field';
import { JobStatus } from '../../components/job-status';
import { Notice } from '../../components/notice';
import { t } from '../../state/language';
import { search, searchJob, showPlace } from './session';

const KINDS = [...SEARCH_KINDS, 'offset'] as const;
const EXAMPLES = { text: '髙橋', codes: 'U+9AD9', bytes: 'FB FC', offset: '1024, 0x400' };
const MAX_QUERY_UNITS = 1024;

const kind = signal<(typeof KINDS)[number]>('text');
const query = signal('');

function goToOffset(typed: string, size: number): void {
  const digits = typed.normalize('NFKC').replace(/[\s,]/g, '');
  const offset = /^(\d+|0x[\da-f]+)$/i.test(digits) ? Number(digits) : undefined;
  if (offset !== undefined && offset < size) return void showPlace({ offset });
  const malformed = new ProblemError({ code: 'bad-search', query: typed, example: EXAMPLES.offset });
  void searchJob.start(() => (offset === undefined ? Promise.reject(malformed) : Promise.resolve(undefined)));
}

export function HexSearch({ shown }: { shown: EncodedFile }): JSX.Element {
  function onSubmit(event: Event): void {
    event.preventDefault();
    if (query.value === '') return;
    if (kind.value === 'offset') goToOffset(query.value, shown.file.size);
    else void search(shown, kind.value, query.value);
  }
  const foundNothing = searchJob.state.value.status === 'done' && !searchJob.value;
  return (
    <>
      <form class="hex-search" role="search" onSubmit={onSubmit}>
        <Field label={t('hex.kind')}>
          {(control) => (
            <select
              {...control}
              value={kind.value}
              onChange={(event) => (kind.value = KINDS[event.currentTarget.selectedIndex])}
            >
              {KINDS.map((each) => (
                <option key={each} value={each}>
                  {t(`hex.kind.${each}`)}
                </option>
              ))}
            </select>
          )}
        </Field>
        <Field label={t('hex.query')}>
          {(control) => (
            <input
              {...control}
              type="text"
              maxLength={MAX_QUERY_UNITS}
              spellcheck={false}
              autocomplete="off"
              placeholder={EXAMPLES[kind.value]}
              value={query.value}
              onInput={(event) => (query.value = event.currentTarget.value)}
            />
          )}
        </Field>
        <button type="submit">{t('hex.next')}</button>
      </form>
      <JobStatus job={searchJob} label={t('hex.searching')} />
      <div role="status">{foundNothing && <Notice tone="info">{t('hex.notFound')}</Notice>}</div>
    </>
  );
}
