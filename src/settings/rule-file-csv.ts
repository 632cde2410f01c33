import { csvCell, guardFormula, unguardFormula } from '../engine/csv/cells';
import { CsvRowReader, parseCsv } from '../engine/csv/rows';
import { ProblemError } from '../engine/problems/problem';
import { type Rule, RULE_FIELD_NAMES, type RuleField } from '../engine/rules/rule';
import { type CsvRow, textsOf } from '../engine/text/rows';
import { isValueOf, ruleFieldNamed } from './rule-file-entry';
import { ruleFieldLabelled } from './rule-file-labels';
import { isWellFormed } from './rule-file-text';

const DELIMITERS = [',', '\t', ';', '|'];
const TEXT_FIELDS: readonly RuleField[] = ['Source', 'Target', 'Category', 'Note'];
/** Their columns are written only if a rule sets them. */
const OPTIONAL_FIELDS: readonly RuleField[] = ['IgnoreCase', 'WholeWord', 'Columns'];
/** How far down the header may be, below title rows. */
const HEADER_SEARCH_UNITS = 1 << 16;
/** Ends the title of a column whose cells are JSON, for unknown keys whose values are not plain text. */
const JSON_MARK = ' (JSON)';

function fieldTitled(title: string): RuleField | undefined {
  return ruleFieldNamed(title) ?? ruleFieldLabelled(title);
}

/** A row with the fields' own names comes first, since a row of labels may stand above it. */
function headerAmong(rows: readonly CsvRow[]): CsvRow | undefined {
  const firstBy = (fieldOf: typeof fieldTitled): CsvRow | undefined =>
    rows.find(({ cells }) =>
      ['Source', 'Target'].every((field) => cells.some((cell) => fieldOf(cell) === field)),
    );
  return firstBy(ruleFieldNamed) ?? firstBy(fieldTitled);
}

interface Column {
  title: string;
  field: RuleField | undefined;
}

/** A row as the entry that JSON would have. An empty cell is an absent key, except in a text field. */
function entryOf(file: string, columns: readonly Column[], { line, cells }: CsvRow): object {
  if (cells.slice(columns.length).some((cell) => cell.trim() !== ''))
    throw new ProblemError({ code: 'rule-extra-cells', file, line });
  const pairs: [string, unknown][] = [];
  columns.slice(0, cells.length).forEach(({ title, field }, index) => {
    const value = unguardFormula(cells[index]);
    if (field ? !TEXT_FIELDS.includes(field) && value.trim() === '' : value === '') return;
    if (field || !title.endsWith(JSON_MARK)) return void pairs.push([field ?? title, value]);
    try {
      pairs.push([title.slice(0, -JSON_MARK.length), JSON.parse(value)]);
    } catch {
      throw new ProblemError({ code: 'rule-bad-field', file, line, field: title, value, expected: 'JSON' });
    }
  });
  return Object.fromEntries(pairs);
}

function columnsOf(file: string, { line, cells }: CsvRow, rows: readonly CsvRow[]): Column[] {
  const seen = new Set<string>();
  const named = cells.map(ruleFieldNamed);
  /** A title such as 種類 may also head the user's own notes, none of which is a value of that field. */
  function labelled(index: number): RuleField | undefined {
    const field = ruleFieldLabelled(cells[index]);
    if (!field || named.includes(field)) return undefined;
    if (field === 'Source' || field === 'Target' || (field === 'Enabled' && !named.includes('Source')))
      return field;
    return !seen.has(field) && rows.some((row) => isValueOf(field, row.cells[index] ?? ''))
      ? field
      : undefined;
  }
  return cells.map((cell, index) => {
    const field = named[index] ?? labelled(index);
    const title = unguardFormula(cell) || `Column ${index + 1}`;
    if (field && seen.has(field)) throw new ProblemError({ code: 'rule-repeated-field', file, line, field });
    const isRepeated = seen.has(title);
    seen.add(field ?? title);
    return { field, title: isRepeated ? `${title} ${index + 1}` : title };
  });
}

