import { type Grid, lasting, type Outline, type Sheet, type SheetProgress, type SheetRow } from '../book';
import { gridSheet } from '../grid-sheet';
import { bytesOf, type CellPages, type Page } from './cell-pages';
import type { Package } from './package';
import { type SheetContext, SheetParser } from './sheet-parser';

/** A sheet of this size is outlined in a moment, so its top need not be read apart. */
const SMALL_BYTES = 1 << 21;
/** A million rows of 20 cells fit. A larger sheet is parsed again instead, which is slower. */
const MAX_KEPT_BYTES = 96 << 20;

interface FirstPass extends Outline {
  isInOrder: boolean;
  kept: { cells: CellPages; pages: Page[] } | undefined;
}

/**
 * A worksheet's width and merged ranges are known only at its end. So a first pass finds those, and any
 * damage, before a row is given out. It keeps the cells in a packed form, as far as they fit.
 */
export class StreamedSheet implements Sheet {
  private known: FirstPass | undefined;

  constructor(
    private readonly parts: Package,
    private readonly path: string,
    private readonly context: SheetContext,
    private readonly maxKeptBytes = MAX_KEPT_BYTES,
  ) {}

  async outline(progress: SheetProgress): Promise<FirstPass> {
    if (this.known) return this.known;
    await this.context.strings.readAll({ signal: progress.signal });
    const parser = new SheetParser(this.context);
    let kept: FirstPass['kept'] = { cells: parser.cells, pages: [] };
    let bytes = 0;
    for await (const page of this.parse(parser, progress)) {
      if ((bytes += bytesOf(page)) > this.maxKeptBytes) kept = undefined;
      kept?.pages.push(page);
    }
    await this.parts.checkRest(progress);
    const { filled, merges, hiddenRows, hiddenColumns, isInOrder } = parser;
    return (this.known = { filled, merges, hiddenRows, hiddenColumns, isInOrder, kept });
  }

  async *rows(progress: SheetProgress): AsyncGenerator<SheetRow[]> {
    const { isInOrder, kept } = await this.outline({ signal: progress.signal });
    if (!isInOrder) {
      this.parts.checkHeldSize(this.path);
      yield* gridSheet(await this.grid(Infinity, progress)).rows({});
    } else if (kept) {
      for (const [index, page] of kept.pages.entries()) {
        yield kept.cells.rowsOf(page);
        progress.onProgress?.((index + 1) / kept.pages.length);
      }
    } else {
      const parser = new SheetParser(this.context);
      for await (const page of this.parse(parser, progress)) yield parser.cells.rowsOf(page);
    }
  }

  async top(count: number, progress: SheetProgress): Promise<Grid | undefined> {
    if (this.known || this.parts.sizeOf(this.path) <= SMALL_BYTES) return undefined;
    return this.grid(count, progress);
  }

  private async *parse(parser: SheetParser, progress: SheetProgress): AsyncGenerator<Page> {
    const { cells } = parser;
    for await (const isDone of this.parts.stream(this.path, parser.read, progress)) {
      if (isDone) cells.endPage();
      yield* cells.ready.splice(0);
    }
  }

  /** The sheet, until `count` rows have a value. They may come in any order, and a row in several pieces. */
  private async grid(count: number, progress: SheetProgress): Promise<Grid> {
    const parser = new SheetParser(this.context);
    const rows: Grid['rows'] = [];
    let taken = 0;
    for await (const page of this.parse(parser, progress)) {
      for (const { row, cells } of parser.cells.rowsOf(page))
        if (taken++ < count) rows[row] = Object.assign(rows[row] ?? [], lasting(cells));
      if (taken >= count) break;
    }
    const { merges, hiddenRows, hiddenColumns } = parser;
    return { rows, merges, hiddenRows, hiddenColumns };
  }
}
