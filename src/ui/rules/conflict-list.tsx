import type { JSX } from 'preact';
import type { Conflict } from '../../engine/rules/conflicts';
import type { Rule } from '../../engine/rules/rule';
import { runInWorker } from '../../workers/bridge';
import { pack } from '../../workers/packed-list';
import { Notice, ProblemNotice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { t } from '../state/language';
import { options } from '../state/settings';
import { rules } from './draft';
import { OutputSettings, RuleLink } from './parts';
import { useTask } from './use-task';

/** Dealing with these brings the next ones up. */
const MAX_LINKS = 4;

function columnsOf(checked: readonly Rule[]): Column<Conflict>[] {
  const encoding = options.value.outputEncoding;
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
  const request = { options: options.value, rules: rules.value };
  const { value, problem, isCurrent } = useTask(
    async () => ({
      checked: request.rules,
      conflicts: await runInWorker('rules', 'check', { ...request, rules: await pack(request.rules) }),
    }),
    [request.options, request.rules],
  );
  const count = value?.conflicts.length;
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
