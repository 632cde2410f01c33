/** A column as its menu holds it while she types, and the way from there to a destination's keys. */
import { compilePattern } from '../../../engine/table/pattern';
import { boundOf, COLUMN_TYPES } from '../../../engine/table/types';
import { type ColumnSpec, foldHeader, wholeNumber } from '../../../engine/text/table-spec';

const MAX_COUNT = 999_999_999;
const MAX_PATTERN_LENGTH = 1000;
const COUNTS = ['Length', 'MaxBytes', 'MaxLength'] as const;
const BOUNDS = ['Min', 'Max'] as const;
const TEXTS = [
  'Name',
  'Join',
  'Type',
  'Format',
  'Width',
  'Overflow',
  'Reading',
  'Pattern',
  'Repertoire',
  ...COUNTS,
  ...BOUNDS,
] as const;
/** A tab is what two columns pasted from Excel have between them. */
const PAIRING = /[=＝→\t]/;

export type TextKey = (typeof TEXTS)[number] | 'Values' | 'Aliases';
export type ColumnForm = Record<TextKey, string> & {
  Required: boolean;
  Unique: boolean;
  Clean: readonly string[];
};

/** `cause` ends the key of a message, and `value` goes into it. */
export interface FormFault {
  cause: string;
  value?: string;
}
export type FormFaults = Partial<Record<TextKey, FormFault>>;

type Pair = [spelling: string, code: string];

function pairsOf(values: ColumnSpec['Values'] = []): Pair[] {
  return Array.isArray(values) ? Object.values(values).map((code) => [code, code]) : Object.entries(values);
}

const lineOf = ([spelling, code]: Pair): string => (spelling === code ? code : `${spelling}=${code}`);
const linesOf = (text: string): string[] => text.split('\n').filter((line) => line.trim() !== '');

export function formOf(spec: ColumnSpec): ColumnForm {
  return {
    ...(Object.fromEntries(TEXTS.map((key) => [key, String(spec[key] ?? '')])) as Record<TextKey, string>),
    Values: pairsOf(spec.Values).map(lineOf).join('\n'),
    Aliases: (spec.Aliases ?? []).join('\n'),
    Required: spec.Required ?? false,
    Unique: spec.Unique ?? false,
    Clean: spec.Clean ?? [],
  };
}

/** A line that she left alone keeps its meaning, whatever is in it. */
function readValues(text: string, old: ColumnSpec): { values?: ColumnSpec['Values']; fault?: FormFault } {
  const known = new Map(pairsOf(old.Values).map((pair) => [lineOf(pair), pair]));
  const codes = new Map<string, string>();
  for (const line of linesOf(text)) {
    const parts =
      known.get(line) ??
      line
        .trim()
        .split(PAIRING)
        .map((part) => part.trim());
    if (!known.has(line) && (parts.length > 2 || parts.includes('')))
      return { fault: { cause: 'pair', value: line.trim() } };
    const [spelling, code = spelling] = parts;
    if ((codes.get(spelling) ?? code) !== code) return { fault: { cause: 'twoCodes', value: spelling } };
    codes.set(spelling, code);
  }
  if (codes.size === 0) return {};
  const isList = [...codes].every(([spelling, code]) => spelling === code);
  return { values: isList ? [...codes.keys()] : Object.fromEntries(codes) };
}

/** Whether a field is in use. One that is not keeps what she typed until the form is applied. */
export function isInUse(key: TextKey, { Type, MaxBytes, MaxLength }: ColumnForm): boolean {
  if (key === 'Length') return COLUMN_TYPES[Type]?.takesLength === true;
  if (key === 'Format') return COLUMN_TYPES[Type]?.format !== undefined;
  return key !== 'Overflow' || (MaxBytes + MaxLength).trim() !== '';
}

function valueOf(key: keyof ColumnForm, form: ColumnForm, old: ColumnSpec): unknown {
  if (key === 'Required' || key === 'Unique') return form[key] || undefined;
  if (key === 'Clean') return form.Clean.length > 0 ? form.Clean : undefined;
  const text = form[key];
  if (key === 'Join') return text || undefined;
  if (text.trim() === '') return undefined;
  if (key === 'Values') return readValues(text, old).values;
  if (key === 'Aliases') return [...new Set(linesOf(text).map((line) => line.trim()))];
  if (key === 'Min' || key === 'Max') return text.normalize('NFKC').trim();
  return (COUNTS as readonly string[]).includes(key) ? wholeNumber(text, MAX_COUNT) : text.trim();
}

