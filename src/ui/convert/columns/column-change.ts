/** What one use of a column's menu makes of all the columns, and of the map that leads her file to them. */
import { type ColumnSpec, foldHeader } from '../../../engine/text/table-spec';
import type { InputColumn } from '../../../jobs/grid/types';
import { following } from './column-form';
import type { Columns } from './draft';
import { nameInOptions } from './input-columns';

/** A column with its sources, and the value for where they give none. */
export interface FedColumn {
  spec: ColumnSpec;
  sources: readonly InputColumn[];
  value: string;
}

interface Change {
  /** Undefined for a new column. */
  old: FedColumn | undefined;
  next: FedColumn;
  place: number;
  inputColumns: readonly InputColumn[];
}

const isAmong = (name: string, names: readonly string[] = []): boolean =>
  names.some((other) => foldHeader(other) === foldHeader(name));

function without(pairs: Columns['map'], name: string): Columns['map'] {
  return Object.fromEntries(Object.entries(pairs).filter(([key]) => !isAmong(key, [name])));
}

/**
 * A mapped column never looks at its other headers, so one that gains some is found by header from then on, its
 * present source's among them. Undefined where that would not lead to the same source.
 */
function foundByHeader(
  { old, next, inputColumns }: Change,
  others: readonly ColumnSpec[],
): ColumnSpec | undefined {
  const { spec, sources } = next;
  const { Name, Aliases = [] } = spec;
  if (Aliases.every((alias) => isAmong(alias, old?.spec.Aliases))) return undefined;
  if (sources.length === 0) return sources === old?.sources || !old ? spec : undefined;
  const { name } = sources[0];
  const isRemoved = isAmong(name, old?.spec.Aliases) && !isAmong(name, Aliases);
  const matches = inputColumns.filter((column) => isAmong(column.name, [name, Name, ...Aliases]));
  const isTaken = others.some((other) => isAmong(name, [other.Name]));
  if (sources.length > 1 || name === '' || isRemoved || isTaken || matches.length > 1) return undefined;
  return isAmong(name, [Name, ...Aliases]) ? spec : { ...spec, Aliases: [...Aliases, name] };
}

export function withColumn({ specs, map, set }: Columns, change: Change): Columns {
  const { old, next, place, inputColumns } = change;
  const { Name } = next.spec;
  const oldName = old?.spec.Name ?? Name;
  const others = specs.filter((spec) => spec !== old?.spec).map((spec) => following(spec, oldName, Name));
  const found = foundByHeader(change, others);
  const source = next.sources.map((one) => nameInOptions(one, inputColumns)).join('+');
  const hasOtherAliases = String(next.spec.Aliases) !== String(old?.spec.Aliases);
  const isRemapped = Name !== oldName || next.sources !== old?.sources || (hasOtherAliases && source !== '');
  const isNewValue = next.value !== (old?.value ?? '') || (Name !== oldName && next.value !== '');
  return {
    specs: others.toSpliced(place, 0, found ?? next.spec),
    map: found ? without(map, oldName) : isRemapped ? { ...without(map, oldName), [Name]: source } : map,
    set: isNewValue ? { ...without(set, oldName), [Name]: next.value } : set,
  };
}

export function withoutColumn(columns: Columns, gone: ColumnSpec): Columns {
  const specs = columns.specs.filter((spec) => spec !== gone).map((spec) => following(spec, gone.Name));
  return { ...columns, specs };
}
