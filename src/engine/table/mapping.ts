import type { ConvertOptions } from '../options';
import { ProblemError } from '../problems/problem';
import { type ColumnSpec, foldHeader } from '../text/table-spec';
import type { Header } from './header';

/** An output column, and where its text comes from. Its `Value` is the one that `set` gives, if any. */
export interface MappedColumn {
  spec: ColumnSpec;
  /** Indexes of the input's cells. */
  sources: readonly number[];
  /** The index of the cell with its reading, or -1. */
  reading: number;
  /** The input's columns that have one of its aliases, unless it was mapped by hand. */
  rivals?: readonly number[] | undefined;
  /** Other columns of the row can fill it. */
  isDerived?: boolean;
}

const JOINER = /[+＋]/;

/** Every header that the columns could use. */
export function wantedHeaders(columns: readonly ColumnSpec[], { map }: ConvertOptions): string[] {
  return [
    ...columns.flatMap(({ Name, Aliases = [], Reading = '' }) => [Name, ...Aliases, Reading]),
    ...Object.values(map).flatMap((source) => [source, ...source.split(JOINER)]),
  ];
}

/** The values of `map` or `set`, by the index of the column that each names. Throws for an unknown name. */
export function byColumn(
  columns: readonly ColumnSpec[],
  options: ConvertOptions,
  option: 'map' | 'set',
): Map<number, string> {
  const indexOf = (name: string): number => {
    const isIt = (other: string): boolean => foldHeader(other) === foldHeader(name);
    const index = [
      columns.findIndex(({ Name }) => Name === name),
      columns.findIndex(({ Name }) => isIt(Name)),
      columns.findIndex(({ Aliases }) => Aliases?.some(isIt)),
    ].find((found) => found >= 0);
    if (index !== undefined) return index;
    // A bank file has values of its own, and checks their names itself.
    if (option === 'set' && options.table?.zengin) return -1;
    throw new ProblemError({
      code: 'unknown-output-column',
      option,
      name,
      known: columns.map(({ Name }) => Name),
    });
  };
  return new Map(Object.entries(options[option]).map(([name, value]) => [indexOf(name), value]));
}

function mappedSources(source: string, header: Header): number[] {
  if (source.trim() === '') return [];
  const names = header.indexesOf(source).length > 0 ? [source] : source.split(JOINER);
  return names.map((name) => {
    const index = header.find(name);
    if (index < 0)
      throw new ProblemError({ code: 'unknown-input-column', option: 'map', name, header: header.shown });
    return index;
  });
}

function namedSources(
  { Name, Aliases = [] }: ColumnSpec,
  header: Header,
  taken: ReadonlySet<number>,
): number[] {
  const byName = header.indexesOf(Name);
  const byAlias = (): number[] =>
    [...new Set(Aliases.flatMap((alias) => header.indexesOf(alias)))].filter((index) => !taken.has(index));
  const indexes = byName.length > 0 ? byName : byAlias();
  if (indexes.length > 1) throw header.ambiguous(Name, indexes);
  return indexes;
}

/** Finds each column's sources. It does not ask whether every required column has one: see `checkSupplied`. */
export function mapColumns(
  columns: readonly ColumnSpec[],
  header: Header,
  options: ConvertOptions,
): MappedColumn[] {
  const [map, set] = [byColumn(columns, options, 'map'), byColumn(columns, options, 'set')];
  // A file with no header and just these columns is one that this destination wrote, or its like.
  const isInOrder = header.line === 0 && map.size === 0 && header.fields.length === columns.length;
  const taken = new Set(columns.flatMap(({ Name }) => header.indexesOf(Name)));
  const sources = columns.map((spec, index) => {
    if (map.has(index)) return mappedSources(map.get(index)!, header);
    return isInOrder ? [index] : namedSources(spec, header, taken);
  });
  const readingOf = (name: string): number => {
    const own = header.find(name);
    const ofColumn = sources[columns.findIndex(({ Name }) => foldHeader(Name) === foldHeader(name))];
    return own < 0 && ofColumn?.length === 1 ? ofColumn[0] : own;
  };
  return columns.map((spec, index) => ({
    spec: set.has(index) ? { ...spec, Value: set.get(index)! } : spec,
    sources: sources[index],
    rivals: map.has(index) ? [] : (spec.Aliases ?? []).flatMap((alias) => header.indexesOf(alias)),
    reading: spec.Reading === undefined ? -1 : readingOf(spec.Reading),
  }));
}

/** Throws unless the input supplies something, and every required column has a source or a value. */
export function checkSupplied(columns: readonly MappedColumn[], header: Header): void {
  // 基本給+手当 would be their digits side by side, and no sum.
  const sum = columns.find(({ spec, sources }) => spec.Type === 'integer' && sources.length > 1);
  if (sum) throw new ProblemError({ code: 'joined-number', name: sum.spec.Name });
  const fedByOverflow = new Set(columns.map(({ spec }) => spec.Overflow));
  const names = columns
    .filter(
      ({ spec, sources }) =>
        spec.Required && sources.length === 0 && !spec.Value && !fedByOverflow.has(spec.Name),
    )
    .map(({ spec }) => spec.Name);
  if (names.length > 0)
    throw new ProblemError({ code: 'columns-missing', names, name: names[0], header: header.shown });
  if (columns.every(({ sources }) => sources.length === 0))
    throw new ProblemError({
      code: 'no-header',
      names: columns.slice(0, 10).map(({ spec }) => spec.Name),
      header: header.shown,
    });
}
