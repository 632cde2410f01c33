/** A column of a destination, with the keys of its file. docs/destinations.md says what each means. */
export interface ColumnSpec {
  Name: string;
  Aliases?: readonly string[];
  Value?: string;
  Join?: string;
  Clean?: readonly string[];
  Type?: string;
  Length?: number;
  Format?: string;
  Values?: readonly string[] | Readonly<Record<string, string>>;
  Width?: 'full' | 'half';
  Reading?: string;
  Overflow?: string;
  Required?: boolean;
  RequiredIf?: Readonly<Record<string, readonly string[]>>;
  AlsoAllows?: readonly string[];
  WarnStreetBytes?: number;
  Unique?: boolean;
  MaxBytes?: number;
  MaxLength?: number;
  Min?: number | string;
  Max?: number | string;
  Pattern?: string;
  Repertoire?: string;
}

/** 総合振込, 給与, 賞与 and 口座振替. */
export const ZENGIN_KINDS = ['21', '11', '12', '91'] as const;
export type ZenginKind = (typeof ZENGIN_KINDS)[number];

/** What a destination says beyond options. */
export interface TableSpec {
  name: string;
  /** Without them, the input's columns stay in place. */
  columns: readonly ColumnSpec[] | undefined;
  header: boolean;
  maxRows: number | undefined;
  /** The rows become the records of a bank file of this kind. */
  zengin?: ZenginKind | undefined;
}

/** One whole input cell, corrected by hand. */
export interface HandEdit {
  /** Where the cell's row starts. */
  line: number;
  /** A number, a header, or a sheet's cell address. */
  field: string;
  before: string;
  after: string;
  /** With a name, the edit is for that sheet alone. */
  sheet?: string;
}

/** Excel's own limit, and ours for any table. */
export const MAX_TABLE_COLUMNS = 16_384;

/** Names match whatever their width, letter case, spaces, line breaks and invisible characters. */
export function foldHeader(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/[\s\p{Cf}\p{Cc}]/gu, '')
    .toLowerCase();
}

/** The entries of `2,4-6,住所`. */
export function listItems(list: string): string[] {
  return list
    .split(/[,，、]/)
    .map(visibleHeader)
    .filter(Boolean);
}

/** Full-width digits count, since a Japanese keyboard readily types them. */
export function wholeNumber(text: string, limit: number): number | undefined {
  const digits = text.normalize('NFKC').trim();
  return /^\d+$/.test(digits) && Number(digits) >= 1 && Number(digits) <= limit ? Number(digits) : undefined;
}

/** `3` and `2-4` as numbers, or undefined for a header. */
export function numberedColumns(column: string): number[] | undefined {
  const [first, last = first, ...rest] = column
    .normalize('NFKC')
    .split('-')
    .map((end) => wholeNumber(end, MAX_TABLE_COLUMNS) ?? NaN);
  return rest.length === 0 && first <= last
    ? Array.from({ length: last - first + 1 }, (_, i) => first + i)
    : undefined;
}

/** A header as a person sees it, without the spaces around it and the characters that do not show. */
export function visibleHeader(text: string): string {
  return text.replace(/\p{Cf}|(?![\t\r\n])\p{Cc}/gu, '').trim();
}
