import type { Columns } from '../formats/columns';
import { type Problem, ProblemError } from '../problems/problem';
import { createFinding, type Fault } from '../record/findings';
import { FieldStages } from '../replace/stage-sets';
import { applyEdits } from '../text/edits';
import { type LineRange, parseLineRanges } from '../text/line-ranges';
import { type Row, textsOf, type WrittenCell } from '../text/rows';
import { listItems } from '../text/table-spec';
import type { EditedCells, Find, RowConverter, TableContext } from './context';
import { HandEdits, withEdits } from './hand-edits';
import { findHeader, Header, isBlank } from './header';
import { checkSupplied, mapColumns, wantedHeaders } from './mapping';
import { NewColumns } from './new-columns';
import { sameColumns } from './same-columns';

/** Only `data` rows are written. Without a destination's columns, every row is data unless it is skipped. */
export type RowRole = 'data' | 'header' | 'above-header' | 'empty' | 'skipped';

export interface TableInput {
  /** The first rows. */
  head: readonly Row[];
  /** What the options `fields` and `maxBytes` say. */
  chosen: Columns;
  /** The delimiter, if the output is CSV with the input's own delimiter and quoting. */
  keptDelimiter: string | undefined;
}

/** How the rows of one input become those of its output. It keeps nothing of a row, so they can come in any order. */
export class Table {
  readonly warnings: Problem[];
  readonly header: Header;
  readonly skipped: readonly LineRange[];
  readonly handEdits: HandEdits;
  /** Present with a destination's columns. */
  newColumns: NewColumns | undefined;
  private convertCells!: RowConverter;
  /** How many cells a row may have, if those past the header's are empty. */
  private width = Infinity;

  private constructor(
    head: readonly Row[],
    readonly context: TableContext,
  ) {
    const { options } = context;
    const columns = options.table?.columns;
    this.skipped = parseLineRanges('skip-lines', options.skipLines);
    this.handEdits = new HandEdits(options.edits);
    const wanted = columns
      ? wantedHeaders(columns, options)
      : [...listItems(options.key), ...options.edits.map(({ field }) => field)];
    const needsHeader =
      columns !== undefined || (options.table?.maxRows !== undefined && options.table.header);
    const rows = head.filter(({ line }) => !this.isSkipped(line));
    const names = wanted.filter((name) => !/^\d+$/.test(name));
    const { header, warnings } = findHeader(rows, names, options.headerRow, needsHeader);
    const row = rows.find(({ line }) => line === header.line);
    this.header = row
      ? new Header(row.line, textsOf(withEdits(row, this.handEdits.of(row, header))).cells, header.fields)
      : header;
    this.warnings = columns || names.length > 0 ? warnings : [];
  }

  static async create({ head, chosen, keptDelimiter }: TableInput, context: TableContext): Promise<Table> {
    const table = new Table(head, context);
    const { options, stageSets } = context;
    const stages = new FieldStages(stageSets, () => head.map(textsOf));
    if (!options.table?.columns) {
      table.convertCells = sameColumns(chosen, stages, keptDelimiter, context);
      return table;
    }
    const { header } = table;
    if (head.every(isBlank)) throw new ProblemError({ code: 'no-data-rows' });
    const named = mapColumns(options.table.columns, header, options);
    const mapped = context.records?.adapt(named) ?? named;
    checkSupplied(mapped, header);
    table.newColumns = await NewColumns.create(mapped, chosen, stages, context, table.warnings);
    table.convertCells = table.newColumns.convert;
    // Some systems end every row but the header with a delimiter. Only some rows doing so is a sign of a shift.
    const data = head.filter((row) => table.roleOf(row, undefined) === 'data');
    // A stream's head ends anywhere.
    if (data.length > 1 && data.at(-1)!.end === '') data.pop();
    table.width = Math.max(
      header.fields.length,
      data.length > 0 ? Math.min(...data.map(({ cells }) => cells.length)) : 0,
    );
    return table;
  }

  /** The destination's names as a row, if it has columns and wants them written. */
  headerCells(): WrittenCell[] | undefined {
    if (!this.context.options.table?.header) return undefined;
    return this.newColumns?.columns.map(({ spec: { Name: name } }) => {
      const edits = this.context.stageSets.plain.fitter.edits(name);
      if (edits.some(({ kind }) => kind !== 'builtin' && kind !== 'gaiji'))
        throw new ProblemError({
          code: 'bad-constant',
          name,
          value: name,
          because: { code: 'not-held', characters: name },
        });
      const text = applyEdits(name, edits);
      return { origin: undefined, value: text, edits: [], text };
    });
  }

  editsOf(row: Row): EditedCells {
    return this.handEdits.of(row, this.header);
  }

  roleOf(row: Row, edited: EditedCells): RowRole {
    if (this.isSkipped(row.line)) return 'skipped';
    if (!this.newColumns) return 'data';
    if (row.line === this.header.line && !row.unclosed) return 'header';
    if (isBlank(withEdits(row, edited))) return 'empty';
    return row.line < this.header.line ? 'above-header' : 'data';
  }

  /** A data row's cells. A row that is not in its columns has one finding, since its cells' would only mislead. */
  convert(row: Row, edited: EditedCells, find: Find): WrittenCell[] {
    const fault = this.newColumns && this.faultOf(withEdits(row, edited));
    if (!fault) return this.convertCells(row, edited, find);
    const { line, cells } = row;
    const cell =
      fault.cause.code === 'extra-cells'
        ? cells[this.header.fields.length]
        : row.unclosed
          ? cells.at(-1)
          : undefined;
    const field = cell ? this.context.places.fieldOf(cell) : '';
    find(createFinding({ line, field, name: null, value: (cell ?? cells[0]).text }, fault), -1);
    return this.convertCells(row, edited, () => {});
  }

  private faultOf(row: Row): Fault | undefined {
    const { cells } = row;
    // A sheet's cells cannot shift, and those without a header are columns like any other.
    const expected = this.context.places.isSheet ? Infinity : this.header.fields.length;
    if (row.unclosed) return { cause: { code: 'unclosed-quote' } };
    if (
      cells.length > expected &&
      (cells.length > this.width || cells.slice(expected).some(({ text }) => text.trim() !== ''))
    )
      return { cause: { code: 'extra-cells', cells: cells.length, expected } };
    return this.header.isRepeatedBy(row) ? { cause: { code: 'repeated-header' } } : undefined;
  }

  private isSkipped(line: number): boolean {
    return this.skipped.length > 0 && this.skipped.some(([first, last]) => line >= first && line <= last);
  }
}
