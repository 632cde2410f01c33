/** What a file's name and the options say about its format. The first screen loads this, so it stays light. */
import type { ConvertOptions } from '../options';

export type FormatName = Exclude<ConvertOptions['format'], 'auto'>;

/** The options that speak of columns, with their names in messages. */
export const TABLE_OPTIONS = [
  ['fields', 'fields'],
  ['maxBytes', 'max-bytes'],
  ['fixedWidth', 'fixed-width'],
  ['fromFixedWidth', 'from-fixed-width'],
] as const;

export function isWorkbookName(fileName: string): boolean {
  return /\.(xlsx|xlsm|xls|ods)$/i.test(fileName);
}

export function formatOf(fileName: string, options: ConvertOptions): FormatName {
  if (options.format !== 'auto') return options.format;
  if (/\.(csv|tsv)$/i.test(fileName) || TABLE_OPTIONS.some(([key]) => options[key] !== '')) return 'csv';
  if (/\.s?html?$/i.test(fileName)) return 'html';
  if (/\.(xml|xhtml|svg)$/i.test(fileName)) return 'xml';
  return options.delimiter === '' ? 'text' : 'csv';
}

/** The output's extension, where it is not the input's. */
export function outputExtension(fileName: string, options: ConvertOptions): string | undefined {
  const becomesCsv = isWorkbookName(fileName) || (options.fromFixedWidth !== '' && options.fixedWidth === '');
  return becomesCsv ? '.csv' : undefined;
}
