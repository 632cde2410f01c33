import { parseDelimiter } from '../csv/delimiter';
import type { ConvertOptions } from '../options';
import { ProblemError } from '../problems/problem';
import type { Report } from '../record/report';
import { parseByteLimits, parseWidths } from './columns';
import { TABLE_OPTIONS } from './file-kind';

export function widthsOf(options: ConvertOptions): Report['fixedWidth'] {
  const input = parseWidths('from-fixed-width', options.fromFixedWidth);
  const output = parseWidths('fixed-width', options.fixedWidth);
  return input || output ? { input, output } : undefined;
}

/** Throws for layout options that no file could satisfy. */
export function checkLayoutOptions(options: ConvertOptions): void {
  parseDelimiter(options.delimiter);
  parseByteLimits(options.maxBytes);
  widthsOf(options);
  const forTables = TABLE_OPTIONS.find(([key]) => options[key] !== '');
  if (forTables && options.format !== 'auto' && options.format !== 'csv') {
    throw new ProblemError({
      code: 'options-conflict',
      first: forTables[1],
      second: `format ${options.format}`,
    });
  }
}
