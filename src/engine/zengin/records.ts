import type { ZenginKind } from '../text/table-spec';

/** The records of a Zengin file, as data for both the writer and the reader. */

export const RECORD_BYTES = 120;
export const RECORD_TYPES = { header: '1', data: '2', trailer: '8', end: '9' } as const;

/** `digits` and `amount` are zero-filled. The next three are text, each with its own characters. */
export type FieldType = 'digits' | 'amount' | 'name' | 'bank-name' | 'edi' | 'flag' | 'filler';

export interface Field {
  name: string;
  width: number;
  type: FieldType;
  /** An optional field may be all spaces. */
  required: boolean;
}

function required(name: string, width: number, type: FieldType = 'digits'): Field {
  return { name, width, type, required: true };
}

function optional(name: string, width: number, type: FieldType = 'digits'): Field {
  return { name, width, type, required: false };
}

const filler = (width: number): Field => optional('ダミー', width, 'filler');

export const DATE = '振込指定日';
export const AMOUNT = '金額';
export const PAYEE = '受取人名';
export const ACCOUNT_TYPE = '預金種目';
export const RESULT = '振替結果';
export const EDI_FLAG = '識別表示';
export const EDI = optional('EDI情報', 20, 'edi');
export const CUSTOMER_CODES = [optional('顧客コード1', 10), optional('顧客コード2', 10)];
/** What says where a payment goes. */
export const ACCOUNT = ['銀行コード', '支店コード', ACCOUNT_TYPE, '口座番号'] as const;
/** A Japan Post Bank account. These columns stand in for `ACCOUNT`, and have no field. */
export const POST_ACCOUNT = ['記号', '番号'] as const;

/** Each list starts after the record's type. */
export const HEADER_FIELDS: readonly Field[] = [
  required('種別コード', 2),
  optional('コード区分', 1),
  required('委託者コード', 10),
  required('委託者名', 40, 'name'),
  required(DATE, 4),
  required('仕向銀行番号', 4),
  optional('仕向銀行名', 15, 'bank-name'),
  required('仕向支店番号', 3),
  optional('仕向支店名', 15, 'bank-name'),
  optional('仕向預金種目', 1),
  optional('仕向口座番号', 7),
  filler(17),
];

/** Those that the office supplies. */
export const OFFICE_FIELDS = HEADER_FIELDS.slice(2, -1);

const TAILS: Record<ZenginKind, readonly Field[]> = {
  21: [...CUSTOMER_CODES, optional('振込指定区分', 1), optional(EDI_FLAG, 1, 'flag'), filler(7)],
  11: [optional('社員番号', 10), optional('所属コード', 10), filler(9)],
  12: [optional('社員番号', 10), optional('所属コード', 10), filler(9)],
  91: [optional('顧客番号', 20), optional(RESULT, 1), filler(8)],
};

/** In 総合振込, EDI takes the place of both customer codes. */
export function dataFields(kind: ZenginKind, hasEdi = false): Field[] {
  return [
    required('銀行コード', 4),
    optional('銀行名', 15, 'bank-name'),
    required('支店コード', 3),
    optional('支店名', 15, 'bank-name'),
    kind === '91' ? filler(4) : optional('手形交換所番号', 4),
    required(ACCOUNT_TYPE, 1),
    required('口座番号', 7),
    required(PAYEE, 30, 'name'),
    required(AMOUNT, 10, 'amount'),
    optional('新規コード', 1),
    ...(hasEdi && kind === '21' ? [EDI, ...TAILS[kind].slice(CUSTOMER_CODES.length)] : TAILS[kind]),
  ];
}

const EDI_FLAG_AT = 112;

export function dataFieldsOf(kind: ZenginKind, record: string): Field[] {
  return dataFields(kind, record[EDI_FLAG_AT] === 'Y');
}

/** The fields that are columns of a table, the required ones first. */
export function columnFields(kind: ZenginKind): Field[] {
  const fields = [...dataFields(kind), ...(kind === '21' ? [EDI] : [])].filter(
    ({ type }) => type !== 'filler' && type !== 'flag',
  );
  return fields.sort((a, b) => Number(b.required) - Number(a.required));
}

export function trailerFields(kind: ZenginKind): Field[] {
  const totals = [required('合計件数', 6), required('合計金額', 12)];
  if (kind !== '91') return [...totals, filler(101)];
  const results = ['振替済', '振替不能'].flatMap((name) => [
    optional(`${name}件数`, 6),
    optional(`${name}金額`, 12),
  ]);
  return [...totals, ...results, filler(65)];
}

export const ACCOUNT_TYPES: Readonly<Record<ZenginKind, readonly string[]>> = {
  21: ['1', '2', '4', '9'],
  11: ['1', '2'],
  12: ['1', '2'],
  91: ['1', '2', '3', '9'],
};

/** The other fields that take only certain codes. Some banks want the method 0. */
export const FIELD_CODES: Readonly<Partial<Record<string, readonly string[]>>> = {
  新規コード: ['0', '1', '2'],
  振込指定区分: ['7', '8', '0'],
};

export function isText({ type }: Field): boolean {
  return type !== 'digits' && type !== 'amount';
}

/** A whole record of `values`, which are no wider than their fields. */
export function formatRecord(
  type: string,
  fields: readonly Field[],
  values: Readonly<Partial<Record<string, string>>>,
): string {
  const texts = fields.map((field) => {
    const value = values[field.name] ?? '';
    return isText(field) || value === '' ? value.padEnd(field.width) : value.padStart(field.width, '0');
  });
  return (type + texts.join('')).padEnd(RECORD_BYTES);
}
