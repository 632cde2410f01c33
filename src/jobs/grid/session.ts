import type { Source } from '../../engine/io';
import { needsAttention } from '../../engine/text/edits';
import type { HandEdit } from '../../engine/text/table-spec';
import { type Part, partsOf } from '../../engine/workbook/parts';
import type { Job } from '../run';
import { TO_CHECK } from './marks';
import { type ReadRange, RowIndex } from './row-index';
import { RowSearch } from './row-search';
import { RowView } from './row-view';
import type { SheetScan } from './scan';
import { SheetRows } from './sheet-rows';
import { READING_OPTIONS, SheetTable } from './sheet-table';
import type { CellPlace, GridRow, GridWindow, WindowRequest } from './types';

/** The columns at which to stop in a row. A finding of the whole row is at its first. */
function columnsToCheck({ cells, findings }: GridRow): number[] {
  const columns = [...cells.keys()].filter(
    (column) =>
      cells[column].findings.length > 0 || cells[column].edits.some(({ kind }) => needsAttention(kind)),
  );
  return columns.length === 0 || (findings.length > 0 && columns[0] > 0) ? [0, ...columns] : columns;
}

/** One open file, of which any window can be shown. Each call must end before the next starts. */
export class GridSession {
  private job!: Job;
  private parts: Part[] = [];
  /** Those that have been opened under the present options. */
  private sheets: (SheetRows | undefined)[] = [];
  /** By the options that they were read with, so that other options cost no new index. */
  private known = new Map<string, SheetRows>();
  private edits: readonly HandEdit[] = [];
  private search: RowSearch | undefined;
  private view: { key: string; rows: RowView } | undefined;

  constructor(
    private readonly source: Source,
    private readonly read: ReadRange,
  ) {}

  async configure({ options, rules }: Pick<Job, 'options' | 'rules'>): Promise<void> {
    this.job = { source: this.source, options, rules };
    this.parts = await partsOf(this.source, options);
    const keys = new Set(this.parts.map(readingKeyOf));
    this.known = new Map([...this.known].filter(([key]) => keys.has(key)));
    this.edits = options.edits;
    this.sheets = [];
    this.search = this.view = undefined;
  }

  /** Does a moment's indexing or searching. Gives how far the index is, or undefined when nothing is left to do. */
  async advance(): Promise<number | undefined> {
    this.view = undefined;
    const searching = this.search?.canAdvance;
    if (searching) await this.search!.advance();
    for (const number of this.parts.keys()) {
      const { index } = await this.sheetAt(number);
      if (index.isComplete) continue;
      await index.advance();
      return (number + index.progress) / this.parts.length;
    }
    return searching ? 1 : undefined;
  }

  /** `edits` are those that the scans were made with. Without scans, nothing is marked or counted. */
  async takeScans(scans: readonly SheetScan[] | undefined, edits: readonly HandEdit[]): Promise<void> {
    for (const number of this.parts.keys()) {
      const sheet = await this.sheetAt(number);
      while (scans && !sheet.index.isComplete) await sheet.index.advance();
      sheet.takeScan(scans?.[number], edits);
    }
    this.search = undefined;
    await this.setEdits(this.edits);
  }

  /** Throws if the file could not be converted with them. */
  async setEdits(edits: readonly HandEdit[]): Promise<void> {
    this.edits = edits;
    this.view = undefined;
    for (const sheet of this.sheets) await sheet?.setEdits(edits);
  }

  async window(request: WindowRequest): Promise<GridWindow> {
    const sheet = await this.sheetAt(Math.min(request.sheet, this.parts.length - 1));
    const view = this.viewOf(sheet, request);
    const { row, position: asked } = request.cursor;
    const position = Math.min(row === undefined ? asked : view.positionOf(row), view.length - 1);
    const { count, rowsAboveCursor: above, search } = request;
    const isOutside = position < request.first || position >= request.first + count;
    const wanted = above !== undefined && isOutside ? position - above : request.first;
    const first = Math.max(0, Math.min(wanted, view.length - count));
    const rowAt = (position: number): Promise<GridRow> => sheet.gridRow(view.rowAt(position));
    const rows = await Promise.all(
      Array.from({ length: Math.min(count, view.length - first) }, (_, at) => rowAt(first + at)),
    );
    const counts = this.parts.map((_, number) => this.sheets[number]?.counts);
    return {
      layout: sheet.table.layout(sheet.index.fields),
      sheets: this.parts.length > 1 ? this.parts.map(({ options }) => options.sheet) : [sheet.table.sheet],
      counts: counts.every((own) => own !== undefined) ? counts : undefined,
      ...{
        search,
        total: view.length,
        isComplete: (this.search ?? sheet.index).isComplete,
        first,
        rows,
      },
      cursor: position < 0 ? undefined : { position, row: rows[position - first] ?? (await rowAt(position)) },
    };
  }

  /** The row as it would be with these texts, by field number. */
  async tryEdit(sheet: number, row: number, texts: ReadonlyMap<number, string>): Promise<GridRow> {
    return (await this.sheetAt(sheet)).gridRow(row, texts);
  }

  async rowAtLine(sheet: number, line: number): Promise<number> {
    const { index } = await this.sheetAt(sheet);
    while (!index.reaches(line)) await index.advance();
    this.view = undefined;
    return index.rowAtLine(line);
  }

  /** The next cell to check after `from`, or before it, through all sheets and round the end. */
  async nextToCheck(from: CellPlace, direction: 1 | -1): Promise<CellPlace | undefined> {
    const { length } = this.parts;
    for (let turn = 0; turn <= length; turn++) {
      const number = (from.sheet + direction * turn + length) % length;
      const sheet = await this.sheetAt(number);
      const { marks = [] } = sheet;
      const start = turn === 0 ? from.row : direction > 0 ? 0 : marks.length - 1;
      for (let row = start; row >= 0 && row < marks.length; row += direction) {
        if ((marks[row] & TO_CHECK) === 0) continue;
        const column = columnsToCheck(await sheet.gridRow(row))
          .filter((column) => turn > 0 || row !== from.row || (column - from.column) * direction > 0)
          .at(direction > 0 ? 0 : -1);
        if (column !== undefined) return { sheet: number, row, column };
      }
    }
    return undefined;
  }

  private viewOf(sheet: SheetRows, { sheet: number, filter, search, kept }: WindowRequest): RowView {
    const query = search.trim();
    if (query === '') this.search = undefined;
    else if (this.search?.sheet !== sheet || this.search.query !== query)
      this.search = new RowSearch(sheet, query);
    const key = JSON.stringify([number, filter, query, kept]);
    if (this.view?.key !== key)
      this.view = { key, rows: new RowView(sheet, filter, this.search?.hits, kept) };
    return this.view.rows;
  }

  private async sheetAt(number: number): Promise<SheetRows> {
    if (this.sheets[number]) return this.sheets[number];
    const part = this.parts[number];
    const table = await SheetTable.open({ ...this.job, options: part.options });
    const key = readingKeyOf(part);
    const sheet =
      this.known.get(key) ?? new SheetRows(table, new RowIndex(table.input, this.read, table.head));
    sheet.table = table;
    this.known.set(key, sheet);
    // The scan that is on its way names any trouble with them.
    await sheet.setEdits(this.edits).catch(() => {});
    return (this.sheets[number] = sheet);
  }
}

function readingKeyOf({ options }: Part): string {
  return JSON.stringify(READING_OPTIONS.map((name) => options[name]));
}
