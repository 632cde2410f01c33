import { isJoinMark } from '../csv/quoting';
import type { Repertoire } from '../replace/repertoire';
import { NO_EDITS } from '../text/edits';
import type { Cell, WrittenCell } from '../text/rows';
import { hasSpaceAround } from '../text/strings';
import type { ColumnChecks } from './checks';
import type { TypeReader } from './types/type';

/** Every character of a number, a date or a code as most files have it. */
export const FIGURES = ',-./0123456789';
const [FIRST_FIGURE, LAST_FIGURE] = [FIGURES.charCodeAt(0), FIGURES.charCodeAt(FIGURES.length - 1)];

function isFigures(text: string): boolean {
  for (let i = 0, { length } = text; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < FIRST_FIGURE || unit > LAST_FIGURE) return false;
  }
  return true;
}

export interface UsualColumn {
  /** The column's type, or its list of values, which gives no text for one that it lacks. */
  read: TypeReader | undefined;
  /** The same for text of `FIGURES`, if what it then gives is of them too, and the output holds them. */
  readFigures: TypeReader | undefined;
  reason: string;
  mayStayEmpty: boolean;
  repertoire: Repertoire;
  checks: ColumnChecks;
}

/**
 * Writes the cells of one column that need at most their type, and have nothing wrong with them. It declines every
 * other cell, which then takes all of `ColumnSteps`. For a cell that it takes, the two give the same.
 */
export class UsualCells {
  constructor(private readonly column: UsualColumn) {}

  write(origin: Cell): WrittenCell | undefined {
    const { column } = this;
    const { text: value, stored } = origin;
    if (stored && (value === '' || stored.kind === 'error' || stored.kind === 'no-result')) return undefined;
    let text = value;
    let order: number | undefined;
    if (value === '') {
      if (!column.mayStayEmpty) return undefined;
    } else {
      const isOfFigures = column.readFigures !== undefined && isFigures(value);
      if (!isOfFigures && (hasSpaceAround(value) || isJoinMark(value.charCodeAt(0)))) return undefined;
      const read = isOfFigures ? column.readFigures : column.read;
      if (read) {
        const typed = read(value, stored);
        if ('cause' in typed) return undefined;
        ({ text, order } = typed);
        if (!isOfFigures && (text === '' || hasSpaceAround(text))) return undefined;
      }
      if (!isOfFigures && column.repertoire.firstUnheld(text, 0) >= 0) return undefined;
      if (!column.checks.passes(text, order)) return undefined;
    }
    const edits =
      text === value
        ? NO_EDITS
        : [{ start: 0, end: value.length, after: text, kind: 'format' as const, reason: column.reason }];
    return { origin, joined: undefined, value, edits, text };
  }
}
