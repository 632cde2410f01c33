import type { Range } from 'xlsx';
import type { ConvertOptions } from '../options';
import { type Cell, hasValue, MAX_COLUMNS, MAX_ROWS, type Outline, type SheetRow } from './read/book';
import type { CellSet } from './read/cell-set';

export interface Merge {
  range: Range;
  /** Where its value appears: in one cell, or in all of them. Undefined if it has none. */
  shownIn: Range | undefined;
}

/** The merged ranges from the top down. */
export function mergesOf(outline: Outline, { fillMerged, skipHidden }: ConvertOptions): Merge[] {
  return outline.merges
    .map(({ s: start, e: end }) => {
      const range = {
        s: start,
        e: { r: Math.min(end.r, MAX_ROWS - 1), c: Math.min(end.c, MAX_COLUMNS - 1) },
      };
      if (!outline.filled.has(start.r, start.c)) return { range, shownIn: undefined };
      // A range whose first row or column is hidden still shows its value.
      let { r, c } = start;
      while (skipHidden && r < range.e.r && outline.hiddenRows[r]) r++;
      while (skipHidden && c < range.e.c && outline.hiddenColumns[c]) c++;
      return { range, shownIn: fillMerged ? range : { s: { r, c }, e: { r, c } } };
    })
    .sort((a, b) => a.range.s.r - b.range.s.r);
}

/** The cells that have a value once the ranges are resolved. */
export function filledAfter(merges: readonly Merge[], filled: CellSet): CellSet {
  const after = merges.length > 0 ? filled.copy() : filled;
  for (const { range, shownIn } of merges) {
    after.set(range, false);
    if (shownIn) after.set(shownIn, true);
  }
  return after;
}

/** Resolves the ranges in rows that come from the top down. */
export class MergeResolver {
  private open: (Merge & { value: Cell | undefined })[] = [];
  private next = 0;

  /** `onCovered` is told of each cell that a range covers although it holds a value of its own. */
  constructor(
    private readonly merges: readonly Merge[],
    private readonly onCovered: (row: number, column: number) => void,
  ) {}

  resolve(row: number, own: SheetRow['cells']): SheetRow['cells'] {
    const { merges } = this;
    for (; this.next < merges.length && merges[this.next].range.s.r <= row; this.next++) {
      const merge = merges[this.next];
      this.open.push({ ...merge, value: merge.shownIn && own[merge.range.s.c] });
    }
    if (this.open.length > 0) this.open = this.open.filter(({ range }) => range.e.r >= row);
    if (this.open.length === 0) return own;
    // A sheet that is held whole is kept for later conversions.
    const cells = own.slice();
    for (const { range, shownIn, value } of this.open) {
      for (let column = range.s.c; column <= Math.min(range.e.c, cells.length - 1); column++) {
        const cell = own[column];
        if (hasValue(cell) && cell.v !== value?.v) this.onCovered(row, column);
        cells[column] = undefined;
      }
      if (!shownIn || row < shownIn.s.r || row > shownIn.e.r) continue;
      for (let column = shownIn.s.c; column <= shownIn.e.c; column++) cells[column] = value;
    }
    return cells;
  }
}
