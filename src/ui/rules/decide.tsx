import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SummaryEntry } from '../../engine/record/report';
import { type Problem, toProblem } from '../../engine/problems/problem';
import type { Suggestion } from '../../engine/rules/builtin/suggestions';
import { fromNotation } from '../../engine/rules/notation';
import { isOneCharacter } from '../../engine/rules/rule';
import { formatCodes } from '../../engine/text/strings';
import { runInWorker } from '../../workers/bridge';
import { Glyph, NothingChip, VisibleText } from '../components/glyph';
import { Notice, ProblemNotice } from '../components/notice';
import { describeSource } from '../components/reason';
import { t } from '../state/language';
import { options, ruleSet } from '../state/settings';
import { adviceFor, useAdvice } from './advice';
import { CharacterField } from './character-field';
import type { DecisionOutcome } from './decisions';
import { ruleSetTitle } from './dictionary-list';
import { exportDictionary } from './export-dictionary';
import { FormDialog } from './form-dialog';
import './decide.css';

/** Beside the character. The dialog has them all. */
const SUGGESTIONS_IN_ROW = 2;

const outcome = signal<DecisionOutcome | undefined>(undefined);
const failure = signal<Problem | undefined>(undefined);

function reportFailure(work: Promise<unknown>): void {
  failure.value = undefined;
  work.catch((error) => (failure.value = toProblem(error)));
}

interface DecideProps {
  entry: Pick<SummaryEntry, 'before' | 'context'>;
}

async function decide({ entry }: DecideProps, { text, sources }: Suggestion): Promise<void> {
  const [{ source, isHeld }, { saveDecision }] = await Promise.all([
    adviceFor(entry.before),
    import('./decisions'),
  ]);
  outcome.value = await saveDecision({
    Source: source,
    Target: text,
    Category: t('decide.category'),
    Note: sources.map(describeSource).join(', '),
    // An output that can hold the character should keep it.
    When: isHeld ? 'Always' : 'Unmappable',
  });
}

function SuggestionButton({
  suggestion,
  onChoose,
}: {
  suggestion: Suggestion;
  onChoose: () => void;
}): JSX.Element {
  const sources = suggestion.sources.map(describeSource).join(', ');
  return (
    // The second click of a double click would land on the next character's suggestion.
    <button
      type="button"
      class="suggestion"
      title={sources}
      onClick={(event) => event.detail < 2 && onChoose()}
    >
      <span>
        <span class="suggestion-text">
          {suggestion.text ? <VisibleText text={suggestion.text} spaces /> : <NothingChip />}
        </span>{' '}
        {isOneCharacter(suggestion.text) && <code>{formatCodes(suggestion.text)}</code>}
      </span>
      <span class="suggestion-sources">{sources}</span>
    </button>
  );
}

function DecideDialog(props: DecideProps & { suggestions: Suggestion[]; onClose: () => void }): JSX.Element {
  const { entry, suggestions, onClose } = props;
  const [typed, setTyped] = useState('');
  async function saveTyped(): Promise<void> {
    const text = fromNotation(typed);
    await runInWorker('rules', 'requireHeld', { options: options.value, text });
    await decide(props, { text, sources: [] });
  }
  function choose(suggestion: Suggestion): void {
    onClose();
    reportFailure(decide(props, suggestion));
  }
  return (
    <FormDialog
      title={t('decide.title')}
      action={t('decide.save')}
      disabled={typed === ''}
      onSubmit={saveTyped}
      onClose={onClose}
    >
      <div class="row decide-subject">
        <Glyph text={entry.before} />
        <p class="excerpt">
          <VisibleText text={entry.context[0]} />
          <mark class="attention">
            <VisibleText text={entry.before} spaces />
          </mark>
          <VisibleText text={entry.context[1]} />
        </p>
      </div>
      <CharacterField label={t('decide.typed')} required typed={typed} onInput={setTyped} />
      <p class="muted">{t('ruleForm.notation')}</p>
      <div class="stack tight">
        <h3>{t(suggestions.length > 0 ? 'decide.suggestions' : 'decide.noSuggestions')}</h3>
        {suggestions.map((suggestion) => (
          <SuggestionButton
            key={suggestion.text}
            suggestion={suggestion}
            onChoose={() => choose(suggestion)}
          />
        ))}
      </div>
      <div class="row">
        <button type="button" class="small" onClick={() => choose({ text: '', sources: [] })}>
          {t('decide.drop')}
        </button>
      </div>
    </FormDialog>
  );
}

/** The best suggestions for a text that fell back, and a way to type another. Show `DecisionNotice` near it. */
export function DecideButton(props: DecideProps): JSX.Element {
  const { before } = props.entry;
  const suggestions = useAdvice(before)?.suggestions ?? [];
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="decide" role="group" tabIndex={-1} aria-label={t('decide.for', { text: before })}>
      {suggestions.slice(0, SUGGESTIONS_IN_ROW).map((suggestion) => (
        <SuggestionButton
          key={suggestion.text}
          suggestion={suggestion}
          onChoose={() => reportFailure(decide(props, suggestion))}
        />
      ))}
      <button type="button" class="small" onClick={() => setOpen(true)}>
        {t(suggestions.length > 0 ? 'decide.other' : 'decide.type')}
      </button>
      {isOpen && <DecideDialog {...props} suggestions={suggestions} onClose={() => setOpen(false)} />}
    </div>
  );
}

function Outcome({ latest }: { latest: DecisionOutcome }): JSX.Element {
  const { decision, rules } = latest;
  const facts = { source: decision.Source, target: decision.Target, name: ruleSetTitle(rules.name) };
  if (latest.problem) {
    const exportRules = (): void =>
      reportFailure(exportDictionary({ name: rules.name, rules: [...rules.rules], tests: [] }, 'json'));
    return (
      <ProblemNotice problem={latest.problem}>
        <p>{t('decide.unsaved', facts)}</p>
        <button type="button" class="small" onClick={exportRules}>
          {t('ruleEditor.export.json')}
        </button>
      </ProblemNotice>
    );
  }
  return (
    <Notice tone="success">
      <div class="row spread">
        <p>
          {t('decide.saved', facts)} {latest.copiedFrom && t('decide.copied', { file: latest.copiedFrom })}
        </p>
        <button type="button" class="small" onClick={() => reportFailure(latest.undo())}>
          {t('ruleEditor.undo')}
        </button>
      </div>
    </Notice>
  );
}

/** Says where the last decision went and offers to undo it, for as long as its rules are the ones in use. */
export function DecisionNotice(): JSX.Element {
  // It ends with the files that it was shown beside.
  useEffect(() => () => (outcome.value = failure.value = undefined), []);
  const latest = outcome.value;
  return (
    <div class="stack tight decision-notice" role="status">
      {failure.value && <ProblemNotice problem={failure.value} />}
      {latest && latest.rules.rules === ruleSet.value?.rules && <Outcome latest={latest} />}
    </div>
  );
}
