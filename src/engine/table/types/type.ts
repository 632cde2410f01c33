import type { Fault } from '../../record/findings';
import type { StoredValue } from '../../text/rows';
import type { ColumnSpec } from '../../text/table-spec';

/** A value in its column's form. `order` is what `Min` and `Max` compare, if not the text as a number. */
export interface Typed {
  text: string;
  order?: number | undefined;
}

/** `text` is not empty, has no spaces around it, and has had its full-width ASCII narrowed. */
export type TypeReader = (text: string, stored: StoredValue | undefined) => Typed | Fault;

export interface ColumnType {
  takesLength?: true;
  /** Present if the type takes a `Format`. */
  format?: { example: string; accepts(format: string): boolean };
  reader(column: ColumnSpec): TypeReader;
}

/** For a character class: whatever people type for a hyphen. */
export const DASHES = '\\-\u2010-\u2015\u2212\u2500\u2501\u30fc\uff70\uff0d\ufe63';

/** `4.90123E+12`, which is what Excel leaves of a long number. */
export function isScientific(text: string): boolean {
  return /^-?\d(\.\d+)?e[+-]?\d+$/i.test(text);
}

/** Excel keeps 15 digits of a number, and turns the rest into zeros. */
export const FIRST_INEXACT_NUMBER = 1e15;

/**
 * For a code that a workbook holds as a number: the cell's text if it shows all of that number, since its
 * format may add zeros and hyphens, else the number itself.
 */
export function codeOf(text: string, stored: StoredValue | undefined): string {
  if (stored?.kind !== 'number') return text;
  const { value } = stored;
  if (value >= FIRST_INEXACT_NUMBER) return value.toExponential();
  return !/[.,e]/i.test(text) && Number(text.replace(/\D/g, '')) === value ? text : String(value);
}
