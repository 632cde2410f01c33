import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Rule } from '../../engine/rules/rule';
import { Glyph } from '../components/glyph';
import { Notice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, t } from '../state/language';
import { edit, rules } from './draft';
import { ruleInForm } from './navigation';
import { Choice, TargetGlyph, TextField } from './parts';
import { conditionsOf } from './rule-form';
import { categoriesOf, revealedRule, searchRules, searchText, shownCategory } from './rule-search';

function Details({ main, detail }: { main: string; detail: string }): JSX.Element {
  return (
    <div title={`${main}\n${detail}`}>
      <p class="one-line">{main}</p>
      <p class="one-line muted">{detail}</p>
    </div>
  );
}

function columnsOf(all: readonly Rule[]): Column<number>[] {
  const about = (key: 'enable' | 'edit' | 'delete', index: number): string =>
    t(`ruleList.${key}`, { number: index + 1 });
  return [
    {
      title: t('ruleList.number'),
      width: 72,
      numeric: true,
      cell: (index) => <span class="muted">{formatNumber(index + 1)}</span>,
    },
    {
      title: t('ruleField.Enabled'),
      width: 78,
      cell: (index) => (
        <input
          type="checkbox"
          aria-label={about('enable', index)}
          checked={all[index].Enabled}
          onChange={() => edit({ rules: all.with(index, { ...all[index], Enabled: !all[index].Enabled }) })}
        />
      ),
    },
    {
      title: t('ruleField.Source'),
      width: 107,
      grow: true,
      cell: (index) => <Glyph text={all[index].Source} />,
    },
    {
      title: t('ruleField.Target'),
      width: 107,
      grow: true,
      cell: (index) => (
        <p>
          <TargetGlyph text={all[index].Target} />
        </p>
      ),
    },
    {
      title: t('ruleList.about'),
      width: 170,
      grow: true,
      cell: (index) => <Details main={all[index].Category} detail={all[index].Note} />,
    },
    {
      title: t('ruleList.conditions'),
      width: 190,
      grow: true,
      cell(index) {
        const [main = '', ...others] = conditionsOf(all[index]);
        return <Details main={main} detail={others.join(', ')} />;
      },
    },
    {
      title: t('ruleList.actions'),
      width: 156,
      cell: (index) => (
        <>
          <button
            type="button"
            class="small quiet"
            aria-label={about('edit', index)}
            onClick={() => (ruleInForm.value = { rule: all[index] })}
          >
            {t('ruleEditor.edit')}
          </button>
          <button
            type="button"
            class="small quiet"
            aria-label={about('delete', index)}
            onClick={() => edit({ rules: all.toSpliced(index, 1) })}
          >
            {t('ruleEditor.delete')}
          </button>
        </>
      ),
    },
  ];
}

/** These act on what the filters show, which is how a whole category is switched on or off. */
function BulkActions({ all, shown }: { all: readonly Rule[]; shown: readonly number[] }): JSX.Element {
  function setEnabled(Enabled: boolean): void {
    const next = [...all];
    for (const index of shown) if (all[index].Enabled !== Enabled) next[index] = { ...all[index], Enabled };
    edit({ rules: next });
  }
  function remove(): void {
    const unwanted = new Set(shown);
    edit({ rules: all.filter((_, index) => !unwanted.has(index)) });
  }
  const enabled = shown.filter((index) => all[index].Enabled).length;
  return (
    <div class="row spread">
      <p class="muted" role="status">
        {t('ruleList.count', { shown: shown.length, total: all.length, enabled })}
      </p>
      <div class="row">
        <button
          type="button"
          class="small"
          disabled={enabled === shown.length}
          onClick={() => setEnabled(true)}
        >
          {t('ruleList.enableShown')}
        </button>
        <button type="button" class="small" disabled={enabled === 0} onClick={() => setEnabled(false)}>
          {t('ruleList.disableShown')}
        </button>
        <button type="button" class="small" disabled={shown.length === 0} onClick={remove}>
          {t('ruleList.deleteShown')}
        </button>
      </div>
    </div>
  );
}

export function RuleList(): JSX.Element {
  const all = rules.value;
  const categories = useMemo(() => categoriesOf(all), [all]);
  const category = categories.find(([name]) => name === shownCategory.value)?.[0];
  const shown = useMemo(
    () => searchRules(all, searchText.value, category),
    [all, searchText.value, category],
  );
  const revealed = revealedRule.value ? shown.indexOf(all.indexOf(revealedRule.value)) : -1;
  return (
    <>
      <div class="rule-filters">
        <TextField
          label={t('ruleList.search')}
          placeholder={t('ruleList.searchHint')}
          value={searchText.value}
          onInput={(text) => (searchText.value = text)}
        />
        <Choice
          label={t('ruleList.category')}
          value={category === undefined ? '' : `=${category}`}
          choices={[
            ['', t('ruleList.allCategories')],
            ...categories.map(
              ([name, count]) =>
                [`=${name}`, `${name || t('ruleList.noCategory')} (${formatNumber(count)})`] as const,
            ),
          ]}
          onChange={(value) => (shownCategory.value = value === '' ? undefined : value.slice(1))}
        />
        <button type="button" onClick={() => (ruleInForm.value = {})}>
          {t('ruleEditor.add')}
        </button>
      </div>
      {all.length === 0 ? (
        <Notice tone="info">{t('ruleList.empty')}</Notice>
      ) : (
        <BulkActions all={all} shown={shown} />
      )}
      {shown.length > 0 && (
        <VirtualTable
          wraps
          label={t('ruleTab.list')}
          rows={shown}
          columns={columnsOf(all)}
          rowHeight={60}
          maxHeight={520}
          current={revealed < 0 ? undefined : revealed}
        />
      )}
    </>
  );
}
