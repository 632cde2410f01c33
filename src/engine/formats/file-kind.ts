/** What a file's name, its first bytes and the options say about its format. The first screen loads this, so it stays light. */
import { readHead, type Source } from '../io';
import type { ConvertOptions } from '../options';

export type FormatName = Exclude<ConvertOptions['format'], 'auto'>;

/** The options that speak of columns, with their names in messages. */
export const TABLE_OPTIONS = [
  ['fields', 'fields'],
  ['maxBytes', 'max-bytes'],
  ['fixedWidth', 'fixed-width'],
  ['fromFixedWidth', 'from-fixed-width'],
] as const;

export const SIGNATURE_BYTES = 8;
/** Holds the names of a ZIP's first entries. A pipe can give this much again. */
const ZIP_HEAD_BYTES = 1 << 16;

export function isWorkbookName(fileName: string): boolean {
  return /\.(xls[xmb]?|xlt[xm]?|ods)$/i.test(fileName);
}

/** The containers that workbooks come in. Excel 2 to 4, and many scripts, write bare records. */
export function binaryKindOf(head: Uint8Array): 'zip' | 'compound' | 'records' | undefined {
  const start = String.fromCharCode(...head.subarray(0, SIGNATURE_BYTES));
  if (start.startsWith('PK\x03\x04')) return 'zip';
  if (start.startsWith('\xd0\xcf\x11\xe0')) return 'compound';
  // A BOF record: its type, its length, a version and the kind of sheet. UTF-16 text can start with the first two.
  const isBegin =
    head[0] === 0x09 && [0, 2, 4, 8].includes(head[1]) && head[2] >= 4 && head[2] <= 20 && head[3] === 0;
  return isBegin && head[4] <= 7 && [0x05, 0x10, 0x20, 0x40, 0x100].includes(head[6] | (head[7] << 8))
    ? 'records'
    : undefined;
}

/** Whether a file is to be opened as a workbook: by its name, or by its content under any other name. */
export async function isWorkbook(source: Source): Promise<boolean> {
  if (isWorkbookName(source.name)) return true;
  const kind = binaryKindOf(await readHead(source, SIGNATURE_BYTES));
  if (kind === 'compound') return !/\.(doc|dot|ppt|pps|msg|msi|jtd|db)x?$/i.test(source.name);
  if (kind !== 'zip') return kind !== undefined;
  const head = new TextDecoder().decode(await readHead(source, ZIP_HEAD_BYTES));
  // An .ods states its type in the clear, unless its writer packed that entry too.
  if (/\0xl[/\\]|opendocument\.spreadsheet|\0mimetype(?!application)/.test(head)) return true;
  // A thumbnail may come before the workbook's own entries.
  return head.includes('\0docProps/') && !/\0(word|ppt|visio)\//.test(head);
}

export function formatOf(fileName: string, options: ConvertOptions): FormatName {
  if (options.format !== 'auto') return options.format;
  if (/\.(csv|tsv)$/i.test(fileName) || TABLE_OPTIONS.some(([key]) => options[key] !== '')) return 'csv';
  if (/\.s?html?$/i.test(fileName)) return 'html';
  if (/\.(xml|xhtml|svg)$/i.test(fileName)) return 'xml';
  const { delimiter, table, outputDelimiter, quote, outputFormat } = options;
  const isTable =
    delimiter !== '' ||
    table?.columns ||
    outputDelimiter !== '' ||
    quote !== 'keep' ||
    outputFormat !== 'text';
  return isTable ? 'csv' : 'text';
}

/** The output's extension, where it is not the input's. */
export function outputExtension(fileName: string, options: ConvertOptions): string | undefined {
  if (options.outputFormat === 'xlsx') return '.xlsx';
  if (options.table?.zengin) return '.txt';
  if (options.fixedWidth === '' && options.outputDelimiter === ',') return '.csv';
  const becomesCsv =
    isWorkbookName(fileName) ||
    options.format === 'zengin' ||
    (options.fromFixedWidth !== '' && options.fixedWidth === '');
  return becomesCsv ? '.csv' : undefined;
}
