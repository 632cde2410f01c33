import type { ConvertOptions } from '../../engine/options';
import { findHeader, type Header, isBlank } from '../../engine/table/header';
import { mapColumns, type MappedColumn, wantedHeaders } from '../../engine/table/mapping';
import type { Table } from '../../engine/table/table';
import type { Row } from '../../engine/text/rows';
import { type ColumnSpec, visibleHeader } from '../../engine/text/table-spec';
import { firstOfTable, hasValue } from '../likely-header';
import type { GridColumn } from './types';

/** A column of the grid, with the indexes of the input's cells that fill it. */
export interface ShownColumn extends Pick<GridColumn, 'spec' | 'state'> {
  sources: readonly number[];
}

const MAX_GUESSED_ROWS = 20;

/** The first of these that works. */
function firstOf<Value>(attempt: () => Value, otherwise: () => Value): Value {
  try {
    return attempt();
  } catch {
    return otherwise();
  }
}

/** The header that a destination's columns would be looked for in. */
export function draftHeader(head: readonly Row[], options: ConvertOptions): Header {
  const wanted = wantedHeaders(options.table?.columns ?? [], options);
  return firstOf(
    () => findHeader(head, wanted, options.headerRow, true),
    () => findHeader(head, wanted, 'auto', true),
  ).header;
}

/** Where nothing needs a header, a first row without numbers or repeats still names the columns. */
export function labellingHeader(head: readonly Row[], { header, context }: Table): Header {
  if (header.line > 0 || context.options.headerRow !== 'auto') return header;
  const rows = head.filter((row) => !isBlank(row)).slice(0, MAX_GUESSED_ROWS);
  const texts = rows.map(({ cells }) => cells.map(({ text }) => visibleHeader(text)));
  const first = firstOfTable(texts);
  const names = texts[first]?.filter(Boolean) ?? [];
  const isTitle = names.length < 2 && texts.some((row) => row.findLastIndex(Boolean) > 0);
  const isLikely = names.length > 0 && !isTitle && new Set(names).size === names.length && !hasValue(names);
  return isLikely ? findHeader(head, [], String(rows[first].line), true).header : header;
}

function mapAlone(spec: ColumnSpec, header: Header, options: ConvertOptions): MappedColumn {
  const own = (all: Readonly<Record<string, string>>): Record<string, string> =>
    Object.hasOwn(all, spec.Name) ? { [spec.Name]: all[spec.Name] } : {};
  return firstOf(
    () => mapColumns([spec], header, { ...options, map: own(options.map), set: own(options.set) })[0],
    () => ({ spec, sources: [], reading: -1 }),
  );
}

/** A destination's columns as far as they can be mapped, and the input's other columns before the empty ones. */
export function draftColumns(header: Header, options: ConvertOptions): ShownColumn[] {
  const specs = options.table?.columns ?? [];
  const mapped = firstOf(
    () => mapColumns(specs, header, options),
    () => specs.map((spec) => mapAlone(spec, header, options)),
  );
  const columns = mapped.map(({ spec, sources }): ShownColumn => {
    const isFed = sources.length > 0 || spec.Value || specs.some(({ Overflow }) => Overflow === spec.Name);
    return { spec, sources, state: spec.Required && !isFed ? 'missing' : 'written' };
  });
  const used = new Set(mapped.flatMap(({ sources }) => sources));
  const unused = [...header.fields.keys()]
    .filter((index) => !used.has(index))
    .map((index): ShownColumn => ({ spec: undefined, sources: [index], state: 'unused' }));
  const leads = ({ sources, state }: ShownColumn): boolean => sources.length > 0 || state === 'missing';
  return [...columns.filter(leads), ...unused, ...columns.filter((column) => !leads(column))];
}
