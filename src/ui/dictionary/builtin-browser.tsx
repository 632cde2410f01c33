import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { BUILTIN_CATEGORIES, type BuiltinCategory } from '../../engine/options';
import type { ListedEntry } from '../../engine/rules/builtin/listing';
import { runInWorker } from '../../workers/bridge';
import { Checkbox } from '../components/field';
import { JobStatus } from '../components/job-status';
import { Notice } from '../components/notice';
import { Job } from '../state/job';
import { encodingLabel, t } from '../state/language';
import { options, setOption } from '../state/settings';
import { DictionaryCredits } from './credits';
import './dictionary.css';
import { EntryTable } from './entry-table';

function switchCategory(category: BuiltinCategory, on: boolean): void {
  const off = options.peek().builtinOff;
  setOption(
    'builtinOff',
    BUILTIN_CATEGORIES.filter((other) => (other === category ? !on : off.includes(other))),
  );
}

function Categories({ entries }: { entries: readonly ListedEntry[] | undefined }): JSX.Element {
  const { builtin, builtinOff } = options.value;
  const labelOf = (category: BuiltinCategory): string => {
    const name = t(`option.builtinOff.${category}`);
    const count = entries?.filter((entry) => entry.categories[0] === category).length;
    return count === undefined ? name : t('builtin.categoryCount', { name, count });
  };
  return (
    <fieldset class="builtin-categories" disabled={!builtin}>
      <legend class="field-label">{t('builtin.categories')}</legend>
      <div>
        {BUILTIN_CATEGORIES.map((category) => (
          <Checkbox
            key={category}
            label={labelOf(category)}
            help={t(`builtin.about.${category}`)}
            checked={!builtinOff.includes(category)}
            onChange={(on) => switchCategory(category, on)}
          />
        ))}
      </div>
    </fieldset>
  );
}

/** The built-in dictionary's switches, and what it does for the current output. */
export function BuiltinBrowser(): JSX.Element {
  const { builtin, outputEncoding, repertoire, repertoireCharacters } = options.value;
  const job = useMemo(() => new Job<ListedEntry[]>(), []);
  const load = (): void =>
    void job.start((control) => runInWorker('builtin', 'list', options.peek(), control));
  useEffect(() => {
    load();
    return () => job.reset();
  }, [outputEncoding, repertoire, repertoireCharacters]);
  const entries = job.value;
  return (
    <div class="stack">
      <section class="stack">
        <p>{t('builtin.intro', { encoding: encodingLabel(outputEncoding) })}</p>
        <Checkbox label={t('option.builtin')} checked={builtin} onChange={(on) => setOption('builtin', on)} />
        <Categories entries={entries} />
      </section>
      <section class="stack">
        <h2>{t('builtin.table')}</h2>
        <JobStatus job={job} label={t('builtin.loading')} />
        {['cancelled', 'failed'].includes(job.state.value.status) && (
          <div>
            <button type="button" onClick={load}>
              {t('builtin.retry')}
            </button>
          </div>
        )}
        {entries?.length === 0 && <Notice tone="info">{t('builtin.nothingNeeded')}</Notice>}
        {entries && entries.length > 0 && <EntryTable entries={entries} />}
      </section>
      <DictionaryCredits />
    </div>
  );
}
