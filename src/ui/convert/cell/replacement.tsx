import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Suggestion } from '../../../engine/rules/builtin/suggestions';
import { fromNotation } from '../../../engine/rules/notation';
import { type ChangeKind, needsAttention } from '../../../engine/text/edits';
import { GAIJI } from '../../../engine/text/gaiji-codes';
import { formatCodes } from '../../../engine/text/strings';
import { runInWorker } from '../../../workers/bridge';
import { Checkbox } from '../../components/field';
import { NothingChip, VisibleText } from '../../components/glyph';
import { GuideLink } from '../../components/guide-link';
import { ProblemNotice } from '../../components/notice';
import { describeReason, describeSource } from '../../components/reason';
import type { SelectedCell } from '../../grid/model';
import { useAttempt } from '../../settings/name-dialog';
import { showsGaijiList, withGaijiIdentified } from '../../state/gaiji';
import { t } from '../../state/language';
import { isPractising } from '../../state/practice';
import { options } from '../../state/settings';
import type { Session } from '../session';
import { useJob } from '../use-job';
import { canRememberCell, type Choice, type Scope } from './decide';

/** One text of a cell, and what it becomes. */
export interface Replacement {
  before: string;
  after: string;
  kind: ChangeKind;
  reason: string;
}

interface ReplacementProps {
  session: Session;
  selected: SelectedCell;
  replacement: Replacement;
  onChoose: (choice: Choice) => Promise<void>;
}

function Large({ text, isInput = false }: { text: string; isInput?: boolean }): JSX.Element {
  return (
    <span class={[...text].length > 3 ? 'large-text long' : 'large-text'}>
      {text ? <VisibleText text={text} spaces isInput={isInput} /> : <NothingChip />}
    </span>
  );
}

export function BeforeAndAfter({ before, after }: Pick<Replacement, 'before' | 'after'>): JSX.Element {
  return (
    <span class="before-and-after">
      <Large text={before} isInput /> <span class="muted">→</span> <Large text={after} />
    </span>
  );
}

function ScopeField({
  scopes,
  scope,
  onChange,
}: {
  scopes: Scope[];
  scope: Scope;
  onChange: (scope: Scope) => void;
}): JSX.Element {
  const name = useId();
  return (
    <div class="row scope-choice" role="radiogroup" aria-label={t('cell.scope')}>
      {scopes.map((one) => (
        <label key={one} class="check">
          <input type="radio" name={name} checked={one === scope} onChange={() => onChange(one)} />
          {t(`cell.scope.${one}`)}
        </label>
      ))}
    </div>
  );
}

function explain({ kind, reason }: Replacement): string {
  if (reason.includes('unidentified gaiji')) return t('gaiji.cell.unknown');
  if (kind === 'gaiji') return t('gaiji.cell.identified');
  return t(needsAttention(kind) ? 'cell.lost' : kind === 'rule' ? 'cell.byRule' : 'cell.byBuiltin');
}

/** Explains one replacement, and lets her choose another for this cell, its column or everywhere. */
export function ReplacementForm({ session, selected, replacement, onChoose }: ReplacementProps): JSX.Element {
  const { before, kind, reason } = replacement;
  const scopes = (['cell', 'column', 'all'] as const).filter((one) =>
    one === 'cell'
      ? selected.cell.sources.length > 0 && session.grid.layout.value?.kind !== 'markup'
      : one === 'all' || (session.grid.layout.value?.kind === 'table' && selected.column.sources.length > 0),
  );
  const [scope, setScope] = useState<Scope>(scopes[0]);
  const [wantsMemory, setWantsMemory] = useState(false);
  const [typed, setTyped] = useState('');
  const [problem, attempt] = useAttempt();
  const canRemember = scope !== 'cell' || canRememberCell(selected);
  const { Repertoire } = selected.column.spec ?? {};
  const limits = {
    ...options.value,
    ...(Repertoire && { repertoire: Repertoire, repertoireCharacters: '' }),
  };
  const advise = async (): Promise<Choice['advice']> =>
    (
      await runInWorker('rules', 'advise', { options: limits, texts: [withGaijiIdentified(before, limits)] })
    )[0];
  const advice = useJob(advise, [before, options.value]).value;
  const suggestions = advice?.suggestions.filter(({ text }) => text !== replacement.after) ?? [];

  function choose({ text: after, sources }: Suggestion): void {
    void attempt(async () => {
      if (sources.length === 0) await runInWorker('rules', 'requireHeld', { options: limits, text: after });
      const remembers = wantsMemory && canRemember && !isPractising.peek();
      await onChoose({ before, after, sources, advice: advice ?? (await advise()), scope, remembers });
    });
  }
  function chooseTyped(event: Event): void {
    event.preventDefault();
    choose({ text: fromNotation(typed), sources: [] });
  }
  return (
    <div class="stack tight" role="group" aria-label={t('decide.for', { text: before })}>
      <BeforeAndAfter {...replacement} />
      <p>
        {explain(replacement)}{' '}
        {needsAttention(kind) && <GuideLink code={GAIJI.test(before) ? 'unknown-gaiji' : 'not-held'} />}
      </p>
      {GAIJI.test(before) && (
        <div class="row">
          <button type="button" class="small" onClick={() => (showsGaijiList.value = true)}>
            {t('gaiji.open')}
          </button>
        </div>
      )}
      <ScopeField scopes={scopes} scope={scope} onChange={setScope} />
      {canRemember && (
        <Checkbox
          label={t('cell.remember')}
          help={wantsMemory ? t(isPractising.value ? 'practice.noRule' : `cell.remember.${scope}`) : ''}
          checked={wantsMemory}
          onChange={setWantsMemory}
        />
      )}
      {/* It has its height from the start, so that nothing moves under her pointer when they arrive. */}
      <div class="row suggestions" role="group" aria-label={t('decide.suggestions')}>
        {suggestions.map((suggestion) => (
          // The second click of a double click would land on the next character's suggestion.
          <button
            key={suggestion.text}
            type="button"
            class="choice"
            title={suggestion.sources.map(describeSource).join(', ')}
            onClick={(event) => event.detail < 2 && choose(suggestion)}
          >
            {suggestion.text ? <VisibleText text={suggestion.text} spaces /> : <NothingChip />}
          </button>
        ))}
        {advice && suggestions.length === 0 && <p class="muted">{t('cell.noSuggestions')}</p>}
      </div>
      <form class="typed-choice" onSubmit={chooseTyped}>
        <input
          aria-label={t('decide.typed')}
          placeholder={t('cell.type')}
          value={typed}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button type="submit" class="small" disabled={typed === ''}>
          {t('cell.replace')}
        </button>
        <button type="button" class="small quiet" onClick={() => choose({ text: '', sources: [] })}>
          {t('cell.remove')}
        </button>
      </form>
      {problem && <ProblemNotice problem={problem} />}
      <details class="fold">
        <summary>{t('cell.sources')}</summary>
        <div class="muted">
          <p>
            <code>{formatCodes(before)}</code>: {describeReason(reason)}
          </p>
          {suggestions.map(({ text, sources }) => (
            <p key={text}>
              <VisibleText text={text} /> <code>{formatCodes(text)}</code>:{' '}
              {sources.map(describeSource).join(', ')}
            </p>
          ))}
        </div>
      </details>
    </div>
  );
}
