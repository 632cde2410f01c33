import { ProblemError } from '../problems/problem';
import { withLineEnds } from '../text/position';
import { type Cell, cellAddress, type Row } from '../text/rows';
import type { HandEdit } from '../text/table-spec';
import type { EditedCells } from './context';
import type { Header } from './header';

/** The cell that a short row lacks. */
export function missingCell(line: number, field: number): Cell {
  return { text: '', line, column: 1, field, quoted: false };
}

/** The hand edits of one file, by the line on which their row starts. */
export class HandEdits {
  private readonly byLine = new Map<number, HandEdit[]>();

  constructor(edits: readonly HandEdit[]) {
    for (const edit of edits) this.byLine.set(edit.line, [...(this.byLine.get(edit.line) ?? []), edit]);
  }

  /** Throws if a cell no longer holds what an edit expects, since the edit was then made for another file. */
  of(row: Row, header: Header): EditedCells {
    const edits = this.byLine.size === 0 ? undefined : this.byLine.get(row.line);
    if (!edits) return undefined;
    const edited = new Map<number, string>();
    for (const { line, field, before, after } of edits) {
      const own = row.cells.findIndex((cell) =>
        [String(cell.field), cellAddress(line - 1, cell.field - 1)].includes(field),
      );
      const index =
        own >= 0 && (/^\d+$/.test(field) || header.indexesOf(field).length === 0) ? own : header.find(field);
      if (index < 0) throw new ProblemError({ code: 'edit-unplaced', line, field });
      if (edited.has(index)) throw new ProblemError({ code: 'edit-repeated', line, field });
      const found = row.cells[index]?.text ?? '';
      // An editor that saves the edits may change their line ends.
      if (withLineEnds(found, 'lf') !== withLineEnds(before, 'lf'))
        throw new ProblemError({ code: 'edit-stale', line, field, before, found });
      edited.set(index, after);
    }
    return edited;
  }

  /** Throws for an edit whose line is not among those that were met. */
  checkAllMet(lines: ReadonlySet<number>): void {
    for (const [line, [{ field }]] of this.byLine)
      if (!lines.has(line)) throw new ProblemError({ code: 'edit-unplaced', line, field });
  }
}

/** The row as its hand edits leave it, for judging what kind of row it is. */
export function withEdits(row: Row, edited: EditedCells): Row {
  if (!edited) return row;
  const cells = paddedCells(row, edited).map((cell, index) =>
    edited.has(index) ? { ...cell, text: edited.get(index)!, stored: undefined } : cell,
  );
  return { ...row, cells };
}

/** The row's cells, and empty ones up to the last that is edited. */
export function paddedCells({ line, cells }: Row, edited: EditedCells): Cell[] {
  const length = edited ? Math.max(cells.length - 1, ...edited.keys()) + 1 : cells.length;
  return length === cells.length
    ? cells
    : Array.from({ length }, (_, index) => cells[index] ?? missingCell(line, index + 1));
}
