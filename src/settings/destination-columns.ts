import { findEncoding } from '../engine/codecs/registry';
import { CLEANUP_STEPS, namedRepertoire } from '../engine/options';
import { ProblemError } from '../engine/problems/problem';
import { overflowOrder } from '../engine/table/overflow';
import { compilePattern } from '../engine/table/pattern';
import { boundOf, COLUMN_TYPES } from '../engine/table/types';
import { editDistance, nearestKey } from '../engine/text/edit-distance';
import { type ColumnSpec, foldHeader, MAX_TABLE_COLUMNS } from '../engine/text/table-spec';
import { isObject, type JsonObject, respell } from './settings-json';

/** Where a key is, for an error. `column` is empty for the file's own keys. */
export interface KeyPlace {
  file: string;
  column: string;
}

/** Gives a value in its usual form, or undefined if it is none that `expected` describes. */
export interface KeyReader {
  expected: string;
  read: (value: unknown) => unknown;
}

const MAX_PATTERN_LENGTH = 1000;

const asText = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;

function listOf(value: unknown, read: KeyReader['read']): unknown[] | undefined {
  const items = (Array.isArray(value) ? value : [value]).map(read);
  return items.includes(undefined) ? undefined : items;
}

function oneOf(words: readonly string[]): KeyReader {
  return {
    expected: words.join(', '),
    read: (value) => words.find((word) => word === asText(value)?.trim().toLowerCase()),
  };
}

export const TEXT: KeyReader = { expected: '"…"', read: asText };
export const FLAG: KeyReader = {
  expected: 'true, false',
  read: (value) =>
    typeof value === 'boolean' ? value : { true: true, false: false }[String(value).toLowerCase()],
};
export const COUNT: KeyReader = {
  expected: '1, 2, 3, …',
  read: (value) => (/^[1-9]\d{0,8}$/.test(asText(value) ?? '') ? Number(value) : undefined),
};
const BOUND: KeyReader = {
  expected: '1000, "2024/4/1"',
  read: (value) => (asText(value) === undefined ? undefined : value),
};
const STEP = oneOf(CLEANUP_STEPS);

function readValues(value: unknown): unknown {
  if (!isObject(value)) return Array.isArray(value) && value.length > 0 ? listOf(value, asText) : undefined;
  const pairs = Object.entries(value).map(([spelling, code]) => [spelling, asText(code)]);
  return pairs.length > 0 && pairs.every(([, code]) => code !== undefined)
    ? Object.fromEntries(pairs)
    : undefined;
}

function readCondition(value: unknown): unknown {
  const pairs = isObject(value)
    ? Object.entries(value).map(([name, codes]) => [name, listOf(codes, asText)])
    : [];
  return pairs.length > 0 && pairs.every(([, codes]) => codes) ? Object.fromEntries(pairs) : undefined;
}

const COLUMN_KEYS: Record<keyof ColumnSpec, KeyReader> = {
  Name: TEXT,
  Aliases: { expected: '["…", "…"]', read: (value) => listOf(value, asText) },
  Value: TEXT,
  Join: TEXT,
  Clean: {
    ...STEP,
    read: (value) => listOf(typeof value === 'string' ? value.split(',') : value, STEP.read),
  },
  Type: oneOf(Object.keys(COLUMN_TYPES)),
  Length: COUNT,
  Format: TEXT,
  Values: { expected: '["1", "2"], {"普通": "1"}', read: readValues },
  Width: oneOf(['full', 'half']),
  Reading: TEXT,
  Overflow: TEXT,
  Required: FLAG,
  RequiredIf: { expected: '{"列": ["1", "2"]}', read: readCondition },
  AlsoAllows: { expected: '["…", "…"]', read: (value) => listOf(value, asText) },
  WarnStreetBytes: COUNT,
  Unique: FLAG,
  MaxBytes: COUNT,
  MaxLength: COUNT,
  Min: BOUND,
  Max: BOUND,
  Pattern: TEXT,
  Repertoire: TEXT,
};

export function badValue(place: KeyPlace, key: string, value: unknown, expected: string): ProblemError {
  const shown = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  return new ProblemError({
    code: 'destination-bad-value',
    ...place,
    key,
    value: shown.slice(0, 100),
    expected,
  });
}

/**
 * Gives the keys their usual spelling, and reads those that have a reader. A key that is neither there nor in
 * `others` is refused, since a misspelt limit would check nothing.
 */
export function readKeys(
  object: JsonObject,
  readers: Readonly<Record<string, KeyReader>>,
  others: readonly string[],
  place: KeyPlace,
): JsonObject {
  const known = [...Object.keys(readers), ...others];
  const entries = Object.entries(respell(object, known)).map(([key, value]): [string, unknown] => {
    if (!known.includes(key)) {
      const distance = (name: string): number =>
        editDistance(name.toLowerCase(), key.slice(0, 50).toLowerCase());
      const nearest =
        nearestKey(key, known) ??
        known.reduce((best, name) => (distance(name) < distance(best) ? name : best));
      throw new ProblemError({ code: 'destination-unknown-key', ...place, key, nearest });
    }
    const read = key in readers ? readers[key].read(value) : value;
    if (read === undefined) throw badValue(place, key, value, readers[key].expected);
    return [key, read];
  });
  return Object.fromEntries(entries);
}

