import { cleanupEdits } from '../../engine/replace/cleanup';
import { applyEdits } from '../../engine/text/edits';
import { withRoom } from './marks';
import type { SheetRows } from './sheet-rows';

/** A request for a window waits for at most so many rows to be read, or ten times as many to be passed over. */
const STEP_ROWS = 4000;
const PASSING_SHARE = 0.1;
/** Far more than anyone types, and well within what an expression may hold. */
const MAX_QUERY_UNITS = 500;
/** A character with any voicing mark or accent after it. */
const LETTER = /\S[\p{Mn}\uff9e\uff9f]*/gu;
const BETWEEN_LETTERS = '(?:[ \\u3000\\ufe00-\\ufe0f]|\\udb40[\\udd00-\\uddef])*';

/** Finds the text whatever its width, letter case and spaces, in which names differ from list to list. */
function patternOf(query: string): RegExp {
  const letters = (query.slice(0, MAX_QUERY_UNITS).match(LETTER) ?? []).map((typed) => {
    const plain = typed.normalize('NFKC');
    const widths = (['narrow-kana', 'widen-ascii'] as const).map((step) =>
      applyEdits(plain, cleanupEdits(step, plain)),
    );
    const forms = [...new Set([typed, plain, plain.normalize('NFD'), ...widths])];
    return `(?:${forms.map((form) => form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`;
  });
  return new RegExp(letters.join(BETWEEN_LETTERS), 'i');
}

/** The rows that have a text, as the input has them or as they are written, found a step at a time. */
export class RowSearch {
  /** By row, 1 where it has the text. */
  hits = new Uint8Array(0);
  private searched = 0;
  private readonly pattern: RegExp;
  /** Whether the text stands in unread rows just as in their cells. */
  private readonly isNeverEscaped: boolean;

  constructor(
    readonly sheet: SheetRows,
    readonly query: string,
  ) {
    this.pattern = patternOf(query);
    this.isNeverEscaped = !/["\\]/.test(query.normalize('NFKC'));
  }

  get isComplete(): boolean {
    return this.sheet.index.isComplete && !this.canAdvance;
  }

  get canAdvance(): boolean {
    return this.searched < this.sheet.index.indexed;
  }

  async advance(): Promise<void> {
    const { sheet, pattern } = this;
    for (let work = 0; this.canAdvance && work < STEP_ROWS;) {
      const first = this.searched;
      const { count, text, rows } = await sheet.index.blockFrom(first);
      this.searched += count;
      const isWorthReading = !this.isNeverEscaped || sheet.mayChange(first, count) || pattern.test(text());
      work += isWorthReading ? count : count * PASSING_SHARE;
      if (!isWorthReading) continue;
      this.hits = withRoom(this.hits, first + count);
      for (const [at, row] of rows().entries())
        if (row.cells.some(this.isIn) || sheet.changedCells(row, first + at).some(this.isIn))
          this.hits[first + at] = 1;
    }
  }

  private readonly isIn = ({ text }: { text: string }): boolean => this.pattern.test(text);
}
