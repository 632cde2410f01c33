import { countBelow, REPLACED, TO_CHECK, withRoom } from './marks';
import type { SheetRows } from './sheet-rows';
import type { RowFilter } from './types';

const FILTER_MARKS = { check: TO_CHECK, replaced: REPLACED, all: 0 };

/** The rows that a filter and a search leave, and those that are kept in view whatever they hold. */
export class RowView {
  readonly length: number;
  /** Undefined where that is every row. */
  private readonly rows: Uint32Array | undefined;

  constructor(
    { marks, index }: SheetRows,
    filter: RowFilter,
    hits: Uint8Array | undefined,
    kept: readonly number[],
  ) {
    const wanted = marks ? FILTER_MARKS[filter] : 0;
    const count = (this.length = index.count);
    if (wanted === 0 && !hits) return;
    const keptInOrder = [...new Set(kept)].sort((a, b) => a - b);
    let rows = new Uint32Array(0);
    let length = 0;
    for (let row = 0, next = 0; row < count; row++) {
      if (next < keptInOrder.length && keptInOrder[next] === row) next++;
      else if ((wanted !== 0 && (marks![row] & wanted) === 0) || (hits && hits[row] !== 1)) continue;
      (rows = withRoom(rows, length))[length++] = row;
    }
    [this.rows, this.length] = [rows, length];
  }

  rowAt(position: number): number {
    return this.rows ? this.rows[position] : position;
  }

  /** The position of a row, or of the next that is in view. */
  positionOf(row: number): number {
    return this.rows ? countBelow(this.rows, row, this.length) : row;
  }
}
