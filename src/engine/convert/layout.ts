import type { ConvertOptions } from '../options';
import type { Plan } from './plan';
import type { Report } from '../record/report';
import { ProblemError } from '../problems/problem';
import { parseByteLimits, parseWidths, resolveColumns } from '../formats/columns';
import { CsvFormat } from '../formats/csv';
import { parseCsv } from '../csv/rows';
import { detectDelimiter, parseDelimiter, sepLineDelimiter } from '../csv/delimiter';
import type { TableSetup } from '../formats/fields';
import { type FormatName, TABLE_OPTIONS } from '../formats/file-kind';
import type { Format, FormatContext } from '../formats/format';
import { LineFormat } from '../formats/lines';
import { declarationEdits } from '../formats/markup/declaration';
import { ToFixedWidthFormat } from '../formats/to-fixed-width';

/** How one file is laid out. */
export interface Layout extends Pick<Report, 'fixedWidth'> {
  format: FormatName;
  /** For CSV and fixed-width records. */
  table?: TableSetup;
  createFormat(context: FormatContext): Format;
}

function widthsOf(options: ConvertOptions): Report['fixedWidth'] {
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

/** `head` is the start of the text, without a BOM. */
export async function detectLayout(
  format: FormatName,
  fileName: string,
  head: string,
  plan: Plan,
): Promise<Layout> {
  if (format === 'text') return { format, createFormat: (context) => new LineFormat(context) };
  if (format === 'csv') {
    const given = parseDelimiter(plan.options.delimiter);
    if (plan.options.fromFixedWidth !== '')
      return tableLayout('', plan, { delimiter: given ?? ',', hasSepLine: false });
    const delimiter = given ?? detectDelimiter(head, fileName);
    return tableLayout(head, plan, { delimiter, hasSepLine: sepLineDelimiter(head) === delimiter });
  }
  // The table of HTML's named references is large, and most files never need it.
  const { MarkupFormat } = await import('../formats/markup/markup');
  const declarations = declarationEdits(head, format, plan.output.info, plan.writesBom);
  return { format, createFormat: (context) => new MarkupFormat(context, format, declarations) };
}

export function tableLayout(
  head: string,
  { options, output }: Plan,
  known: Omit<TableSetup, 'columns'>,
): Layout {
  const { delimiter } = known;
  const fixedWidth = widthsOf(options);
  if (!fixedWidth?.output && !output.holds(delimiter.charCodeAt(0))) {
    throw new ProblemError({ code: 'delimiter-not-held', delimiter, encoding: output.info.name });
  }
  const table = { ...known, columns: resolveColumns(options, () => parseCsv(head, delimiter)) };
  const createFormat = (context: FormatContext): Format =>
    fixedWidth?.output
      ? new ToFixedWidthFormat(context, table, fixedWidth.output)
      : new CsvFormat(context, table);
  return { format: 'csv', table, fixedWidth, createFormat };
}
