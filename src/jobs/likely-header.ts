/** Which of a table's first rows looks like its header, where no name says what to look for. */

type Texts = readonly string[];

/** A number, a date or a code: what a data row has and a header lacks. */
const VALUE = /^[\d\s/.,:-]*\d[\d\s/.,:-]*$/;
/** Further down, a fuller row is more likely data. */
const MAX_ROWS_UNDER_TITLE = 5;

const filledIn = (row: Texts): number => row.filter(Boolean).length;
export const hasValue = (row: Texts): boolean => row.some((text) => VALUE.test(text));

/**
 * The index of the first row that is no title. A title, perhaps with a date, or a row that groups the columns has
 * fewer cells than the header under it. So has a header that leaves one column unnamed, and so the row below must
 * be twice as full, or be followed by data. `rows` are trimmed, and none is blank.
 */
export function firstOfTable(rows: readonly Texts[]): number {
  let first = Math.max(
    0,
    rows.findIndex((row) => filledIn(row) > 1),
  );
  for (let at = first + 1; at < rows.length && at <= first + MAX_ROWS_UNDER_TITLE; at++) {
    const [own, above] = [filledIn(rows[at]), filledIn(rows[first])];
    if (own >= above && hasValue(rows[at])) break;
    if (own >= 2 * above || (own > above && hasValue(rows[at + 1] ?? []))) first = at;
  }
  return first;
}