/** In `Source, Target` above `a, b`, nobody can tell whether the space belongs to the Target. */
function refusePadding(file: string, header: CsvRow, rows: readonly CsvRow[]): void {
  header.cells.forEach((title, index) => {
    if (title === title.trim() || !['Source', 'Target'].includes(fieldTitled(title) ?? '')) return;
    const padded = rows.find(({ cells }) => cells[index] !== cells[index]?.trim());
    if (padded) throw new ProblemError({ code: 'rules-padded', file, line: padded.line });
  });
}

function findHeader(file: string, head: string): { delimiter: string; line: number } {
  for (const delimiter of DELIMITERS) {
    const header = headerAmong(parseCsv(head, delimiter));
    if (header) return { delimiter, line: header.line };
  }
  throw new ProblemError({ code: 'rules-no-header', file });
}

/** The rows below the header. `read` gives a row's entry, or throws if the row is bad. */
export function parseRuleCsv(file: string, text: string): { line: number; read: () => object }[] {
  const { delimiter, line: headerLine } = findHeader(file, text.slice(0, HEADER_SEARCH_UNITS));
  const all: CsvRow[] = [];
  const reader = new CsvRowReader(delimiter, (row) => all.push(textsOf(row)));
  reader.write(text);
  const unclosed = reader.end() ? undefined : all.at(-1);
  const headerIndex = all.findIndex(({ line }) => line === headerLine);
  const header = all[headerIndex];
  // A Source of one space is a rule, but a line of nothing but spaces is not.
  const isBlank = ({ cells }: CsvRow): boolean =>
    cells.length === 1 ? cells[0].trim() === '' : cells.every((cell) => cell === '');
  const repeatsHeader = ({ cells }: CsvRow): boolean =>
    header.cells.every((title, i) => cells[i]?.replace(/^\ufeff/, '') === title);
  const rows = all.slice(headerIndex + 1).filter((row) => !isBlank(row) && !repeatsHeader(row));
  const columns = columnsOf(file, header, rows);
  refusePadding(file, header, rows);
  return rows.map((row) => ({
    line: row.line,
    read() {
      if (row === unclosed) throw new ProblemError({ code: 'rule-open-quote', file, line: row.line });
      return entryOf(file, columns, row);
    },
  }));
}

/** With a BOM and CRLF, which Excel opens correctly. */
export function formatRuleCsv(rules: readonly Rule[]): string {
  const fields = RULE_FIELD_NAMES.filter(
    (field) => !OPTIONAL_FIELDS.includes(field) || rules.some((rule) => rule[field]),
  );
  const needsJson = new Map<string, boolean>();
  for (const [key, value] of rules.flatMap(({ extra }) => Object.entries(extra ?? {}))) {
    const isPlain =
      typeof value === 'string' &&
      value !== '' &&
      isWellFormed(value) &&
      key !== '' &&
      !key.endsWith(JSON_MARK);
    needsJson.set(key, needsJson.get(key) === true || !isPlain);
  }
  const extras = [...needsJson];
  const textCell = (text: string): string => csvCell(guardFormula(text));
  const rowOf = ({ extra = {}, ...rule }: Rule): string[] => [
    ...fields.map((field) => {
      const value = rule[field] ?? (field === 'Columns' ? '' : false);
      return typeof value === 'string' ? textCell(value) : String(value);
    }),
    ...extras.map(([key, asJson]) =>
      Object.hasOwn(extra, key) ? textCell(asJson ? JSON.stringify(extra[key]) : (extra[key] as string)) : '',
    ),
  ];
  const header = [...fields, ...extras.map(([key, asJson]) => textCell(asJson ? key + JSON_MARK : key))];
  return `\ufeff${[header, ...rules.map(rowOf)].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}
