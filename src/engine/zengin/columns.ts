/** What a bank's data record asks of a destination's columns. A copy of a destination can add checks, and lift none. */
import type { ConvertOptions } from '../options';
import { ProblemError } from '../problems/problem';
import type { Draft, RecordRules } from '../table/context';
import { byColumn, type MappedColumn } from '../table/mapping';
import { replaceWhole } from '../table/steps';
import { boundOf } from '../table/types';
import type { TypeReader } from '../table/types/type';
import { EditedText } from '../text/edits';
import type { ColumnSpec, ZenginKind } from '../text/table-spec';
import { type KanaStyle, readKana } from './kana';
import { readOffice } from './office';
import { postAccountOf, readNumber, readSymbol } from './post-bank';
import {
  ACCOUNT,
  ACCOUNT_TYPE,
  ACCOUNT_TYPES,
  AMOUNT,
  columnFields,
  CUSTOMER_CODES,
  EDI,
  type Field,
  FIELD_CODES,
  isText,
  PAYEE,
  POST_ACCOUNT,
  RESULT,
} from './records';

const [SYMBOL, NUMBER] = POST_ACCOUNT;
/** Each row must bring these itself. */
const NEVER_FILLED: readonly string[] = ['口座番号', PAYEE, AMOUNT, ...POST_ACCOUNT];

/** The spellings of the codes that the field takes. */
function valuesWithin({ Values = [] }: ColumnSpec, codes: readonly string[]): Record<string, string> {
  const listed = Array.isArray(Values) ? Values.map((code: string) => [code, code]) : Object.entries(Values);
  const kept = listed.filter(([, code]) => codes.includes(code));
  return Object.fromEntries(kept.length > 0 ? kept : codes.map((code) => [code, code])) as Record<
    string,
    string
  >;
}

function specFor(given: ColumnSpec, field: Field | undefined, kind: ZenginKind): ColumnSpec {
  const spec = { ...given };
  for (const key of ['Length', 'Format', 'Values', 'Width', 'Reading', 'Overflow', 'AlsoAllows'] as const)
    delete spec[key];
  if (!field) return { ...spec, Type: 'digits' };
  const { name, width } = field;
  if (field.required) spec.Required = true;
  const codes = name === ACCOUNT_TYPE ? ACCOUNT_TYPES[kind] : FIELD_CODES[name];
  if (codes) return { ...spec, Type: 'text', Values: valuesWithin(given, codes) };
  if (isText(field)) return { ...spec, Type: field.type, MaxBytes: Math.min(width, spec.MaxBytes ?? width) };
  if (field.type === 'digits') return { ...spec, Type: 'digits', Length: width };
  const [least, most] = [spec.Min ?? 1, spec.Max ?? Infinity].map((bound) => boundOf({ Name: name }, bound));
  return { ...spec, Type: 'integer', Min: Math.max(1, least), Max: Math.min(10 ** width - 1, most) };
}

export class BankColumns implements RecordRules {
  private readonly fields: ReadonlyMap<string, Field>;
  private readonly style: KanaStyle;
  private readonly indexes = new Map<string, number>();
  /** Whether the input has no other way to name an account than 記号 and 番号. */
  private hasOnlyPostAccounts = false;

  constructor(
    private readonly kind: ZenginKind,
    private readonly options: ConvertOptions,
  ) {
    const fields = columnFields(kind).filter(({ name }) => name !== RESULT);
    this.fields = new Map(fields.map((field) => [field.name, field]));
    this.style = readOffice(options).style;
  }

  adapt(mapped: readonly MappedColumn[]): MappedColumn[] {
    mapped.forEach(({ spec }, index) => this.indexes.set(spec.Name, index));
    this.check(mapped);
    const isMapped = (name: string): boolean => mapped[this.indexes.get(name) ?? -1]?.sources.length > 0;
    // Without 記号, a column 番号 only numbers the rows.
    const hasPost = POST_ACCOUNT.every(isMapped);
    this.hasOnlyPostAccounts = hasPost && !isMapped('口座番号');
    return mapped.map(({ spec, sources, rivals }) => {
      const field = this.fields.get(spec.Name);
      // Whether these are missing depends on the row, so `relate` sees to it.
      const isDerived = hasPost && ACCOUNT.some((name) => name === spec.Name);
      const own = { ...specFor(spec, field, this.kind), ...(isDerived && { Required: false }) };
      return { spec: own, sources: field || hasPost ? sources : [], rivals, reading: -1, isDerived };
    });
  }

  readerOf({ Name }: ColumnSpec): TypeReader | undefined {
    const field = this.fields.get(Name);
    if (!field) return Name === SYMBOL ? readSymbol : readNumber;
    return isText(field) ? (text) => readKana(text, field.type, this.style) : undefined;
  }

  relate(drafts: readonly Draft[]): void {
    const draftOf = (name: string): Draft | undefined => drafts[this.indexes.get(name) ?? -1];
    const [symbol, number, edi] = [SYMBOL, NUMBER, EDI.name].map(draftOf);
    const account = ACCOUNT.map(draftOf) as Draft[];
    if (symbol && number && (this.hasOnlyPostAccounts || symbol.value.text || number.value.text))
      takePostAccount(symbol, number, account);
    else requireAll(account);
    if (edi?.value.text && CUSTOMER_CODES.some(({ name }) => draftOf(name)?.value.text))
      edi.fault ??= { cause: { code: 'edi-with-customer-code' } };
  }

  private check(mapped: readonly MappedColumn[]): void {
    const { options, fields } = this;
    const known = [...fields.keys(), ...POST_ACCOUNT];
    const set = byColumn(options.table!.columns!, options, 'set');
    for (const [index, { spec, sources }] of mapped.entries()) {
      const { Name: name } = spec;
      if (!known.includes(name)) throw new ProblemError({ code: 'zengin-unknown-column', name, known });
      if (spec.Value && NEVER_FILLED.includes(name))
        throw new ProblemError({
          code: set.has(index) ? 'zengin-set-for-all' : 'zengin-value-for-all',
          name,
        });
      if (sources.length > 1 && NEVER_FILLED.includes(name) && name !== PAYEE)
        throw new ProblemError({ code: 'joined-number', name });
    }
    for (const { name, required } of fields.values())
      if (required && !this.indexes.has(name)) throw new ProblemError({ code: 'zengin-lacks-column', name });
  }
}

function requireAll(drafts: readonly Draft[]): void {
  for (const draft of drafts) if (draft.value.text === '') draft.fault ??= { cause: { code: 'empty' } };
}

/** Fills the empty ones of `account`, and finds those that say otherwise. */
function takePostAccount(symbol: Draft, number: Draft, account: readonly Draft[]): void {
  requireAll([symbol, number]);
  const codes = symbol.fault ?? number.fault ?? postAccountOf(symbol.value.text, number.value.text);
  if (!Array.isArray(codes) && !symbol.fault) number.fault = codes;
  for (const [index, draft] of account.entries()) {
    if (draft.fault || !Array.isArray(codes)) continue;
    if (draft.value.text === '') {
      // The log then has both numbers as they were given, and restoring brings them back.
      const source = { 支店コード: symbol, 口座番号: number }[ACCOUNT[index] as string];
      draft.value = new EditedText(source?.value.original ?? '');
      draft.value.apply(source?.value.edits ?? []);
      draft.origin = (source ?? symbol).origin;
      replaceWhole(draft.value, codes[index], 'format', 'Japan Post Bank account');
    } else if (draft.value.text !== codes[index]) {
      draft.fault = { cause: { code: 'differs-from-post-account', expected: codes[index] } };
    }
  }
}