function checkType(column: ColumnSpec, place: KeyPlace): void {
  const type = COLUMN_TYPES[column.Type ?? 'text'];
  for (const [key, takes] of [
    ['Length', 'takesLength'],
    ['Format', 'format'],
  ] as const) {
    if (column[key] === undefined || type?.[takes]) continue;
    const types = Object.keys(COLUMN_TYPES).filter((name) => COLUMN_TYPES[name]?.[takes]);
    throw new ProblemError({
      code: 'destination-misplaced-key',
      ...place,
      key,
      needs: `Type: ${types.join(' | ')}`,
    });
  }
  if (column.Format !== undefined && type?.format?.accepts(column.Format) === false)
    throw badValue(place, 'Format', column.Format, type.format.example);
  const [least, most] = (['Min', 'Max'] as const).map((key) => {
    const bound = column[key] === undefined ? undefined : boundOf(column, column[key]);
    if (Number.isNaN(bound))
      throw badValue(place, key, column[key], column.Type === 'date' ? '"2024/4/1"' : '1000');
    return bound;
  });
  if (least! > most!) throw badValue(place, 'Max', column.Max, `≥ ${column.Min}`);
}

async function checkPattern({ Pattern: pattern }: ColumnSpec, place: KeyPlace): Promise<void> {
  if (pattern === undefined) return;
  if (pattern === '' || pattern.length > MAX_PATTERN_LENGTH)
    throw badValue(place, 'Pattern', pattern, `"[0-9A-Z]+" (1–${MAX_PATTERN_LENGTH})`);
  await compilePattern(pattern).catch((error: Error) => {
    throw new ProblemError({ code: 'destination-bad-pattern', ...place, pattern, detail: error.message });
  });
}

function namesOf(columns: readonly ColumnSpec[]): string {
  return columns
    .slice(0, 30)
    .map(({ Name }) => Name)
    .join(', ');
}

function checkOverflows(columns: ColumnSpec[], file: string): void {
  for (const column of columns) {
    const { Overflow, Name } = column;
    if (Overflow === undefined) continue;
    const place = { file, column: Name };
    const target = columns.find((other) => foldHeader(other.Name) === foldHeader(Overflow));
    if (!target) throw badValue(place, 'Overflow', Overflow, namesOf(columns));
    column.Overflow = target.Name;
  }
  const ordered = new Set(overflowOrder(columns));
  const cycle = columns.filter(({ Overflow }, index) => Overflow !== undefined && !ordered.has(index));
  if (cycle.length > 0)
    throw new ProblemError({
      code: 'destination-overflow-cycle',
      file,
      columns: cycle.map(({ Name }) => Name),
    });
  const endless = columns.find(
    ({ Overflow, MaxBytes, MaxLength }) => Overflow !== undefined && !MaxBytes && !MaxLength,
  );
  if (endless)
    throw new ProblemError({
      code: 'destination-misplaced-key',
      file,
      column: endless.Name,
      key: 'Overflow',
      needs: 'MaxBytes | MaxLength',
    });
}

/** Throws at the first mistake, naming its key and column. */
export async function readColumns(list: unknown, file: string): Promise<ColumnSpec[]> {
  if (!Array.isArray(list) || list.length === 0 || list.length > MAX_TABLE_COLUMNS)
    throw badValue({ file, column: '' }, 'Columns', list, `[{"Name": "…"}, …] (1–${MAX_TABLE_COLUMNS})`);
  const columns: ColumnSpec[] = [];
  const names = new Set<string>();
  for (const [index, item] of list.entries()) {
    if (!isObject(item)) throw badValue({ file, column: `#${index + 1}` }, 'Columns', item, '{"Name": "…"}');
    const name = asText(respell(item, ['Name']).Name) ?? '';
    const place = { file, column: name.trim() || `#${index + 1}` };
    const column = readKeys(item, COLUMN_KEYS, [], place) as unknown as ColumnSpec;
    if (foldHeader(name) === '') throw badValue(place, 'Name', name, '"…"');
    if (names.has(foldHeader(name)))
      throw new ProblemError({ code: 'destination-duplicate-column', ...place });
    names.add(foldHeader(name));
    checkType(column, place);
    if (
      column.Repertoire !== undefined &&
      !findEncoding(column.Repertoire) &&
      !namedRepertoire(column.Repertoire)
    )
      throw badValue(place, 'Repertoire', column.Repertoire, 'shift_jis, e-tax, …');
    await checkPattern(column, place);
    columns.push(column);
  }
  checkOverflows(columns, file);
  for (const { Name, RequiredIf = {} } of columns) {
    const unknown = Object.keys(RequiredIf).find((other) => !columns.some((column) => column.Name === other));
    if (unknown !== undefined)
      throw badValue({ file, column: Name }, 'RequiredIf', unknown, namesOf(columns));
  }
  return columns;
}
