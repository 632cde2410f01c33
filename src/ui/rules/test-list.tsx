import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { markMismatch } from '../../engine/replace/mismatch';
import { fromNotation, toNotation } from '../../engine/rules/notation';
import type { TestResult } from '../../engine/replace/simulator';
import type { RuleTest } from '../../settings/dictionary';
import { runInWorker } from '../../workers/bridge';
import { pack } from '../../workers/packed-list';
import { Checkbox } from '../components/field';
import { Icon } from '../components/icon';
import { Notice, ProblemNotice } from '../components/notice';
import { type Column, VirtualTable } from '../components/virtual-table';
import { t } from '../state/language';
import { options } from '../state/settings';
import { edit, replacing, rules, tests } from './draft';
import { FormDialog } from './form-dialog';
import { openInSimulator } from './navigation';
import { Marked, OutputSettings, TextField } from './parts';
import { useTask } from './use-task';
import { useTyping } from './use-typing';

const showsFailuresOnly = signal(false);

interface Row {
  test: RuleTest;
  number: number;
  /** Undefined for a case that is disabled or has not run yet. */
  result: TestResult | undefined;
}

function TestForm({
  original,
  onClose,
}: {
  original: RuleTest | undefined;
  onClose: () => void;
}): JSX.Element {
  useTyping();
  const [input, setInput] = useState(toNotation(original?.Input ?? ''));
  const [expected, setExpected] = useState(toNotation(original?.Expected ?? ''));
  const [note, setNote] = useState(original?.Note ?? '');
  function apply(): void {
    const test = {
      Enabled: true,
      ...original,
      Input: fromNotation(input),
      Expected: fromNotation(expected),
      Note: note,
    };
    edit({ tests: replacing(tests.value, original, test) });
  }
  return (
    <FormDialog
      title={t(original ? 'testList.editTitle' : 'testList.add')}
      action={t(original ? 'ruleForm.apply' : 'ruleForm.add')}
      onSubmit={apply}
      onClose={onClose}
    >
      <TextField label={t('ruleTest.input')} required value={input} onInput={setInput} />
      <TextField label={t('ruleTest.expected')} value={expected} onInput={setExpected} />
      <p class="muted">{t('ruleForm.notation')}</p>
      <TextField label={t('ruleField.Note')} rows={1} value={note} onInput={setNote} />
    </FormDialog>
  );
}

function Outcome({ test, result }: Row): JSX.Element | null {
  if (!result) return null;
  const pieces = markMismatch(test.Expected, result.actual)[1];
  return (
    <>
      <span class={result.passed ? 'badge' : 'badge warning'}>
        <Icon name={result.passed ? 'success' : 'warning'} />{' '}
        {t(result.passed ? 'testList.passed' : 'testList.failed')}
      </span>{' '}
      {!result.passed && <Marked pieces={pieces} />}
    </>
  );
}

function columnsOf(onEdit: (test: RuleTest) => void): Column<Row>[] {
  const plain = (text: string): JSX.Element => <Marked pieces={[{ text, marked: false }]} />;
  return [
    {
      title: t('ruleField.Enabled'),
      width: 72,
      cell: ({ test, number }) => (
        <input
          type="checkbox"
          aria-label={t('testList.enable', { number })}
          checked={test.Enabled}
          onChange={() => edit({ tests: replacing(tests.value, test, { ...test, Enabled: !test.Enabled }) })}
        />
      ),
    },
    {
      title: t('ruleTest.input'),
      width: 150,
      grow: true,
      cell: ({ test }) => (
        <>
          {plain(test.Input)}
          <p class="one-line muted">{test.Note}</p>
        </>
      ),
    },
    { title: t('ruleTest.expected'), width: 150, grow: true, cell: ({ test }) => plain(test.Expected) },
    { title: t('simulator.result'), width: 200, grow: true, cell: (row) => <Outcome {...row} /> },
    {
      title: t('ruleList.actions'),
      width: 280,
      cell: ({ test, number }) => (
        <>
          <button
            type="button"
            class="small quiet"
            aria-label={t('testList.open', { number })}
            onClick={() => openInSimulator(test)}
          >
            {t('ruleTab.simulator')}
          </button>
          <button
            type="button"
            class="small quiet"
            aria-label={t('testList.edit', { number })}
            onClick={() => onEdit(test)}
          >
            {t('ruleEditor.edit')}
          </button>
          <button
            type="button"
            class="small quiet"
            aria-label={t('testList.delete', { number })}
            onClick={() => edit({ tests: tests.value.toSpliced(number - 1, 1) })}
          >
            {t('ruleEditor.delete')}
          </button>
        </>
      ),
    },
  ];
}

/** The enabled cases run whenever the tab is opened and whenever something that they depend on changes. */
export function TestList(): JSX.Element {
  const [form, setForm] = useState<{ test?: RuleTest }>();
  const [runs, setRuns] = useState(0);
  const request = { options: options.value, rules: rules.value, tests: tests.value };
  const { value, problem, isCurrent } = useTask(async () => {
    const results = await runInWorker('rules', 'runTests', { ...request, rules: await pack(request.rules) });
    return new Map(results.map((result) => [request.tests[result.number - 1], result]));
  }, [...Object.values(request), runs]);
  const all = request.tests.map((test, index) => ({ test, number: index + 1, result: value?.get(test) }));
  const failures = all.filter(({ result }) => result?.passed === false);
  const shown = showsFailuresOnly.value ? failures : all;
  const ran = value?.size ?? 0;
  return (
    <>
      <OutputSettings />
      <div class="row spread">
        <div class="row">
          <button type="button" disabled={all.length === 0} onClick={() => setRuns(runs + 1)}>
            {t('testList.run')}
          </button>
          <button type="button" onClick={() => setForm({})}>
            {t('testList.add')}
          </button>
        </div>
        <Checkbox
          label={t('testList.failuresOnly')}
          checked={showsFailuresOnly.value}
          onChange={(checked) => (showsFailuresOnly.value = checked)}
        />
      </div>
      {problem && <ProblemNotice problem={problem} />}
      <div role="status">
        {all.length === 0 || !isCurrent ? (
          <Notice tone="info">{t(all.length === 0 ? 'testList.empty' : 'ruleEditor.working')}</Notice>
        ) : (
          value && (
            <Notice tone={failures.length > 0 ? 'warning' : 'success'}>
              {t('ruleTest.totals', {
                passed: ran - failures.length,
                failed: failures.length,
                skipped: all.length - ran,
              })}
            </Notice>
          )
        )}
      </div>
      {shown.length > 0 && (
        <VirtualTable
          wraps
          label={t('ruleTab.tests')}
          rows={shown}
          columns={columnsOf((test) => setForm({ test }))}
          rowHeight={56}
        />
      )}
      {form && <TestForm original={form.test} onClose={() => setForm(undefined)} />}
    </>
  );
}
