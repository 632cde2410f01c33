import { NO_COLUMNS } from '../formats/columns';
import { CsvSource } from '../formats/rows/csv-source';
import { FixedWidthSource } from '../formats/rows/fixed-width-source';
import { lineSource } from '../formats/rows/line-source';
import { type RowReader, TextRows } from '../formats/rows/text-rows';
import type { Progress } from '../io';
import { ProblemError } from '../problems/problem';
import { loadRepertoire } from '../replace/repertoire';
import type { TableContext } from '../table/context';
import { Table } from '../table/table';
import { CellPlaces, type Row, type RowSource } from '../text/rows';
import { formatCodes } from '../text/strings';
import type { Input } from './input';
import type { Plan } from './plan';

/** Enough to find the header, and to see how wide the rows under it are. */
const HEAD_ROWS = 200;

/** The rows of an input. */
export function rowsOf(input: Input): RowSource {
  return input.sheet ?? new TextRows(input.source, () => rowReaderOf(input));
}

export function rowReaderOf({ codec, layout: { table, fixedWidth }, bankFile }: Input): RowReader {
  if (bankFile) return bankFile.createReader();
  if (fixedWidth?.input) return new FixedWidthSource(codec, fixedWidth.input);
  return table ? new CsvSource(codec, table) : lineSource(codec);
}

/** A cell that no column takes is never converted, yet an invalid byte in it shows that the encoding is wrong. */
export function refuseInvalidBytes(rows: readonly Row[], { codec }: Input, offset: number): void {
  for (const cell of rows.flatMap(({ cells }) => cells)) {
    const found = /[\udc00-\udcff]/u.exec(cell.text);
    if (!found) continue;
    const { line, column } = new CellPlaces(false).at(cell, found.index);
    throw new ProblemError({
      code: 'invalid-bytes',
      encoding: codec.info.name,
      line,
      column,
      offset,
      byte: formatCodes(found[0]),
      fits: [],
    });
  }
}

/** The first rows, and the one that the option `headerRow` names. */
export async function headRowsOf(input: Input, { options }: Plan, { signal }: Progress): Promise<Row[]> {
  const count = HEAD_ROWS + (Number(options.headerRow) || 0);
  if (input.sheet) return input.sheet.head(count, { signal });
  const source = new TextRows(input.source, () => rowReaderOf(input));
  const head: Row[] = [];
  for await (const rows of source.rows({ signal })) {
    head.push(...rows.slice(0, count - head.length));
    if (head.length === count) break;
  }
  // A stream's head ends anywhere, even inside a character.
  const whole = head.filter(({ end }) => end !== '');
  if (options.onInvalid === 'stop') refuseInvalidBytes(whole, input, source.reader.invalidOffset);
  return head;
}

/** Whether the output is CSV in which each field may stand just as the input has it. */
export function keepsQuoting(
  { layout, sheet, bankFile }: Input,
  { options, outputDelimiter }: Plan,
): boolean {
  const isSameKind =
    !sheet && !bankFile && !layout.fixedWidth && options.outputFormat === 'text' && !options.table?.columns;
  const delimiter = layout.table?.delimiter;
  return isSameKind && options.quote === 'keep' && (outputDelimiter ?? delimiter) === delimiter;
}

/** Settles the header and the columns. Throws if the input does not supply what the destination needs. */
export async function openTable(
  input: Input,
  plan: Plan,
  progress: Progress,
  knownHead?: Row[],
): Promise<Table> {
  const { stageSets, measure, output } = plan;
  const shown = input.sheet?.report().sheet;
  const options = {
    ...plan.options,
    edits: plan.options.edits.filter(({ sheet = shown }) => sheet === shown),
  };
  const kind = options.table?.zengin;
  const context: TableContext = {
    records: kind && new (await import('../zengin/columns')).BankColumns(kind, options),
    ...{ options, stageSets, measure },
    places: new CellPlaces(input.sheet !== undefined),
    repertoireOf: (repertoire) =>
      loadRepertoire(output, { ...options, repertoire, repertoireCharacters: '' }),
  };
  const chosen = input.layout.table?.columns ?? NO_COLUMNS;
  const head = knownHead ?? (await headRowsOf(input, plan, progress));
  return Table.create(
    { head, chosen, keptDelimiter: keepsQuoting(input, plan) ? input.layout.table?.delimiter : undefined },
    context,
  );
}
