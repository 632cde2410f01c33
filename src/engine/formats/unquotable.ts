/** Edits for a CSV field that must not gain quotes: its quoting has two readings, or its file has none. */
import { applyEdits, type Edit } from '../text/edits';
import { formatCodes } from '../text/strings';

export interface UnquotableValue {
  text: string;
  delimiter: string;
  /** Whether the text stands in quotes, where it may hold anything. */
  inQuotes: boolean;
  /** Whether a quote at its start would open a field, or double a closing quote. */
  mustNotStartWithQuote: boolean;
  /** Whether its quotes, delimiters and spaces may belong to the table rather than to the value. */
  hasTwoReadings: boolean;
  /** The dictionary and the fallback alone. */
  fit(text: string): readonly Edit[];
}

/**
 * `edits`, less those that would move a column under either reading. A character that the output lacks cannot
 * stay, so where its replacement would move one, it is written as `[U+XXXX]`.
 */
export function editsThatKeepColumns(value: UnquotableValue, edits: readonly Edit[]): readonly Edit[] {
  const { text, delimiter, inQuotes } = value;
  const separates = (piece: string): boolean => piece.includes(delimiter) || /[\r\n]/.test(piece);
  const splits = ({ after }: Edit): boolean => !inQuotes && separates(after);
  const opensQuote = (chosen: readonly Edit[]): boolean =>
    value.mustNotStartWithQuote && applyEdits(text, chosen).startsWith('"');
  function disturbs({ start, end, after }: Edit): boolean {
    const before = text.slice(start, end);
    const trims = before.trim() === '' && (start === 0 || after.length < before.length);
    return trims || separates(before) || separates(after) || /["\\]/.test(before) || after.includes('"');
  }

  const withheld = ({ start, end }: Edit): Edit[] =>
    value
      .fit(text.slice(start, end))
      .map((edit) => ({ ...edit, start: start + edit.start, end: start + edit.end }));

  const allowed = edits.flatMap((edit) =>
    splits(edit) || (value.hasTwoReadings && disturbs(edit)) ? withheld(edit) : edit,
  );
  const chosen = opensQuote(allowed) ? value.fit(text) : allowed;
  return chosen.map((edit, index) => {
    if (!splits(edit) && !(index === 0 && opensQuote(chosen))) return edit;
    const codes = Array.from(text.slice(edit.start, edit.end), (one) => `[${formatCodes(one)}]`).join('');
    return {
      ...edit,
      after: applyEdits(codes, value.fit(codes)),
      kind: 'fallback',
      reason: 'keeps the columns',
    };
  });
}
