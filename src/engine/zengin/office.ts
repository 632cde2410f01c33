/** What the option `set` says of a bank file as a whole: its header record, and what banks disagree on. */
import type { ConvertOptions } from '../options';
import { type Problem, ProblemError } from '../problems/problem';
import type { Fault } from '../record/findings';
import { typeReaderOf } from '../table/types';
import type { Typed } from '../table/types/type';
import { ValueList } from '../table/values';
import { foldHeader } from '../text/table-spec';
import { readDay, todayInJapan } from './banking-days';
import { type KanaStyle, readKana } from './kana';
import { DATE, type Field, isText, OFFICE_FIELDS } from './records';

/** Each setting's choices, by their spellings. */
export const STYLE_CHOICES = {
  改行: { CRLF: '\r\n', なし: '' },
  EOF: { なし: '', '1A': '\x1a' },
  中点: { '.': '.', 空白: ' ' },
  ヲ: { ｵ: 'ｵ', ｦ: 'ｦ' },
  未使用の数字欄: { 空白: ' ', '0': '0' },
} as const;

export const DEFAULT_CHOICES = { 改行: 'CRLF', EOF: 'なし', 中点: '.', ヲ: 'ｵ', 未使用の数字欄: '空白' };
const ENGLISH_CHOICES: Partial<Record<string, string>> = { none: 'なし', space: '空白' };

const ALIASES: Partial<Record<string, readonly string[]>> = {
  委託者コード: ['振込依頼人コード', '会社コード'],
  委託者名: ['振込依頼人名', '会社名'],
  [DATE]: ['振込日', '取組日', '引落日'],
  仕向銀行番号: ['仕向銀行コード', '取引銀行番号'],
  仕向銀行名: ['取引銀行名'],
  仕向支店番号: ['仕向支店コード', '取引支店番号'],
  仕向支店名: ['取引支店名'],
};

export const OFFICE_ACCOUNT_TYPES = { 普通: '1', 当座: '2', その他: '9' } as const;
const accountTypes = new ValueList({ ...OFFICE_ACCOUNT_TYPES, 普通預金: '1', 当座預金: '2' });

const NAMES = [...OFFICE_FIELDS.map(({ name }) => name), ...Object.keys(STYLE_CHOICES)];

export interface FileStyle extends KanaStyle {
  recordEnd: string;
  fileEnd: string;
  /** Fills an optional field of digits that has no value. */
  unusedDigit: string;
}

export interface Office {
  style: FileStyle;
  /** By their usual names, as she gave them. */
  given: Record<string, string>;
  /** As the record has them, without spaces after them. A faulty one is empty. */
  header: Record<string, string>;
  faults: Map<string, Fault>;
  day: string | null;
  /** Why no file can be written with these values. */
  problem: Problem | undefined;
}

/** The usual name of a header value or a setting. */
export function officeNameOf(name: string): string | undefined {
  const key = foldHeader(name);
  return NAMES.find((known) => [known, ...(ALIASES[known] ?? [])].some((one) => foldHeader(one) === key));
}

/** The date is asked each time: of these values, only those of the present run may have it. */
export function withoutStoredDate(
  all: ConvertOptions['set'],
  ofThisRun: ConvertOptions['set'] = {},
): ConvertOptions['set'] {
  return Object.fromEntries(
    Object.entries(all).filter(([name]) => officeNameOf(name) !== DATE || name in ofThisRun),
  );
}

function givenValues({ set, table }: Pick<ConvertOptions, 'set' | 'table'>): Record<string, string> {
  const columns = table?.columns ?? [];
  const ofColumns = new Set(columns.flatMap(({ Name, Aliases = [] }) => [Name, ...Aliases]).map(foldHeader));
  const given: Record<string, string> = {};
  for (const [name, value] of Object.entries(set)) {
    const known = officeNameOf(name);
    if (known) given[known] = value.trim();
    else if (!ofColumns.has(foldHeader(name)))
      throw new ProblemError({ code: 'zengin-unknown-value', name, known: NAMES });
  }
  return given;
}

function styleOf(given: Partial<Record<string, string>>): FileStyle {
  const choice = (option: keyof typeof STYLE_CHOICES): string => {
    const choices: [string, string][] = Object.entries(STYLE_CHOICES[option]);
    const value = given[option] || DEFAULT_CHOICES[option];
    const key = foldHeader(value);
    const found = choices.find(([spelling]) => foldHeader(spelling) === (ENGLISH_CHOICES[key] ?? key));
    if (found) return found[1];
    const expected = Object.keys(STYLE_CHOICES[option]).join(', ');
    throw new ProblemError({ code: 'bad-option', option, value, expected });
  };
  return {
    ...{ recordEnd: choice('改行'), fileEnd: choice('EOF'), unusedDigit: choice('未使用の数字欄') },
    ...{ middleDot: choice('中点'), wo: choice('ヲ') },
  };
}

function readValue(field: Field, text: string, style: KanaStyle): Typed | Fault {
  const { name, type, width } = field;
  if (name === DATE) return readDay(text, todayInJapan());
  if (name === '仕向預金種目') {
    const code = accountTypes.codeOf(text);
    return code === undefined ? accountTypes.faultOf(text) : { text: code };
  }
  if (!isText(field)) return typeReaderOf({ Name: name, Type: 'digits', Length: width })!(text, undefined);
  const read = readKana(text, type, style);
  if ('cause' in read) return read;
  if (read.text === '' && field.required) return { cause: { code: 'empty' } };
  const bytes = read.text.length;
  return bytes > width ? { cause: { code: 'too-many-bytes', bytes, limit: width } } : read;
}

/** Throws for a name or a setting that does not exist. A missing or faulty value is the result's `problem`. */
export function readOffice(options: Pick<ConvertOptions, 'set' | 'table'>): Office {
  const given = givenValues(options);
  const style = styleOf(given);
  const office: Office = { style, given, header: {}, faults: new Map(), day: null, problem: undefined };
  const missing: string[] = [];
  for (const field of OFFICE_FIELDS) {
    const { name, type } = field;
    const read = given[name] ? readValue(field, given[name], style) : { text: '' };
    if (!given[name] && type !== 'bank-name') missing.push(name);
    office.header[name] = 'cause' in read ? '' : read.text;
    if (!('cause' in read)) continue;
    office.faults.set(name, read);
    office.problem ??= { code: 'bad-constant', name, value: given[name], because: read.cause };
  }
  office.day = office.header[DATE] || null;
  office.header[DATE] = office.header[DATE].slice(5).replace('-', '');
  if (missing.length > 0) office.problem = { code: 'zengin-header-missing', names: missing };
  return office;
}
