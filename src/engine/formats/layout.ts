import type { ConvertOptions } from '../convert/options';
import { CsvFormat, type CsvSetup } from './csv';
import { detectDelimiter, parseDelimiter, sepLineDelimiter } from './delimiter';
import type { Format, FormatContext } from './format';
import { LineFormat } from './lines';

/** How one file is laid out. */
export type Layout = { format: 'text' } | ({ format: 'csv' } & CsvSetup);

export function formatOf(
  fileName: string,
  options: Pick<ConvertOptions, 'format' | 'delimiter'>,
): Layout['format'] {
  if (options.format !== 'auto') return options.format;
  return /\.(csv|tsv)$/i.test(fileName) || options.delimiter !== '' ? 'csv' : 'text';
}

/** `head` is the start of the text, without a BOM. */
export function detectLayout(fileName: string, head: string, options: ConvertOptions): Layout {
  const format = formatOf(fileName, options);
  if (format === 'text') return { format };
  const delimiter = parseDelimiter(options.delimiter) ?? detectDelimiter(head, fileName);
  return { format, delimiter, hasSepLine: sepLineDelimiter(head) === delimiter };
}

export function createFormat(layout: Layout, context: FormatContext): Format {
  return layout.format === 'csv' ? new CsvFormat(context, layout) : new LineFormat(context);
}
