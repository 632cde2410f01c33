import type { JSX } from 'preact';
import type { ConvertOptions } from '../../../engine/options';
import type { GridColumn, GridLayout } from '../../../jobs/grid/types';
import { t } from '../../state/language';
import { ColumnChoice, type Filling } from './column-choice';
import './columns.css';

export type Given = Pick<ConvertOptions, 'map' | 'set'>;
type Options = Given & Pick<ConvertOptions, 'table'>;

/** The problems of a column that has no source, which a choice here settles. */
export const UNMATCHED = ['columns-missing', 'no-header', 'column-ambiguous', 'unknown-input-column'];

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

/** A value leaves the column open to a later file that has it, and a source ends the value. */
export function filled({ map, set }: Given, name: string, { source, value }: Filling): Given {
  return {
    map: value === '' || name in map ? { ...map, [name]: source } : map,
    set: value !== '' || set[name] ? { ...set, [name]: value } : set,
  };
}

/** No value may stand for an account or an amount, and a bank's other values have a form of their own. */
const offersValues = ({ table }: Options): boolean => !table?.zengin;

export function isChosenByHer({ name, sources }: GridColumn, given: Options): boolean {
  return name in given.map
    ? sources.length < 2
    : offersValues(given) && name in given.set && sources.length === 0;
}

/** To the first choice that is open. */
export function leadToColumns(): void {
  const selects = [...document.querySelectorAll<HTMLSelectElement>('.unfilled-columns select')];
  const open = selects.find(({ value }) => value === '') ?? selects.at(0);
  open?.closest('details')?.setAttribute('open', '');
  open?.focus();
}

interface UnfilledProps {
  layout: GridLayout;
  given: Options;
  onFill: (name: string, filling: Filling) => void;
}

/** The destination's columns that nothing fills, each with a choice among the file's. */
export function UnfilledColumns({ layout, given, onFill }: UnfilledProps): JSX.Element | null {
  const unfilled = unfilledOf(layout, given);
  // One that she has just mapped stays, so that the keyboard keeps its place and she can think again.
  const listed = layout.columns.filter(
    (column) => column.spec && (unfilled.includes(column) || isChosenByHer(column, given)),
  );
  if (listed.length === 0) return null;
  const optional = listed.filter(({ spec }) => !spec?.Required);
  const selects = (columns: GridColumn[]): JSX.Element[] =>
    columns.map((column) => (
      <ColumnChoice
        key={column.name}
        column={column}
        inputColumns={layout.inputColumns}
        value={offersValues(given) ? (given.set[column.name] ?? '') : undefined}
        onFill={(filling) => onFill(column.name, filling)}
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
