import type { JSX } from 'preact';
import { markMismatch } from '../../engine/replace/mismatch';
import type { Rule } from '../../engine/rules/rule';
import { SIMULATED_STAGES, type Simulation } from '../../engine/replace/simulator';
import type { RuleTest } from '../../settings/dictionary';
import { runInWorker } from '../../workers/bridge';
import { pack } from '../../workers/packed-list';
import { askToConfirm } from '../components/dialog';
import { VisibleText } from '../components/glyph';
import { Notice, ProblemNotice } from '../components/notice';
import { describeReason } from '../components/reason';
import { t } from '../state/language';
import { options } from '../state/settings';
import { edit, replacing, rules, tests } from './draft';
import { simulatedTest, simulatorText } from './navigation';
import { Marked, OutputSettings, RuleLink, TextField } from './parts';
import { useTask } from './use-task';

const MAX_TEXT_UNITS = 10_000;
/** These bound what is drawn. The result is always whole. */
const MAX_TRACED_LINES = 20;
const MAX_LISTED = 50;

/** A step ends in its reason as the log has it, in brackets. */
function inWords(step: string): string {
  const parts = /^(.*? → .*?) \((.*)\)$/s.exec(step);
  return parts ? t('simulator.step', { change: parts[1], reason: describeReason(parts[2]) }) : step;
}

function Trace({ line, used }: { line: Simulation['lines'][number]; used: readonly Rule[] }): JSX.Element {
  return (
    <dl class="trace">
      <dt>{t('ruleTest.input')}</dt>
      <dd>
        <Marked pieces={[{ text: line.input, marked: false }]} />
      </dd>
      {SIMULATED_STAGES.map((stage) => {
        const steps = line.steps.filter((step) => step.stage === stage);
        return (
          <>
            <dt>{t(`simulator.stage.${stage}`)}</dt>
            {steps.length === 0 && <dd class="muted">{t('simulator.unchanged')}</dd>}
            {steps.slice(0, MAX_LISTED).map((step, index) => (
              <dd key={index} class="row">
                <Marked pieces={step.result} />
                {step.rules.slice(0, MAX_LISTED).map((number) => (
                  <RuleLink key={number} number={number} rule={used[number - 1]} />
                ))}
                {/* The reason of a fallback only repeats the stage's name. */}
                {stage !== 'fallback' &&
                  step.reasons.slice(0, MAX_LISTED).map((reason) => (
                    <span key={reason} class="muted">
                      <VisibleText text={inWords(reason)} />
                    </span>
                  ))}
              </dd>
            ))}
            {steps.length > MAX_LISTED && (
              <dd>{t('conflictList.more', { count: steps.length - MAX_LISTED })}</dd>
            )}
          </>
        );
      })}
    </dl>
  );
}

async function replaceExpected(test: RuleTest, actual: string): Promise<void> {
  const agreed = await askToConfirm({
    title: t('simulator.replace.title'),
    message: t('simulator.replace.message', {
      expected: test.Expected.slice(0, 200),
      actual: actual.slice(0, 200),
    }),
    action: t('simulator.replace.action'),
    danger: true,
  });
  if (!agreed) return;
  simulatedTest.value = { ...test, Expected: actual };
  edit({ tests: replacing(tests.value, test, simulatedTest.value) });
}

/** The result against the test case for this input, or the offer to make one. */
function Verdict({ input, actual }: { input: string; actual: string }): JSX.Element {
  const candidates = tests.value.filter(({ Input }) => Input === input);
  const test = candidates.find((candidate) => candidate === simulatedTest.value) ?? candidates.at(0);
  if (!test) {
    const add = (): void =>
      edit({ tests: [...tests.value, { Input: input, Expected: actual, Enabled: true, Note: '' }] });
    return (
      <div class="row">
        <button type="button" onClick={add}>
          {t('simulator.saveTest')}
        </button>
      </div>
    );
  }
  if (test.Expected === actual) return <Notice tone="success">{t('simulator.matches')}</Notice>;
  const [expectedPieces, actualPieces] = markMismatch(test.Expected, actual);
  return (
    <Notice tone="warning" title={t('simulator.differs')}>
      <dl class="trace mismatch">
        <dt>{t('ruleTest.expected')}</dt>
        <dd>
          <Marked pieces={expectedPieces} codes />
        </dd>
        <dt>{t('ruleTest.actual')}</dt>
        <dd>
          <Marked pieces={actualPieces} codes />
        </dd>
      </dl>
      <button type="button" class="small" onClick={() => void replaceExpected(test, actual)}>
        {t('simulator.replace')}
      </button>
    </Notice>
  );
}

export function Simulator(): JSX.Element {
  const request = { options: options.value, rules: rules.value, text: simulatorText.value };
  const { value, problem, isCurrent } = useTask(
    async () =>
      request.text === ''
        ? undefined
        : {
            ...request,
            ...(await runInWorker('rules', 'simulateText', { ...request, rules: await pack(request.rules) })),
          },
    Object.values(request),
  );
  const lines = value?.lines.filter(({ input }) => input !== '') ?? [];
  return (
    <div class="stack">
      <OutputSettings />
      <TextField
        label={t('simulator.text')}
        placeholder={t('simulator.hint')}
        rows={3}
        maxLength={MAX_TEXT_UNITS}
        value={simulatorText.value}
        onInput={(text) => (simulatorText.value = text)}
      />
      {problem && <ProblemNotice problem={problem} />}
      {value && (
        <div class="stack" inert={!isCurrent}>
          <section class="stack tight" aria-label={t('simulator.result')}>
            <h2>{t('simulator.result')}</h2>
            <output class="simulated">
              {value.output.split(/\r\n?|\n/).map((line, index) => (
                <p key={index}>
                  <VisibleText text={line} />
                </p>
              ))}
            </output>
            <Verdict input={value.text} actual={value.output} />
          </section>
          <section class="stack tight" aria-label={t('simulator.stages')}>
            <h2>{t('simulator.stages')}</h2>
            {lines.slice(0, MAX_TRACED_LINES).map((line, index) => (
              <Trace key={index} line={line} used={value.rules} />
            ))}
            {lines.length > MAX_TRACED_LINES && (
              <p class="muted">{t('simulator.firstLines', { count: MAX_TRACED_LINES })}</p>
            )}
          </section>
        </div>
      )}
    </div>
  );
}
