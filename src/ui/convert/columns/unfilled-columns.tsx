import type { JSX } from 'preact';
import type { GridColumn, GridLayout, InputColumn } from '../../../jobs/grid/types';
import { Notice, ProblemNotice } from '../../components/notice';
import { useAttempt } from '../../settings/name-dialog';
import { t } from '../../state/language';
import { options } from '../../state/settings';
import type { Session } from '../session';
import { applyColumns, currentColumns } from './draft';
import { nameInOptions } from './input-columns';
import { SourceSelect } from './source-select';

/** Some receivers have dozens of optional columns, which would bury the rest of the panel. */
const MAX_OPEN_COLUMNS = 6;
const MAX_NAMED_COLUMNS = 4;

function unfilledOf({ columns }: GridLayout): GridColumn[] {
  const fedByOverflow = new Set(columns.map(({ spec }) => spec?.Overflow));
  return columns.filter(
    ({ name, spec, sources }) =>
      spec && sources.length === 0 && !(options.value.set[name] ?? spec.Value) && !fedByOverflow.has(name),
  );
}

function some(names: readonly string[]): string[] {
  return names.length > MAX_NAMED_COLUMNS ? [...names.slice(0, MAX_NAMED_COLUMNS), '…'] : [...names];
}

/** A column of hers that goes nowhere, while one of the receiver's stays empty, is most likely a missed match. */
export function MissedMatchNotice({ session: { grid } }: { session: Session }): JSX.Element | null {
  const layout = grid.layout.value;
  if (!layout || layout.problem) return null;
  const dropped = grid.reports.value?.[0].table?.droppedColumns ?? [];
  const empty = unfilledOf(layout).filter(({ name }) => !(name in options.value.map));
  if (dropped.length === 0 || empty.length === 0) return null;
  return (
    <Notice tone="warning">
      <p>
        {t('columns.missedMatch', { dropped: some(dropped), empty: some(empty.map(({ name }) => name)) })}
      </p>
    </Notice>
  );
}

/** The destination's columns that nothing fills, each with a choice among the file's. */
export function UnfilledColumns({
  session,
  layout,
}: {
  session: Session;
  layout: GridLayout;
}): JSX.Element | null {
  const { map } = options.value;
  const [problem, attempt] = useAttempt();
  const unfilled = unfilledOf(layout);
  // One that she has just mapped stays, so that the keyboard keeps its place and she can think again.
  const listed = layout.columns.filter(
    (column) =>
      column.spec && (unfilled.includes(column) || (column.name in map && column.sources.length < 2)),
  );
  if (listed.length === 0) return null;
  const optional = listed.filter(({ spec }) => !spec?.Required);

  function mapTo(name: string, source: InputColumn | undefined): void {
    const columns = currentColumns(layout);
    const from = source ? nameInOptions(source, layout.inputColumns) : '';
    void attempt(() => applyColumns(session, { ...columns, map: { ...columns.map, [name]: from } }));
  }
  const selects = (columns: GridColumn[]): JSX.Element[] =>
    columns.map(({ name, spec, sources }) => (
      <SourceSelect
        key={name}
        label={spec?.Required ? t('columns.requiredName', { name }) : name}
        columns={layout.inputColumns}
        source={sources[0]}
        onChange={(source) => mapTo(name, source)}
      />
    ));
  return (
    <fieldset class="field unfilled-columns">
      <legend class="muted">{t('columns.unfilled')}</legend>
      {selects(listed.filter(({ spec }) => spec?.Required))}
      {optional.length > MAX_OPEN_COLUMNS ? (
        <details class="fold">
          <summary>{t('columns.optional', { count: optional.length })}</summary>
          <div class="field unfilled-columns">{selects(optional)}</div>
        </details>
      ) : (
        selects(optional)
      )}
      {problem && <ProblemNotice problem={problem} />}
    </fieldset>
  );
}
