import { type Problem, ProblemError } from '../problems/problem';
import type { Finding } from '../record/findings';
import type { RowsReport } from '../record/table-report';
import { formatLineRanges, LineTally } from '../text/line-ranges';
import type { Cell, Row, WrittenCell } from '../text/rows';
import { hasSpaceAround } from '../text/strings';
import { foldHeader, MAX_TABLE_COLUMNS } from '../text/table-spec';
import type { Find } from './context';
import { DroppedColumns } from './dropped-columns';
import { streetOf } from './street';
import type { Table } from './table';
import { duplicateFinding, isCompared, UniqueValues } from './unique';

const TOTALS_WORDS = ['合計', '小計', '総計'];
/** Room for the spaces that people put inside such a word. */
const MAX_TOTALS_UNITS = 12;

function isTotalsWord({ text }: Cell): boolean {
  if (text.length < 2 || text.length > MAX_TOTALS_UNITS) return false;
  // Most short cells are numbers.
  const first = text.charCodeAt(0);
  return (first < 0x30 || first > 0x39) && text.includes('計') && TOTALS_WORDS.includes(foldHeader(text));
}

/** One pass over a table's rows, in order: all that spans rows, such as `Unique` and what was left out. */
export class TablePass {
  private rows = 0;
  private readonly leftOut = {
    'above-header': new LineTally(),
    empty: new LineTally(),
    skipped: new LineTally(),
  };
  private readonly skipsMet = new Set<number>();
  private readonly editedLines = new Set<number>();
  private readonly unique: { index: number; name: string; values: UniqueValues }[];
  /** The columns with `WarnStreetBytes`, and the rows that pass it. */
  private readonly streets: { index: number; name: string; limit: number; lines: LineTally }[];
  /** The rows with a value that begins or ends with a space, and where the first is. */
  private readonly spaced = { count: 0, line: 0, name: '' };
  private totals: { line: number; count: number; word: string } | undefined;
  private readonly dropped: DroppedColumns | undefined;
  private found: [Finding, number][] = [];

  constructor(
    private readonly table: Table,
    private readonly onFinding: Find,
  ) {
    const columns = table.newColumns?.columns ?? [];
    this.unique = columns.flatMap(({ spec: { Unique, Name: name } }, index) =>
      Unique ? { index, name, values: new UniqueValues(name) } : [],
    );
    this.streets = columns.flatMap(({ spec: { WarnStreetBytes: limit, Name: name } }, index) =>
      limit ? { index, name, limit, lines: new LineTally() } : [],
    );
    const width = table.context.places.isSheet ? table.header.fields.length : Infinity;
    this.dropped = table.newColumns && new DroppedColumns(table.header, columns, width);
  }

  /** The cells to write, or undefined for a row that is left out. */
  take(row: Row): WrittenCell[] | undefined {
    const { table } = this;
    const { line } = row;
    if (row.cells.length > MAX_TABLE_COLUMNS)
      throw new ProblemError({ code: 'too-many-columns', line, limit: MAX_TABLE_COLUMNS });
    const edited = table.editsOf(row);
    if (edited) this.editedLines.add(line);
    const role = table.roleOf(row, edited);
    if (role === 'skipped') this.passSkipped(line);
    if (role !== 'data') return void (role === 'header' || this.leftOut[role].add(line));

    this.rows++;
    const cells = table.convert(row, edited, this.hold);
    if (table.newColumns) this.watch(row, cells);
    if (this.found.length === 0) return cells;
    for (const [finding, column] of this.found.sort(([, a], [, b]) => a - b)) this.onFinding(finding, column);
    this.found = [];
    return cells;
  }

  /** Throws for what shows only at the end. */
  end(): { report: RowsReport; warnings: Problem[] } {
    const { table, leftOut } = this;
    const { header, newColumns } = table;
    table.handEdits.checkAllMet(this.editedLines);
    if (newColumns && this.rows === 0) throw new ProblemError({ code: 'no-data-rows' });
    const warnings = [...table.warnings, ...(this.dropped?.warnings ?? [])];
    if (this.totals) warnings.push({ code: 'totals-row', ...this.totals });
    for (const { name, limit, lines } of this.streets)
      if (lines.result().count > 0)
        warnings.push({ code: 'street-too-long', name, limit, ...lines.result() });
    if (this.spaced.count > 0) warnings.push({ code: 'spaces-around', ...this.spaced });
    const unmet = table.skipped.filter((_, index) => !this.skipsMet.has(index));
    if (unmet.length > 0) warnings.push({ code: 'nothing-to-skip', lines: formatLineRanges(unmet) });

    const report: RowsReport = {
      destination: table.context.options.table?.name ?? null,
      headerLine: header.line || null,
      columns:
        newColumns?.columns.map(({ spec, sources, constant, isDerived }) => ({
          name: spec.Name,
          from: sources.map((index) => header.labelOf(index)),
          value: isDerived ? null : (constant?.value.text ?? null),
        })) ?? null,
      droppedColumns: this.dropped?.labels ?? [],
      leftOut: {
        aboveHeader: leftOut['above-header'].result(),
        empty: leftOut.empty.result(),
        skipped: leftOut.skipped.result(),
      },
      rows: this.rows,
    };
    return { report, warnings };
  }

  private readonly hold: Find = (finding, column) => void this.found.push([finding, column]);

  private passSkipped(line: number): void {
    this.table.skipped.forEach(([first, last], index) => {
      if (line >= first && line <= last) this.skipsMet.add(index);
    });
  }

  private watch(row: Row, cells: readonly WrittenCell[]): void {
    const { line, cells: given } = row;
    this.dropped?.see(row);
    const total = given.find(isTotalsWord);
    if (total) (this.totals ??= { line, count: 0, word: foldHeader(total.text) }).count++;
    const spaced = cells.findIndex(({ text, origin }) => origin && hasSpaceAround(text));
    if (spaced >= 0 && this.spaced.count++ === 0)
      Object.assign(this.spaced, { line, name: this.table.newColumns!.columns[spaced].spec.Name });
    for (const { index, limit, lines } of this.streets)
      if (this.table.context.measure(streetOf(cells[index].text)) > limit) lines.add(line);
    for (const { index, name, values } of this.unique) {
      const cell = cells[index];
      const first = isCompared(cell, index, this.found) ? values.add(cell.text, line) : undefined;
      if (first !== undefined)
        this.hold(duplicateFinding(cell, { line, name, first }, this.table.context.places), index);
    }
  }
}
