import { batch, computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import type {
  CellPlace,
  GridCell,
  GridRow,
  GridWindow,
  RowFilter,
  WindowRequest,
} from '../../jobs/grid/types';
import { GridFeed } from './feed';
import type { SelectedCell } from './selected-cell';

interface Reveal {
  takesFocus: boolean;
  /** After a jump the rows around the cursor matter too, so it does not stop at the edge. */
  isJump?: boolean;
}

interface Cursor {
  position: number;
  column: number;
  /** The row's index, once it is known. It then decides the position. */
  row: number | undefined;
  /** Until the worker has found its position. */
  jump?: Reveal | undefined;
}

/** What a short row has in the columns past its end. */
export const NO_CELL: GridCell = { text: '', original: '', edits: [], findings: [], bytes: 0, sources: [] };

/** Enough for a tall screen, before the grid has been measured. */
const FIRST_ROWS = 40;

/** Keeps the last value for as long as the next ones equal it, so that what depends on it stays still. */
export function steady<Value>(compute: () => Value): ReadonlySignal<Value> {
  let last: { value: Value; key: string } | undefined;
  return computed(() => {
    const value = compute();
    const key = JSON.stringify(value);
    if (!last || last.key !== key) last = { value, key };
    return last.value;
  });
}

/** Which rows of an open file are shown, and which cell is selected. */
export class GridView {
  readonly feed: GridFeed;
  readonly window = signal<GridWindow | undefined>(undefined);
  readonly sheet = signal(0);
  readonly filter = signal<RowFilter>('all');
  readonly search = signal('');
  /** The positions that the grid draws. */
  readonly range = signal({ first: 0, count: FIRST_ROWS });
  readonly cursor = signal<Cursor | undefined>(undefined);
  /** The cell that has the editor. */
  readonly editing = signal<SelectedCell | undefined>(undefined);
  /** Asks the grid to bring the cursor, or without one the top, into sight. The grid clears it. */
  readonly reveal = signal<Reveal | undefined>(undefined);
  readonly layout = steady(() => this.window.value?.layout);
  readonly selected = steady((): SelectedCell | undefined => {
    const [cursor, columns] = [this.cursor.value, this.layout.value?.columns];
    const row = cursor && this.rowAt(cursor.position);
    if (!row || !columns?.length || (cursor.row ?? row.index) !== row.index) return undefined;
    const columnIndex = Math.min(cursor.column, columns.length - 1);
    const cell = row.cells[row.role === 'data' ? columnIndex : 0] ?? NO_CELL;
    return { row, columnIndex, column: columns[columnIndex], cell };
  });
  private kept: readonly number[] = [];
  private readonly stops: (() => void)[];

  constructor(file: File) {
    this.feed = new GridFeed(file, {
      request: () => this.request(),
      receive: (window, request) => batch(() => this.receive(window, request)),
    });
    this.stops = [
      effect(() => {
        void [this.filter.value, this.search.value];
        untracked(() => this.startAtTop());
      }),
      this.range.subscribe(() => void this.feed.refresh()),
    ];
  }

  rowAt(position: number): GridRow | undefined {
    const window = this.window.value;
    if (window?.cursor?.position === position) return window.cursor.row;
    return window?.rows[position - window.first];
  }

  showSheet(sheet: number): void {
    this.sheet.value = sheet;
    this.startAtTop();
  }

  /** Both numbers are brought within the grid. */
  moveTo(position: number, column: number): void {
    const window = this.window.value;
    if (!window || window.total === 0) return;
    position = Math.max(0, Math.min(position, window.total - 1));
    column = Math.max(0, Math.min(column, window.layout.columns.length - 1));
    const row = this.rowAt(position)?.index;
    this.cursor.value = { position, column, row };
    this.reveal.value = { takesFocus: false };
    void this.feed.refresh();
  }

  /** Selects a cell, whether or not the filter and the search would show its row. */
  async select({ sheet, row, column }: CellPlace, takesFocus: boolean): Promise<void> {
    if (sheet !== this.sheet.value) this.kept = [];
    this.sheet.value = sheet;
    this.keep(row);
    const position = this.cursor.value?.position ?? 0;
    this.cursor.value = { position, row, column, jump: { takesFocus, isJump: true } };
    await this.feed.refresh();
  }

  /** Until the filter or the search changes. */
  keep(row: number | undefined): void {
    if (row !== undefined && !this.kept.includes(row)) this.kept = [...this.kept, row];
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    this.feed.dispose();
  }

  private startAtTop(): void {
    this.kept = [];
    this.cursor.value = undefined;
    this.range.value = { ...this.range.value, first: 0 };
    this.reveal.value = { takesFocus: false };
  }

  private request(): WindowRequest {
    const [sheet, filter, search] = [this.sheet.value, this.filter.value, this.search.value];
    return {
      sheet,
      filter,
      search,
      kept: this.kept,
      ...this.range.value,
      cursor: this.cursor.value ?? { position: 0 },
      rowsAboveCursor: this.cursor.value?.jump && this.range.value.count >> 1,
    };
  }

  private receive(window: GridWindow | undefined, request: WindowRequest): void {
    const cursor = this.cursor.value;
    const before = this.window.value;
    this.window.value = window;
    if (window && this.sheet.value >= window.sheets.length) this.sheet.value = 0;
    if (cursor !== request.cursor) return;
    // Another sheet was chosen in the settings.
    const isOther = before?.layout.sheet !== window?.layout.sheet && window?.sheets.length === 1;
    if (isOther) return this.startAtTop();
    const now = window?.cursor;
    this.cursor.value = now && { column: cursor.column, position: now.position, row: now.row.index };
    if (cursor.jump) this.reveal.value = cursor.jump;
    else if (now?.position !== cursor.position) this.reveal.value ??= { takesFocus: false, isJump: true };
  }
}
