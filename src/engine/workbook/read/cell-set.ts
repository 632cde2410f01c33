import type { Range } from 'xlsx';

const LANE_BITS = 5;
const LANE_COLUMNS = 1 << LANE_BITS;

/** A set of cells at one bit each. Rows and columns count from 0. */
export class CellSet {
  /** For each 32 columns, a mask for each row. Both levels have holes. */
  constructor(private readonly lanes: number[][] = []) {}

  copy(): CellSet {
    return new CellSet(this.lanes.map((masks) => masks.slice()));
  }

  has(row: number, column: number): boolean {
    return (this.lanes[column >> LANE_BITS]?.[row] & (1 << column)) !== 0;
  }

  add(row: number, column: number): void {
    (this.lanes[column >> LANE_BITS] ??= [])[row] |= 1 << column;
  }

  /** Adds or removes a whole range. */
  set({ s: start, e: end }: Range, on: boolean): void {
    for (let lane = start.c >> LANE_BITS; lane <= end.c >> LANE_BITS; lane++) {
      const masks = on ? (this.lanes[lane] ??= []) : (this.lanes[lane] ?? []);
      const first = Math.max(start.c - lane * LANE_COLUMNS, 0);
      const last = Math.min(end.c - lane * LANE_COLUMNS, LANE_COLUMNS - 1);
      const mask = (-1 << first) & (-1 >>> (LANE_COLUMNS - 1 - last));
      for (let row = start.r; row <= end.r && (on || row < masks.length); row++) {
        if (on) masks[row] |= mask;
        else if (masks[row]) masks[row] &= ~mask;
      }
    }
  }

  /** The size from A1 to the last cell that is in none of these rows and columns. */
  extent(
    skippedRows: readonly boolean[],
    skippedColumns: readonly boolean[],
  ): [rows: number, columns: number] {
    let [height, width] = [0, 0];
    this.lanes.forEach((masks, lane) => {
      let wanted = 0;
      for (let bit = 0; bit < LANE_COLUMNS; bit++)
        if (!skippedColumns[lane * LANE_COLUMNS + bit]) wanted |= 1 << bit;
      let used = 0;
      masks.forEach((mask, row) => {
        if ((mask & wanted) === 0 || skippedRows[row]) return;
        used |= mask & wanted;
        height = Math.max(height, row + 1);
      });
      if (used !== 0) width = (lane + 1) * LANE_COLUMNS - Math.clz32(used);
    });
    return [height, width];
  }
}
