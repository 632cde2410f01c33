import type { ColumnSpec } from '../../text/table-spec';
import { date } from './date';
import { digits } from './digits';
import { integer } from './integer';
import { phone } from './phone';
import { postalCode } from './postal-code';
import type { ColumnType, TypeReader } from './type';

/** By the name in `Type`. The default, `text`, takes any value as it is. */
export const COLUMN_TYPES: Readonly<Record<string, ColumnType | undefined>> = {
  text: undefined,
  digits,
  integer,
  date,
  'postal-code': postalCode,
  phone,
};

/** Not NFKC, which would also read ① and ² as digits. */
function narrowed(text: string): string {
  return /[^ -~]/.test(text) ? text.replace(/[！-～\u3000\u00a0]/g, (wide) => wide.normalize('NFKC')) : text;
}

/** The reader takes any text without spaces around it. */
export function typeReaderOf(
  column: ColumnSpec,
  read = COLUMN_TYPES[column.Type ?? 'text']?.reader(column),
): TypeReader | undefined {
  return read && ((text, stored) => read(narrowed(text), stored));
}

/** `Min` or `Max` as a number to compare, or NaN if it is no value of the column's type. */
export function boundOf({ Type }: ColumnSpec, bound: number | string): number {
  const read = typeReaderOf({ Name: '', Type: Type === 'date' ? Type : 'integer' })!;
  if (typeof bound === 'number' && Type !== 'date') return bound;
  const typed = read(String(bound).trim(), undefined);
  return 'cause' in typed ? NaN : (typed.order ?? Number(typed.text));
}
