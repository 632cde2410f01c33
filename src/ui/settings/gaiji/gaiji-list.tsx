import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatCodes } from '../../../engine/text/strings';
import type { GaijiUse } from '../../../engine/tools/gaiji-survey';
import { readGaijiCharacter } from '../../../settings/gaiji-cells';
import type { GaijiEntry } from '../../../settings/gaiji-table';
import { runInWorker } from '../../../workers/bridge';
import { Checkbox } from '../../components/field';
import { Glyph, VisibleText } from '../../components/glyph';
import { Icon } from '../../components/icon';
import { ProblemNotice } from '../../components/notice';
import { useAttempt } from '../name-dialog';
import { gaijiFont } from '../../state/gaiji';
import { Job } from '../../state/job';
import { t } from '../../state/language';
import './gaiji.css';

/** An entry of a table, with its use in the open file if that is what is listed. */
export type ListedGaiji = GaijiEntry & Partial<GaijiUse>;

interface ListProps {
  items: readonly ListedGaiji[];
  /** False where the font may be another site's than the table. */
  showsShapes: boolean;
  onEnter: (entry: Omit<GaijiEntry, 'notes'>) => Promise<void>;
}

const PAGE = 50;

function CharacterForm({
  code,
  onChoose,
}: {
  code: string;
  onChoose: (character: string) => Promise<boolean>;
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState('');
  const [isRefused, setIsRefused] = useState(false);
  const character = readGaijiCharacter(typed);
  const forms = useMemo(() => new Job<string[]>(), [character]);
  useEffect(() => {
    if (character) void forms.start((control) => runInWorker('gaiji', 'otherFormsOf', character, control));
    return () => forms.reset();
  }, [forms]);
  async function choose(chosen: string): Promise<void> {
    // The button that she pressed is about to go.
    input.current!.focus();
    if (await onChoose(chosen)) setTyped('');
  }
  function submit(event: Event): void {
    event.preventDefault();
    if (character) void choose(character);
    else setIsRefused(true);
  }
  return (
    <form class="stack tight" onSubmit={submit}>
      <div class="gaiji-entry">
        <input
          ref={input}
          aria-label={t('gaiji.character', { code })}
          aria-invalid={isRefused}
          placeholder={t('gaiji.character.hint')}
          autocomplete="off"
          spellcheck={false}
          value={typed}
          onInput={(event) => {
            setTyped(event.currentTarget.value);
            setIsRefused(false);
          }}
        />
        <button type="submit" class="small" disabled={typed === ''}>
          {t('gaiji.enter')}
        </button>
      </div>
      {isRefused && <p role="alert">{t('gaiji.character.refused')}</p>}
      {character && <p class="muted">{t('gaiji.forms.hint')}</p>}
      {character && (
        <div class="gaiji-forms" role="group" aria-label={t('gaiji.character.forms', { code })}>
          {[character, ...(forms.value ?? [])].map((form) => (
            <button key={form} type="button" onClick={() => void choose(form)}>
              <Glyph text={form} />
            </button>
          ))}
        </div>
      )}
    </form>
  );
}

function Row({ item, showsShapes, onEnter }: Omit<ListProps, 'items'> & { item: ListedGaiji }): JSX.Element {
  const { gaiji, code, character, count, values, notes } = item;
  const [problem, attempt] = useAttempt();
  const enter = (chosen: string): Promise<boolean> =>
    attempt(() => onEnter({ gaiji, code, character: chosen }));
  const font = showsShapes ? gaijiFont.value : undefined;
  const codePoint = formatCodes(gaiji);
  return (
    <li aria-label={t('gaiji.one', { code })}>
      <div class="gaiji-face">
        {font?.drawn.has(gaiji) ? (
          <VisibleText text={gaiji} isInput />
        ) : (
          <span class="muted">{t(font ? 'gaiji.shape.lacking' : 'gaiji.shape.none')}</span>
        )}
      </div>
      <div class="gaiji-facts">
        <p>
          <strong>{code}</strong> {code !== codePoint && <code class="muted">{codePoint}</code>}{' '}
          {count !== undefined && <span class="badge">{t('gaiji.count', { count })}</span>}
        </p>
        <p class="gaiji-values">
          {[...(values ?? []), ...notes.filter(Boolean)].map((value, index) => (
            <VisibleText key={index} text={value} isInput />
          ))}
        </p>
      </div>
      <div class="gaiji-identity" aria-live="polite">
        {character ? (
          <>
            <Glyph text={character} />
            <button type="button" class="small quiet" onClick={() => void enter('')}>
              {t('gaiji.clear')}
            </button>
          </>
        ) : (
          <span class="badge warning">
            <Icon name="warning" /> {t('gaiji.unknown')}
          </span>
        )}
      </div>
      <div class="gaiji-form">
        <CharacterForm code={code} onChoose={enter} />
        {problem && <ProblemNotice problem={problem} />}
      </div>
    </li>
  );
}

export function describeProgress(items: readonly GaijiEntry[]): string {
  const left = items.filter(({ character }) => character === '').length;
  return t(left > 0 ? 'gaiji.left' : 'gaiji.done', { total: items.length, left });
}

/** Each gaiji with its shape, and beside it the place to say which character it is. */
export function GaijiList({ items, ...row }: ListProps): JSX.Element {
  // Those that were left when she asked, so that a row does not vanish under her hands.
  const [only, setOnly] = useState<ReadonlySet<string>>();
  const [limit, setLimit] = useState(PAGE);
  const shown = only ? items.filter(({ gaiji, character }) => only.has(gaiji) || character === '') : items;
  const left = (): Set<string> =>
    new Set(items.filter(({ character }) => character === '').map(({ gaiji }) => gaiji));
  return (
    <div class="stack tight">
      <div class="row spread">
        <strong role="status">{describeProgress(items)}</strong>
        <Checkbox
          label={t('gaiji.onlyLeft')}
          checked={only !== undefined}
          onChange={(on) => setOnly(on ? left() : undefined)}
        />
      </div>
      <ul class="gaiji-list">
        {shown.slice(0, limit).map((item) => (
          <Row key={item.gaiji} item={item} {...row} />
        ))}
      </ul>
      {shown.length > limit && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          {t('gaiji.more', { count: shown.length - limit })}
        </button>
      )}
    </div>
  );
}
