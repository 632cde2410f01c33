import type { JSX } from 'preact';
import type { ConvertOptions } from '../../../engine/options';
import type { GridColumn, GridLayout } from '../../../jobs/grid/types';
import { t } from '../../state/language';
import './columns.css';
import { nameInOptions } from './input-columns';
import { SourceSelect } from './source-select';

type Given = Pick<ConvertOptions, 'map' | 'set'>;

/** Some receivers have dozens of optional columns, which would bury the rest of the panel. */
const MAX_OPEN_COLUMNS = 6;
const MAX_NAMED_COLUMNS = 4;

function unfilledOf({ columns }: GridLayout, { set }: Given): GridColumn[] {
  const fedByOverflow = new Set(columns.map(({ spec }) => spec?.Overflow));
  return columns.filter(
    ({ name, spec, sources }) =>
      spec && sources.length === 0 && !(set[name] ?? spec.Value) && !fedByOverflow.has(name),
  );
}

function some(names: readonly string[]): string[] {
  return names.length > MAX_NAMED_COLUMNS ? [...names.slice(0, MAX_NAMED_COLUMNS), '…'] : [...names];
}

/** A column of hers that goes nowhere, while one of the receiver's stays empty, is most likely a missed match. */
export function missedMatch(
  layout: GridLayout,
  dropped: readonly string[],
  given: Given,
): string | undefined {
  const empty = unfilledOf(layout, given).filter(({ name }) => !(name in given.map));
  if (layout.problem || dropped.length === 0 || empty.length === 0) return undefined;
  return t('columns.missedMatch', { dropped: some(dropped), empty: some(empty.map(({ name }) => name)) });
}

interface UnfilledProps {
  layout: GridLayout;
  given: Given;
  /** `source` is as a map names it, and empty for none. */
  onMap: (name: string, source: string) => void;
}

/** The destination's columns that nothing fills, each with a choice among the file's. */
export function UnfilledColumns({ layout, given, onMap }: UnfilledProps): JSX.Element | null {
  const { map } = given;
  const unfilled = unfilledOf(layout, given);
  // One that she has just mapped stays, so that the keyboard keeps its place and she can think again.
  const listed = layout.columns.filter(
    (column) =>
      column.spec && (unfilled.includes(column) || (column.name in map && column.sources.length < 2)),
  );
  if (listed.length === 0) return null;
  const optional = listed.filter(({ spec }) => !spec?.Required);
  const selects = (columns: GridColumn[]): JSX.Element[] =>
    columns.map(({ name, spec, sources }) => (
      <SourceSelect
        key={name}
        label={spec?.Required ? t('columns.requiredName', { name }) : name}
        columns={layout.inputColumns}
        source={sources[0]}
        onChange={(source) => onMap(name, source ? nameInOptions(source, layout.inputColumns) : '')}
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
    </fieldset>
  );
}
