/** What she sets in a column's menu: a draft of the destination, and the map that leads her file to it. */
import { batch } from '@preact/signals';
import { type ColumnSpec, foldHeader } from '../../../engine/text/table-spec';
import type { GridLayout } from '../../../jobs/grid/types';
import { type Destination, DESTINATION_VERSION } from '../../../settings/destination';
import { findNamed } from '../../../settings/named';
import { runInWorker } from '../../../workers/bridge';
import { destinationNote } from '../../purposes/purposes';
import { draftDestination, savedDestinations } from '../../state/destinations';
import { t } from '../../state/language';
import { activeDestination, chosenOptions, options } from '../../state/settings';
import type { Session } from '../session';
import { distinctNames, nameInOptions, titleOf } from './input-columns';

type Pairs = Readonly<Record<string, string>>;

/** The output's columns, with where each comes from. */
export interface Columns {
  specs: ColumnSpec[];
  map: Pairs;
  set: Pairs;
}

/** The destination's columns, or else the file's own as a destination would have them. */
export function currentColumns({ inputColumns, headerLine }: GridLayout): Columns {
  const { table, map, set } = options.peek();
  if (table?.columns) return { specs: [...table.columns], map, set };
  const names = distinctNames(inputColumns.map(titleOf));
  const mapped = inputColumns
    .map((column, index) => [names[index], nameInOptions(column, inputColumns)])
    .filter(([name, source]) => headerLine === 0 || name !== source);
  return { specs: names.map((Name) => ({ Name })), map: Object.fromEntries(mapped) as Pairs, set: {} };
}

/** A first draft changes nothing but what she set, so it keeps the file's own delimiter, quotes and line ends. */
function firstDraft({ grid }: Session): Destination {
  const { outputEncoding, outputDelimiter, newline, quote } = options.peek();
  const delimiter = outputDelimiter || (grid.reports.peek()?.[0].delimiter ?? ',');
  return {
    ...{ FormatVersion: DESTINATION_VERSION, Name: '', OutputEncoding: outputEncoding },
    ...{ OutputDelimiter: delimiter === '\t' ? 'tab' : delimiter, Newline: newline, Quote: quote },
    Header: grid.layout.peek()!.headerLine > 0,
    ...activeDestination.peek(),
  };
}

function onlyOf(specs: readonly ColumnSpec[], pairs: unknown): Pairs {
  const names = new Set(specs.flatMap(({ Name, Aliases = [] }) => [Name, ...Aliases]).map(foldHeader));
  return Object.fromEntries(
    Object.entries((pairs ?? {}) as Pairs).filter(([name]) => names.has(foldHeader(name))),
  );
}

/** A bank file's header values are no column's, so no step of the columns changes them. */
function withBankValues(specs: readonly ColumnSpec[], pairs: unknown, ofBank: unknown): Pairs {
  const all = Object.entries((activeDestination.peek()?.Zengin && ofBank) || {}) as [string, string][];
  const ofColumns = onlyOf([...specs, ...(activeDestination.peek()?.Columns ?? [])], ofBank);
  return { ...Object.fromEntries(all.filter(([name]) => !(name in ofColumns))), ...onlyOf(specs, pairs) };
}

/** Checks the columns and puts them to use, as one step to undo. A mere change of the map makes no draft. */
export async function applyColumns(session: Session, { specs, map, set }: Columns): Promise<void> {
  const { grid } = session;
  const before = { draft: draftDestination.peek(), chosen: chosenOptions.peek() };
  const active = activeDestination.peek();
  let { draft } = before;
  if (JSON.stringify(specs) !== JSON.stringify(active?.Columns)) {
    const base = active?.Columns ? active : firstDraft(session);
    const Columns = await runInWorker('convert', 'checkColumns', {
      columns: specs,
      title: t('option.destination'),
    });
    const destination = {
      ...base,
      Columns,
      Map: Object.fromEntries(Object.entries(onlyOf(specs, base.Map)).filter(([name]) => name in map)),
      Set: withBankValues(specs, base.Set, base.Set),
    };
    draft = { over: before.chosen.destination ?? '', destination };
    if (!active?.Columns && grid.layout.peek()!.headerLine === 0) grid.setHeaderRow('none');
  }
  const after = { draft, chosen: { ...before.chosen, map: onlyOf(specs, map), set: onlyOf(specs, set) } };
  const use = ({ draft, chosen }: typeof before): void =>
    batch(() => {
      // Once she has saved it or moved on to another purpose, the step is no longer this one's.
      if ((chosenOptions.peek().destination ?? '') !== (chosen.destination ?? '')) return;
      draftDestination.value = draft;
      const now = chosenOptions.peek();
      const set = active?.Zengin
        ? withBankValues(options.peek().table!.columns!, chosen.set, now.set)
        : chosen.set;
      chosenOptions.value = { ...now, map: chosen.map, set };
    });
  use(after);
  grid.record({ undo: () => use(before), redo: () => use(after) });
}

/** Saves the draft with her map, her values and the encoding, so that choosing it is enough next time. */
export async function saveDraft(Name: string): Promise<void> {
  const { saveAndChooseDestination } = await import('../../settings/destination-actions');
  const { map, set, outputEncoding } = options.peek();
  const draft = { ...activeDestination.peek()! };
  delete draft.Map;
  delete draft.Set;
  await saveAndChooseDestination(
    {
      ...{ ...draft, Name, OutputEncoding: outputEncoding },
      // The note of one of ours is in English in its file.
      ...(draft.Note !== undefined && { Note: destinationNote(draft) }),
      ...(Object.keys(map).length > 0 && { Map: map }),
      ...(Object.keys(set).length > 0 && { Set: set }),
    },
    findNamed(savedDestinations.peek(), Name)?.Name,
  );
}
