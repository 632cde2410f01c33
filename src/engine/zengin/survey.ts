/** Checks a whole bank file before any of it is used. Its order and totals must be right; the rest only warns. */
import type { Codec } from '../codecs/codec';
import { type Progress, readChunks, type Source } from '../io';
import { type Problem, ProblemError } from '../problems/problem';
import type { Payments, ZenginGroup } from '../record/zengin-report';
import { ZENGIN_KINDS } from '../text/table-spec';
import { branchOf } from './bank-list';
import { kanaFault } from './kana';
import { type BankRecord, type FieldText, RecordReader, splitRecord } from './record-reader';
import {
  AMOUNT,
  dataFieldsOf,
  type Field,
  HEADER_FIELDS,
  isText,
  OFFICE_FIELDS,
  RECORD_BYTES,
  RECORD_TYPES,
  RESULT,
  trailerFields,
} from './records';

const { header: HEADER, data: DATA, trailer: TRAILER, end: END } = RECORD_TYPES;
const MAY_FOLLOW: Record<string, string[]> = {
  '': [HEADER],
  [HEADER]: [DATA, TRAILER],
  [DATA]: [DATA, TRAILER],
  [TRAILER]: [HEADER, END],
};
const COLLECTED = '0';

function isRegular({ field, text }: FieldText): boolean {
  if (text === '') return !field.required;
  if (field.type === 'flag') return text === 'Y';
  return isText(field) ? !kanaFault(text, field.type) : text.length === field.width && /^\d+$/.test(text);
}

class Survey {
  readonly groups: ZenginGroup[] = [];
  private last = { type: '', line: 0 };
  private results: Record<string, Payments> = {};
  private readonly short = { line: 0, count: 0 };
  private readonly odd = new Map<string, Problem & { code: 'zengin-odd-field' }>();

  take(record: BankRecord): void {
    const { line, text } = record;
    const type = text[0];
    if (this.last.type === END) {
      if (text.trim() === '') return;
      throw new ProblemError({ code: 'zengin-after-end', line });
    }
    const expected = MAY_FOLLOW[this.last.type];
    if (!expected.includes(type))
      throw new ProblemError(
        this.last.type === ''
          ? { code: 'not-zengin' }
          : { code: 'zengin-record-order', line, found: type, expected },
      );
    this.last = { type, line };
    if (text.length < RECORD_BYTES) {
      this.short.line ||= line;
      this.short.count++;
    }
    if (type === HEADER) this.startGroup(record);
    else if (type === DATA) this.addPayment(record, this.groups.at(-1)!);
    else if (type === TRAILER) this.checkTotals(record, this.groups.at(-1)!);
  }

  /** Returns the warnings. */
  end(): Problem[] {
    const { type, line } = this.last;
    if (type !== END)
      throw new ProblemError(type === '' ? { code: 'not-zengin' } : { code: 'zengin-unfinished', line });
    const odd = [...this.odd.values()];
    return this.short.count > 0 ? [{ code: 'zengin-short-records', ...this.short }, ...odd] : odd;
  }

  /** A required number that is none shows that the fields have shifted. */
  private valuesOf(record: BankRecord, fields: readonly Field[]): Record<string, string> {
    const { line } = record;
    const values: Record<string, string> = {};
    for (const part of splitRecord(record, fields)) {
      const { field, text: value } = part;
      const { name } = field;
      values[name] = value;
      if (isRegular(part)) continue;
      if ((field.required && !isText(field)) || name.startsWith('振替'))
        throw new ProblemError({ code: 'zengin-bad-field', line, name, value });
      if (!this.odd.has(name)) this.odd.set(name, { code: 'zengin-odd-field', line, name, value, count: 0 });
      this.odd.get(name)!.count++;
    }
    return values;
  }

  private startGroup(record: BankRecord): void {
    const code = record.text.slice(1, 3);
    const kind = ZENGIN_KINDS.find((known) => known === code);
    if (!kind) throw new ProblemError({ code: 'zengin-kind', line: record.line, kind: code });
    const values = this.valuesOf(record, HEADER_FIELDS);
    const header = Object.fromEntries(OFFICE_FIELDS.map(({ name }) => [name, values[name]]));
    this.groups.push({
      kind,
      count: 0,
      total: 0,
      header,
      office: branchOf(header.仕向銀行番号, header.仕向支店番号),
    });
    this.results = {};
  }

  private addPayment(record: BankRecord, group: ZenginGroup): void {
    const values = this.valuesOf(record, dataFieldsOf(group.kind, record.text));
    for (const payments of [group, (this.results[values[RESULT] || COLLECTED] ??= { count: 0, total: 0 })]) {
      payments.count++;
      payments.total += Number(values[AMOUNT]);
    }
  }

  private checkTotals(record: BankRecord, group: ZenginGroup): void {
    const values = this.valuesOf(record, trailerFields(group.kind));
    const check = (what: string, { count, total }: Payments): void => {
      for (const [name, counted] of [
        [`${what}件数`, count],
        [`${what}金額`, total],
      ] as const) {
        const stated = Number(values[name]);
        if (stated !== counted)
          throw new ProblemError({ code: 'zengin-wrong-total', line: record.line, name, stated, counted });
      }
    };
    check('合計', group);
    const collected = this.results[COLLECTED] ?? { count: 0, total: 0 };
    const hasResults = Object.entries(values).some(
      ([name, text]) => name.startsWith('振替') && Number(text) > 0,
    );
    // In a request, 0 means that nothing has been tried yet.
    if (!hasResults && collected.count === group.count) return;
    check('振替済', collected);
    check('振替不能', { count: group.count - collected.count, total: group.total - collected.total });
    group.results = this.results;
  }
}

export async function surveyBankFile(
  source: Source,
  codec: Codec,
  progress: Progress,
): Promise<{ groups: ZenginGroup[]; warnings: Problem[] }> {
  const [reader, survey] = [new RecordReader(codec), new Survey()];
  for await (const chunk of readChunks(source, progress))
    for (const record of reader.read(chunk)) survey.take(record);
  for (const record of reader.read()) survey.take(record);
  return { groups: survey.groups, warnings: survey.end() };
}
