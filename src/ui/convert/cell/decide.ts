/** Carries out her choice for a character: as a hand edit, a rule that ends with the file, or a saved rule. */
import { createRule, MAX_RULE_CHARACTERS, type Rule } from '../../../engine/rules/rule';
import type { Advice } from '../../../workers/features/rules';
import type { SelectedCell } from '../../grid/model';
import type { Decision, DecisionOutcome } from '../../rules/decisions';
import { withGaijiIdentified } from '../../state/gaiji';
import { t } from '../../state/language';
import { nameInOptions } from '../columns/input-columns';
import type { Session } from '../session';

export type Scope = 'cell' | 'column' | 'all';

export interface Choice {
  before: string;
  after: string;
  /** Where the replacement is attested. */
  sources: readonly string[];
  advice: Advice;
  scope: Scope;
  /** For next time too. */
  remembers: boolean;
}

/** The narrower and the later a decision, the earlier its rule. A rule of hers has 100 unless she changed it. */
const PRIORITIES = { own: { column: 0, all: 1 }, saved: { cell: 40, column: 50, all: 100 } };

/** A rule for a cell matches all of its text, as it stands in the file. */
export function canRememberCell({ cell }: SelectedCell): boolean {
  return (
    cell.sources.length === 1 &&
    cell.original.length <= MAX_RULE_CHARACTERS &&
    !cell.edits.some(({ reason, kind }) => kind === 'cleanup' || reason.includes('by hand'))
  );
}

function decisionOf({ grid }: Session, { column, cell }: SelectedCell, choice: Choice): Decision {
  const { before, after, advice, scope, sources } = choice;
  const layout = grid.layout.peek()!;
  const asRulesSee = (text: string): string => withGaijiIdentified(text, grid.options.peek()!);
  const Columns = column.sources.map((source) => nameInOptions(source, layout.inputColumns)).join(',');
  return {
    ...(scope === 'cell'
      ? {
          Source: asRulesSee(cell.original),
          Target: asRulesSee(cell.original.replaceAll(before, () => after)),
          MatchType: 'Exact',
        }
      : { Source: advice.source, Target: after }),
    ...(scope !== 'all' && layout.kind === 'table' && { Columns }),
    Category: t('decide.category'),
    Note: sources.join(', '),
    // An output that can hold the character should keep it.
    When: advice.isHeld || column.spec?.Repertoire ? 'Always' : 'Unmappable',
  };
}

/** Gives what became of a rule that was to be saved. */
export async function decide(
  session: Session,
  selected: SelectedCell,
  choice: Choice,
): Promise<DecisionOutcome | undefined> {
  const { grid, ownRules } = session;
  const { scope, remembers } = choice;
  if (scope === 'cell' && !remembers) return void grid.replaceInCell(choice.before, choice.after);
  const decision = decisionOf(session, selected, choice);
  const earlier = ownRules.peek();
  const isOverruled = ({ Source, Columns }: Rule): boolean =>
    Source === decision.Source && (scope === 'all' || Columns === decision.Columns);
  const kept = earlier.filter((rule) => !isOverruled(rule));
  if (scope !== 'cell' && !remembers) {
    const redo = (): unknown =>
      (ownRules.value = [...kept, createRule({ ...decision, Priority: PRIORITIES.own[scope] })]);
    redo();
    grid.record({ redo, undo: () => (ownRules.value = earlier) });
    return undefined;
  }
  const { saveDecision } = await import('../../rules/decisions');
  let outcome: DecisionOutcome;
  const redo = async (): Promise<void> => {
    outcome = await saveDecision({ ...decision, Priority: PRIORITIES.saved[scope] });
    if (kept.length < earlier.length) ownRules.value = kept;
  };
  await redo();
  grid.record({ redo, undo: () => outcome.undo().then(() => (ownRules.value = earlier)) });
  return outcome!;
}
