import { ProblemError } from '../problems/problem';
import { foldHeader, listItems } from '../text/table-spec';
import type { Table } from './table';

/** The indexes of the input's cells that the option `key` names, by header, number or a destination's column. */
export function keyIndexes({ header, newColumns, context }: Table): number[] {
  return listItems(context.options.key).flatMap((name) => {
    const index = header.find(name);
    if (index >= 0) return index;
    const column = newColumns?.columns.find(({ spec }) => foldHeader(spec.Name) === foldHeader(name));
    if (column && column.sources.length > 0) return column.sources;
    throw new ProblemError({ code: 'unknown-input-column', option: 'key', name, header: header.shown });
  });
}
