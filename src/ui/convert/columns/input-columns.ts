import { foldHeader } from '../../../engine/text/table-spec';
import type { InputColumn } from '../../../jobs/grid/types';
import { t } from '../../state/language';

export function titleOf({ name, field }: InputColumn): string {
  return name.trim() || t('columns.numbered', { number: field });
}

/**
 * How options and rules name a column. Its header still fits when next month's columns are in another order, so
 * the number serves only where the header is missing, shared, or would be read as a number or a list.
 */
export function nameInOptions({ name, field }: InputColumn, all: readonly InputColumn[]): string {
  const folded = foldHeader(name);
  const isShared = all.filter((other) => foldHeader(other.name) === folded).length > 1;
  return isShared || /^[\d-]*$|[,、+]/.test(folded) ? String(field) : name.trim();
}

/** Headers as the names of a destination's columns, which must differ from each other. */
export function distinctNames(headers: readonly string[]): string[] {
  const taken = new Set<string>();
  return headers.map((header) => {
    let name = header;
    for (let copy = 2; taken.has(foldHeader(name)); copy++) name = `${header} (${copy})`;
    taken.add(foldHeader(name));
    return name;
  });
}