/** Only what she changed differs from `old`, so the keys that have no field stay too. */
export function specOf(form: ColumnForm, old: ColumnSpec): ColumnSpec {
  const before = formOf(old);
  const spec: Record<string, unknown> = { ...old };
  for (const key of Object.keys(form) as (keyof ColumnForm)[]) {
    if (!isInUse(key as TextKey, form)) spec[key] = undefined;
    else if (String(form[key]) !== String(before[key])) spec[key] = valueOf(key, form, old);
  }
  // Each type has formats of its own.
  if (COLUMN_TYPES[form.Type]?.format?.accepts(form.Format) === false) spec.Format = undefined;
  return Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined)) as never;
}

function boundFaults(spec: ColumnSpec): FormFaults {
  const [least, most] = BOUNDS.map((key) => (spec[key] === undefined ? undefined : boundOf(spec, spec[key])));
  const unread = { cause: spec.Type === 'date' ? 'date' : 'number' };
  return {
    ...(Number.isNaN(least) && { Min: unread }),
    ...(Number.isNaN(most) && { Max: unread }),
    ...(least! > most! && { Max: { cause: 'belowMin', value: String(spec.Min) } }),
  };
}

async function isPattern(pattern: string): Promise<boolean> {
  return pattern.length <= MAX_PATTERN_LENGTH && Boolean(await compilePattern(pattern).catch(() => false));
}

/** Empty if a destination's file could hold the column. */
export async function faultsOf(
  form: ColumnForm,
  old: ColumnSpec,
  others: readonly ColumnSpec[],
): Promise<FormFaults> {
  const [spec, before] = [specOf(form, old), formOf(old)];
  const faults = boundFaults(spec);
  const name = foldHeader(form.Name);
  if (name === '') faults.Name = { cause: 'noName' };
  else if (others.some(({ Name }) => foldHeader(Name) === name)) faults.Name = { cause: 'taken' };
  for (const key of COUNTS)
    if (isInUse(key, form) && form[key].trim() !== '' && !spec[key]) faults[key] = { cause: 'count' };
  const { fault } = readValues(form.Values, old);
  if (fault && form.Values !== before.Values) faults.Values = fault;
  // 男、女 would be one value, which no cell has.
  for (const key of ['Values', 'Aliases'] as const)
    if (
      form[key] !== before[key] &&
      linesOf(form[key]).length === 1 &&
      /[、，]|\D,|,\D|^\d,\d\b/.test(form[key])
    )
      faults[key] = { cause: 'oneLine' };
  if (spec.Pattern !== undefined && !(await isPattern(spec.Pattern))) faults.Pattern = { cause: 'pattern' };
  return faults;
}

/** Another column, once the one that it may name is renamed or, without `to`, removed. */
export function following(other: ColumnSpec, from: string, to?: string): ColumnSpec {
  const spec = { ...other };
  if (spec.Overflow === from && to !== undefined) spec.Overflow = to;
  else if (spec.Overflow === from) delete spec.Overflow;
  if (spec.Reading === from && to !== undefined) spec.Reading = to;
  if (!spec.RequiredIf || !Object.hasOwn(spec.RequiredIf, from)) return spec;
  const { [from]: codes, ...rest } = spec.RequiredIf;
  spec.RequiredIf = to === undefined ? rest : { ...rest, [to]: codes };
  if (Object.keys(spec.RequiredIf).length === 0) delete spec.RequiredIf;
  return spec;
}

/** The columns that could take what does not fit in `name`: none from which it would come back. */
export function overflowTargets(name: string, others: readonly ColumnSpec[]): string[] {
  const leadsBack = (spec: ColumnSpec | undefined): boolean =>
    spec?.Overflow !== undefined &&
    (spec.Overflow === name || leadsBack(others.find(({ Name }) => Name === spec.Overflow)));
  return others.filter((spec) => !leadsBack(spec)).map(({ Name }) => Name);
}
