import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Finding } from '../../../engine/record/findings';
import { type Edit, needsAttention } from '../../../engine/text/edits';
import { runInWorker } from '../../../workers/bridge';
import { VisibleText } from '../../components/glyph';
import { GuideLink } from '../../components/guide-link';
import { Notice, ProblemNotice } from '../../components/notice';
import { describeReason } from '../../components/reason';
import type { SelectedCell } from '../../grid/model';
import type { DecisionOutcome } from '../../rules/decisions';
import { ruleSetTitle } from '../../rules/dictionary-list';
import { t } from '../../state/language';
import { ruleSet } from '../../state/settings';
import { titleOf } from '../columns/input-columns';
import { requestOf, type Session } from '../session';
import { useJob } from '../use-job';
import { type Choice, decide } from './decide';
import { BeforeAndAfter, type Replacement, ReplacementForm } from './replacement';
import './cell.css';

interface CellProps {
  session: Session;
  selected: SelectedCell;
}

/** These follow from her typing or from a setting, and no other character can be chosen for them. */
const NOT_CHOSEN = ['edit', 'cleanup', 'format', 'invalid', 'quote'];
const MAX_OFFERED_VALUES = 12;

/** Each text once, those that need her first. */
function replacementsOf(text: string, edits: readonly Edit[]): Replacement[] {
  const all = edits.map((edit) => ({ ...edit, before: text.slice(edit.start, edit.end) }));
  return [...new Map(all.map((one) => [one.before, one])).values()].sort(
    (a, b) => Number(needsAttention(b.kind)) - Number(needsAttention(a.kind)),
  );
}

/** A hand edit takes in all that is done to its text afterwards, so that has to be asked for apart. */
function useReplacements({ session, selected: { cell } }: CellProps): Replacement[] {
  const isEdited = cell.sources.some(({ edited }) => edited !== undefined);
  const text = cell.sources.map(({ edited, original }) => edited ?? original).join('');
  const job = useJob(
    async (control) => runInWorker('convert', 'editsOf', { ...(await requestOf(session)), text }, control),
    [text, cell.text],
    { ready: isEdited && text !== cell.text },
  );
  if (!isEdited) return replacementsOf(cell.original, cell.edits);
  return replacementsOf(text, job.value ?? []).filter(({ before }) => !cell.text.includes(before));
}

function FindingNotice({
  session: { grid },
  selected,
  finding,
}: CellProps & { finding: Finding }): JSX.Element {
  const { cause, suggestion, code } = finding;
  const values = [
    suggestion ?? [],
    cause.code === 'not-listed' ? cause.allowed.slice(0, MAX_OFFERED_VALUES) : [],
  ];
  const isOfRow = code === 'columns';
  return (
    <Notice tone="warning">
      <p>
        {t(`finding.${cause.code}`, cause)} <GuideLink code={cause.code} />
      </p>
      <div class="row notice-actions">
        {selected.cell.sources.length === 1 &&
          [...new Set(values.flat())].map((value) => (
            <button key={value} type="button" class="small" onClick={() => grid.editCell(value)}>
              {t('cell.use', { value })}
            </button>
          ))}
        {(isOfRow || code === 'duplicate') && (
          <button type="button" class="small" onClick={() => grid.setLeftOut(selected.row.line, true)}>
            {t('grid.leaveOut', { line: selected.row.line })}
          </button>
        )}
      </div>
    </Notice>
  );
}

