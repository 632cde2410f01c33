import { throwIfCancelled } from '../../../io';
import type { Cell, Grid, Outline, Sheet, SheetProgress, SheetRow } from '../book';
import { CellSet } from '../cell-set';
import { gridSheet } from '../grid-sheet';
import type { Package } from './package';
import { type SheetContext, SheetParser } from './sheet-parser';

/** A sheet of this size is outlined in a moment, so its top need not be read apart. */
const SMALL_BYTES = 1 << 22;

/**
 * A worksheet that is unpacked each time it is read. Its width and its merged ranges are known only at its
 * end, so a first pass finds those, and any damage, before a row is given out.
 */
export class StreamedSheet implements Sheet {
  private known: (Outline & { isInOrder: boolean }) | undefined;

  constructor(
    private readonly parts: Package,
    private readonly path: string,
    private readonly context: SheetContext,
  ) {}

  async outline(progress: SheetProgress): Promise<Outline & { isInOrder: boolean }> {
    if (this.known) return this.known;
    const filled = new CellSet();
    let lastRow = 0;
    let isInOrder = true;
    const parser = new SheetParser(this.context, (row, column) => {
      if (row < lastRow) isInOrder = false;
      lastRow = row;
      filled.add(row, column);
    });
    const steps = this.parts.stream(this.path, parser.read, progress);
    while (!(await steps.next()).done);
    while (this.context.strings.readMore()) throwIfCancelled(progress);
    await this.parts.checkRest(progress);
    const { merges, hiddenRows, hiddenColumns } = parser;
    return (this.known = { filled, merges, hiddenRows, hiddenColumns, isInOrder });
  }

  async *rows(progress: SheetProgress): AsyncGenerator<SheetRow[]> {
    if (!(await this.outline({ signal: progress.signal })).isInOrder) {
      this.parts.checkHeldSize(this.path);
      yield* gridSheet(await this.grid(Infinity, progress)).rows({});
      return;
    }
    const ready: SheetRow[] = [];
    let current = { row: 0, cells: [] as Cell[] };
    const parser = new SheetParser(this.context, (row, column, cell) => {
      if (row !== current.row) {
        ready.push(current);
        current = { row, cells: [] };
      }
      current.cells[column] = cell;
    });
    for await (const _ of this.parts.stream(this.path, parser.read, progress)) yield ready.splice(0);
    yield [current];
  }

  async top(count: number, progress: SheetProgress): Promise<Grid | undefined> {
    if (this.known || this.parts.sizeOf(this.path) <= SMALL_BYTES) return undefined;
    return this.grid(count, progress);
  }

  /** The sheet, until `count` rows that are not hidden have a value. */
  private async grid(count: number, progress: SheetProgress): Promise<Grid> {
    const rows: (Cell | undefined)[][] = [];
    let shown = 0;
    const parser: SheetParser = new SheetParser(this.context, (row, column, cell) => {
      if (!rows[row] && !parser.hiddenRows[row]) shown++;
      if (shown <= count) (rows[row] ??= [])[column] = cell;
    });
    for await (const _ of this.parts.stream(this.path, parser.read, progress)) if (shown > count) break;
    const { merges, hiddenRows, hiddenColumns } = parser;
    return { rows, merges, hiddenRows, hiddenColumns };
  }
}
