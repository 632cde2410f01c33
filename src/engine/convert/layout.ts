import { parseCsv } from '../csv/rows';
import { needsRows, widthsOf } from '../formats/layout-options';
import { loadPortableRepertoire } from '../formats/markup/portable';
import { FieldStages } from '../replace/stage-sets';
import type { CsvRow } from '../text/rows';
import type { Plan } from './plan';
import type { Report } from '../record/report';
import { ProblemError } from '../problems/problem';
import { resolveColumns } from '../formats/columns';
import { CsvFormat } from '../formats/csv';
import { detectDelimiter, parseDelimiter, sepLineDelimiter } from '../csv/delimiter';
import type { TableSetup } from '../formats/fields';
import type { FormatName } from '../formats/file-kind';
import type { Format, FormatContext } from '../formats/format';
import { LineFormat } from '../formats/lines';
import { declarationEdits } from '../formats/markup/declaration';

/** How one file is laid out. */
export interface Layout extends Pick<Report, 'fixedWidth'> {
  format: FormatName;
  /** For CSV, fixed-width records and sheets. */
  table?: TableSetup;
  /** How to edit the file in place, and with which stages. Without it, the file goes through as rows. */
  inPlace?: { createFormat(context: FormatContext): Format; stages: FormatContext['stages'] } | undefined;
}

/** `head` is the start of the text, without a BOM. */
export async function detectLayout(
  format: Exclude<FormatName, 'zengin'>,
  fileName: string,
  head: string,
  plan: Plan,
): Promise<Layout> {
  const byRows = needsRows(plan.options);
  const inPlace = (
    createFormat: (context: FormatContext) => Format,
    stages: FormatContext['stages'] = plan.stageSets.plain,
  ): Layout['inPlace'] => (byRows ? undefined : { createFormat, stages });
  if (format === 'text') return { format, inPlace: inPlace((context) => new LineFormat(context)) };
  if (format === 'csv') {
    const given = parseDelimiter(plan.options.delimiter);
    if (plan.options.fromFixedWidth !== '')
      return tableLayout(() => [], plan, { delimiter: given ?? ',', hasSepLine: false });
    const { quotes } = plan.options;
    const delimiter = given ?? detectDelimiter(head, fileName, quotes);
    const hasSepLine = sepLineDelimiter(head) === delimiter;
    const rows = (): CsvRow[] => parseCsv(head, delimiter, quotes);
    const layout = tableLayout(rows, plan, { delimiter, hasSepLine, quotes });
    return {
      ...layout,
      inPlace: inPlace(
        (context) => new CsvFormat(context, layout.table),
        new FieldStages(plan.stageSets, rows),
      ),
    };
  }
  if (byRows) throw new ProblemError({ code: 'no-rows-in-markup' });
  // The table of HTML's named references is large, and most files never need it.
  const { MarkupFormat } = await import('../formats/markup/markup');
  const declarations = declarationEdits(head, format, plan.output.info, plan.writesBom);
  const { repertoire, dictionary, fallback, gaiji, options } = plan;
  const portable = await loadPortableRepertoire(format, plan.output, repertoire);
  const setup = { dialect: format, declarations, repertoire, portable, dictionary, fallback, gaiji, options };
  return { format, inPlace: inPlace((context) => new MarkupFormat(context, setup)) };
}

/** `head` gives the first rows. */
export function tableLayout(
  head: () => readonly CsvRow[],
  { options, output, outputDelimiter }: Plan,
  known: Omit<TableSetup, 'columns'>,
): Layout & { table: TableSetup } {
  const delimiter = outputDelimiter ?? known.delimiter;
  const fixedWidth = widthsOf(options);
  if (!fixedWidth?.output && !output.holds(delimiter.charCodeAt(0))) {
    throw new ProblemError({ code: 'delimiter-not-held', delimiter, encoding: output.info.name });
  }
  return { format: 'csv', table: { ...known, columns: resolveColumns(options, head) }, fixedWidth };
}