function CellDetails({
  onChoose,
  ...props
}: CellProps & { onChoose: (choice: Choice) => Promise<void> }): JSX.Element {
  const { session, selected } = props;
  const { grid } = session;
  const { row, cell } = selected;
  const replacements = useReplacements(props);
  const choosable = replacements.filter(({ kind, before }) => before !== '' && !NOT_CHOSEN.includes(kind));
  const others = replacements.filter((one) => !choosable.includes(one) && one.kind !== 'quote');
  const [wanted, setWanted] = useState<string>();
  const open = choosable.find(({ before }) => before === wanted) ?? choosable.at(0);
  const isEdited = cell.sources.some(({ edited }) => edited !== undefined);
  // The form says it better, with the character large.
  const findings = [...row.findings, ...cell.findings].filter(
    ({ cause }) => !['not-held', 'unknown-gaiji'].includes(cause.code) || !open,
  );
  if (row.role !== 'data') return <p class="muted">{t(`cell.role.${row.role}`)}</p>;
  return (
    <>
      {findings.map((finding, index) => (
        <FindingNotice key={index} {...props} finding={finding} />
      ))}
      {choosable.length > 1 && (
        <div class="row" role="group" aria-label={t('cell.characters')}>
          {choosable.map(({ before, kind }) => (
            <button
              key={before}
              type="button"
              class="small"
              aria-pressed={before === open!.before}
              onClick={() => setWanted(before)}
            >
              {needsAttention(kind) && '⚠ '}
              <VisibleText text={before} spaces />
            </button>
          ))}
        </div>
      )}
      {open && <ReplacementForm key={open.before} {...props} replacement={open} onChoose={onChoose} />}
      {others.map((other) => (
        <div key={other.before}>
          <BeforeAndAfter {...other} />
          <p class="muted">{describeReason(other.reason)}</p>
        </div>
      ))}
      {isEdited && (
        <div>
          <BeforeAndAfter before={cell.original} after={cell.text} />
          <p class="muted">{t('kind.edit')}</p>
        </div>
      )}
      {replacements.length === 0 && !isEdited && (
        <p class="cell-value">
          {cell.text === '' ? <span class="muted">{t('cell.empty')}</span> : <VisibleText text={cell.text} />}
        </p>
      )}
      {cell.sources.length > 0 && grid.layout.value?.kind !== 'markup' && (
        <div class="row">
          <button type="button" class="small" onClick={() => grid.startEditing()}>
            {t('cell.edit')}
          </button>
          {isEdited && (
            <button
              type="button"
              class="small quiet"
              onClick={() => grid.editCell(cell.sources.map(({ original }) => original))}
            >
              {t('cell.revert')}
            </button>
          )}
        </div>
      )}
    </>
  );
}

function Outcome({ outcome: { decision, rules, ...rest } }: { outcome: DecisionOutcome }): JSX.Element {
  const facts = { source: decision.Source, target: decision.Target, name: ruleSetTitle(rules.name) };
  return rest.problem ? (
    <ProblemNotice problem={rest.problem}>
      <p>{t('decide.unsaved', facts)}</p>
    </ProblemNotice>
  ) : (
    <Notice tone="success">
      {t('decide.saved', facts)} {rest.copiedFrom && t('decide.copied', { file: rest.copiedFrom })}
    </Notice>
  );
}

/** Explains the chosen cell in plain words, and takes her decision about it. */
export function CellPanel({ session }: { session: Session }): JSX.Element {
  const { grid } = session;
  const selected = grid.selected.value;
  const [[outcome, decidedAt], setOutcome] = useState<[DecisionOutcome?, string?]>([]);
  const place = `${selected?.row.line} ${selected?.columnIndex}`;
  async function choose(choice: Choice): Promise<void> {
    const decided = await decide(session, selected!, choice);
    setOutcome(decided ? [decided, place] : []);
    // The button that she pressed is about to go.
    document.getElementById('cell-title')?.focus({ preventScroll: true });
  }
  const isTable = grid.layout.value?.kind === 'table' && selected?.row.role === 'data';
  const column = isTable ? titleOf({ name: selected.column.name, field: selected.columnIndex + 1 }) : '';
  return (
    <section class="panel-section cell-panel" aria-labelledby="cell-title">
      <h2 id="cell-title" tabIndex={-1}>
        {selected ? t('cell.title', { line: selected.row.line, column }) : t('cell.none')}
      </h2>
      <div aria-live="polite">
        {outcome && decidedAt === place && outcome.rules.rules === ruleSet.value?.rules && (
          <Outcome outcome={outcome} />
        )}
      </div>
      {selected ? (
        <CellDetails key={place} session={session} selected={selected} onChoose={choose} />
      ) : (
        <p class="muted">{t('cell.hint')}</p>
      )}
    </section>
  );
}
