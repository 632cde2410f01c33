import type { Columns } from '../formats/columns';
import type { FormatContext } from '../formats/format';
import { overflowFinding } from '../record/findings';
import { applyEdits } from '../text/edits';
import type { CellPlaces, Row, WrittenCell } from '../text/rows';

export interface TableContext extends Omit<FormatContext, 'recorder'> {
  places: CellPlaces;
}

/** Takes each cell of a row through the stages, and leaves it in its column. */
export function convertRow({ line, cells }: Row, columns: Columns, context: TableContext): WrittenCell[] {
  return cells.map((origin, index) => {
    const value = origin.text;
    const fitOnly = columns.edited?.has(index + 1) === false;
    const edits = value === '' ? [] : context.stages.run(value, { whole: true, line, fitOnly });
    const text = edits.length === 0 ? value : applyEdits(value, edits);
    const limit = line > columns.headerLine ? columns.byteLimits.get(index + 1) : undefined;
    const bytes = limit === undefined ? 0 : context.measure(text);
    if (limit !== undefined && bytes > limit)
      context.find(overflowFinding({ line, field: context.places.fieldOf(origin), bytes, limit, value }));
    return { origin, value, edits, text };
  });
}
