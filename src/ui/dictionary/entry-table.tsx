import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { BUILTIN_CATEGORIES } from '../../engine/options';
import type { ListedEntry } from '../../engine/rules/builtin/listing';
import { Field } from '../components/field';
import { Glyph } from '../components/glyph';
import { type Column, VirtualTable } from '../components/virtual-table';
import { describeSource } from '../components/reason';
import { t } from '../state/language';
import { options } from '../state/settings';
import { searchEntries } from './search';

function columns(): Column<ListedEntry>[] {
  const { builtin, builtinOff } = options.value;
  const isOff = ({ categories }: ListedEntry): boolean =>
    !builtin || categories.some((category) => builtinOff.includes(category));
  return [
    { title: t('builtin.before'), width: 120, cell: ({ before }) => <Glyph text={before} /> },
    { title: t('builtin.after'), width: 150, cell: ({ after }) => <Glyph text={after} /> },
    {
      title: t('builtin.category'),
      width: 220,
      cell: (entry) => (
        <span class="builtin-words">
          {isOff(entry) && <span class="badge">{t('builtin.off')}</span>}{' '}
          {[...new Set(entry.categories)].map((category) => t(`option.builtinOff.${category}`)).join(' + ')}
        </span>
      ),
    },
    {
      title: t('builtin.source'),
      width: 340,
      grow: true,
      cell: ({ source }) => (
        <span class="builtin-words" lang="ja">
          {describeSource(source)}
        </span>
      ),
    },
  ];
}

export function EntryTable({ entries }: { entries: readonly ListedEntry[] }): JSX.Element {
  const [query, setQuery] = useState('');
  const [category, setCategory] = useState('');
  const rows = useMemo(
    () =>
      searchEntries(entries, query).filter((entry) => category === '' || entry.categories[0] === category),
    [entries, query, category],
  );
  return (
    <>
      <div class="fields">
        <Field label={t('builtin.search')} help={t('builtin.search.help')}>
          {(control) => (
            <input
              {...control}
              type="search"
              value={query}
              onInput={(event) => setQuery(event.currentTarget.value)}
            />
          )}
        </Field>
        <Field label={t('builtin.filter')}>
          {(control) => (
            <select
              {...control}
              value={category}
              onChange={(event) => setCategory(event.currentTarget.value)}
            >
              <option value="">{t('builtin.filter.all')}</option>
              {BUILTIN_CATEGORIES.map((name) => (
                <option key={name} value={name}>
                  {t(`option.builtinOff.${name}`)}
                </option>
              ))}
            </select>
          )}
        </Field>
      </div>
      <p class="muted" role="status">
        {rows.length === 0 ? t('builtin.noMatch') : t('builtin.shown', { count: rows.length })}
      </p>
      {rows.length > 0 && (
        // A new search starts at the top.
        <VirtualTable
          key={`${category} ${query}`}
          label={t('builtin.table')}
          rows={rows}
          columns={columns()}
          rowHeight={60}
        />
      )}
    </>
  );
}
