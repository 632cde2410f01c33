import type { JSX } from 'preact';
import type { Conflict } from '../../engine/rules/conflicts';
import type { Rule } from '../../engine/rules/rule';
import { Notice, ProblemNotice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { encodingLabel, t } from '../state/language';
import { options } from '../state/settings';
import { useConflicts } from './conflict-check';
import { OutputSettings, RuleLink } from './parts';

/** Dealing with these brings the next ones up. */
const MAX_LINKS = 4;

function columnsOf(checked: readonly Rule[]): Column<Conflict>[] {
  const encoding = encodingLabel(options.value.outputEncoding);
  return [
    {
      title: t('conflictList.problem'),
      width: 320,
      grow: true,
      cell: ({ kind }) => (
        <>
          <strong>{t(`conflict.${kind}`)}</strong>
          <p class="muted wrapped">{t(`conflict.${kind}.detail`, { encoding })}</p>
        </>
      ),
    },
    {
      title: t('ruleTab.list'),
      width: 300,
      grow: true,
      cell: (conflict) => (
        <div class="row rule-links">
          {conflict.rules.slice(0, MAX_LINKS).map((number) => (
            <RuleLink key={number} number={number} rule={checked[number - 1]} />
          ))}
          {conflict.rules.length > MAX_LINKS &&
            t('conflictList.more', { count: conflict.rules.length - MAX_LINKS })}
        </div>
      ),
    },
  ];
}

export function ConflictList(): JSX.Element {
  const { value, problem, isCurrent, count } = useConflicts();
  return (
    <>
      <OutputSettings />
      {problem && <ProblemNotice problem={problem} />}
      <div role="status">
        {!value && !problem && <p class="muted">{t('ruleEditor.working')}</p>}
        {value && (
          <Notice tone={count ? 'warning' : 'success'}>
            {t(count ? 'conflictList.count' : 'conflictList.none', { count })}
          </Notice>
        )}
      </div>
      {value && value.conflicts.length > 0 && (
        <div inert={!isCurrent}>
          <VirtualTable
            label={t('ruleTab.conflicts')}
            rows={value.conflicts}
            columns={columnsOf(value.checked)}
            rowHeight={100}
            maxHeight={520}
          />
        </div>
      )}
    </>
  );
}
