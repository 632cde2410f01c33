import type { ListedEntry } from '../../engine/rules/builtin/listing';

/** `U+20BB7`, `20bb7` or `U+30AB U+3099` as text, even when typed full-width with the IME on. */
function fromCodePoints(query: string): string | undefined {
  const codes = query.normalize('NFKC').trim().split(/\s+/);
  if (!codes.every((code) => /^(u\+[\da-f]{1,6}|[\da-f]{4,6})$/i.test(code))) return undefined;
  const codePoints = codes.map((code) => parseInt(code.replace(/^u\+/i, ''), 16));
  return codePoints.every((codePoint) => codePoint <= 0x10ffff)
    ? String.fromCodePoint(...codePoints)
    : undefined;
}

/** Finds a character on either side, each character of a pasted name, or the name of a source. */
export function searchEntries(entries: readonly ListedEntry[], query: string): readonly ListedEntry[] {
  // Only plain spaces are trimmed: an odd one may be what is looked for.
  const text = fromCodePoints(query) ?? query.replace(/^ +| +$/g, '');
  if (text === '') return entries;
  const sourceName = [...text].length > 2 ? text.toLowerCase() : undefined;
  return entries.filter(
    ({ before, after, source }) =>
      text.includes(before) ||
      before.includes(text) ||
      after.includes(text) ||
      (sourceName !== undefined && source.toLowerCase().includes(sourceName)),
  );
}
