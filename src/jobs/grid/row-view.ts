import { countBelow, REPLACED, TO_CHECK, withRoom } from './marks';
import type { SheetRows } from './sheet-rows';
import type { RowFilter } from './types';

const FILTER_MARKS = { check: TO_CHECK, replaced: REPLACED, all: 0 };
const SEARCH_STEP_ROWS = 4000;

/** A search ignores width, letter case and spaces, in which names differ from list to list. */
function foldForSearch(text: string): string {
  return text.normalize('NFKC').toLowerCase().replaceAll(' ', '');
}

/** The rows that have a text, found a step at a time. */
export class RowSearch {
  /** By row, 1 where it has the text. */
  hits = new Uint8Array(0);
  private searched = 0;
  private readonly wanted: string;

  constructor(
    private readonly sheet: SheetRows,
    readonly query: string,
  ) {
    this.wanted = foldForSearch(query);
  }

  get isComplete(): boolean {
    return this.sheet.index.isComplete && !this.canAdvance;
  }

  get canAdvance(): boolean {
    return this.searched < this.sheet.index.count;
  }

  async advance(): Promise<void> {
    const { sheet } = this;
    const end = this.searched + SEARCH_STEP_ROWS;
    while (this.canAdvance && this.searched < end) {
      const { rows, first } = await sheet.index.rowsAround(this.searched);
      this.hits = withRoom(this.hits, first + rows.length);
      for (; this.searched < first + rows.length; this.searched++) {
        const text = sheet.textsOf(rows[this.searched - first], this.searched).join('\n');
        if (foldForSearch(text).includes(this.wanted)) this.hits[this.searched] = 1;
      }
    }
  }
}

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
