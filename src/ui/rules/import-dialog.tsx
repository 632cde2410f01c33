import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../engine/problems/problem';
import { runInWorker } from '../../workers/bridge';
import { pack, unpack } from '../../workers/packed-list';
import { Notice, ProblemNotice } from '../components/notice';
import { describe, t } from '../state/language';
import { DiffTable, unpackDiff } from './diff-table';
import { draft, edit } from './draft';
import { FormDialog } from './form-dialog';
import { Choice } from './parts';
import { useTask } from './use-task';
import { useTyping } from './use-typing';

/** One text field holds any number of lines without slowing the page, and they can be copied out of it. */
function BadRows({ problems }: { problems: readonly Problem[] }): JSX.Element {
  const title = t('ruleImport.badRows', { count: problems.length });
  return (
    <Notice tone="warning" title={title}>
      <textarea
        class="bad-rows"
        readOnly
        rows={Math.min(5, problems.length + 1)}
        aria-label={title}
        value={problems.map(describe).join('\n')}
      />
    </Notice>
  );
}

export function ImportDialog({ files, onClose }: { files: File[]; onClose: () => void }): JSX.Element {
  useTyping();
  const [mode, setMode] = useState<'merge' | 'replace'>('merge');
  const content = draft.value;
  const {
    value: plan,
    problem,
    isCurrent,
  } = useTask(async () => {
    const request = {
      rules: await pack(content.rules),
      tests: content.tests,
      files,
      replace: mode === 'replace',
    };
    const planned = await runInWorker('rules', 'planImport', request);
    return { ...planned, diff: await unpackDiff(planned.diff), rules: await unpack(planned.rules) };
  }, [content, files, mode]);
  const changesSomething =
    plan && (plan.diff.differences.length > 0 || plan.diff.reordered || plan.testsRead > 0);
  return (
    <div class="import-dialog">
      <FormDialog
        title={t('ruleImport.title', { files: files.map(({ name }) => name) })}
        action={t(plan?.problems.length ? 'ruleImport.applyGood' : 'ruleImport.apply')}
        disabled={!isCurrent || !changesSomething}
        onSubmit={() => edit({ rules: plan!.rules, tests: plan!.tests })}
        onClose={onClose}
      >
        <Choice
          label={t('ruleImport.mode')}
          value={mode}
          choices={(['merge', 'replace'] as const).map((value) => [value, t(`ruleImport.${value}`)])}
          onChange={setMode}
        />
        {problem && <ProblemNotice problem={problem} />}
        {!isCurrent && <p class="muted">{t('ruleEditor.working')}</p>}
        {isCurrent && plan && (
          <>
            {plan.problems.length > 0 && <BadRows problems={plan.problems} />}
            {plan.warnings.map((warning, index) => (
              <Notice key={index} tone="warning">
                {describe(warning)}
              </Notice>
            ))}
            {plan.questionMarks > 0 && (
              <Notice tone="warning">{t('ruleImport.questionMarks', { count: plan.questionMarks })}</Notice>
            )}
            <DiffTable diff={plan.diff} maxHeight={280} />
            {plan.testsRead > 0 && <p>{t('ruleImport.tests', { count: plan.testsRead })}</p>}
          </>
        )}
      </FormDialog>
    </div>
  );
}
