import { loadRelativeTables } from './suggestions';
import { loadVariantTables, variantsOf } from './variants';

const MAX_FORMS = 30;

/** A table leads from a rare form to the ordinary one, so the way back is a search. */
function formsLeadingTo(table: string, kanji: string): string[] {
  const forms: string[] = [];
  for (let at = table.indexOf(kanji); at >= 0; at = table.indexOf(kanji, at + 1))
    forms.push(String.fromCodePoint(table.codePointAt(table.lastIndexOf('\n', at) + 1)!));
  return forms;
}

function compatibilityFormsOf(kanji: string): string[] {
  return Array.from({ length: 0xfa6e - 0xf900 }, (_, index) => String.fromCharCode(0xf900 + index)).filter(
    (form) => form.normalize('NFC') === kanji,
  );
}

/** The rarer forms that a gaiji which looks like this kanji may be: 𠮷 for 吉. Variants come before mere relatives. */
export async function otherFormsOf(text: string): Promise<string[]> {
  const kanji = /^\p{sc=Han}/u.exec(text)?.[0];
  if (!kanji) return [];
  const groups = await Promise.all([loadVariantTables(), loadRelativeTables()]);
  const forms = groups.flatMap((tables) => [
    // The tables of 文字情報基盤, which come last, are those of names.
    ...tables.toReversed().flatMap((table) => formsLeadingTo(table, kanji)),
    ...variantsOf(tables, kanji).map((variant) => variant.text),
  ]);
  return [...new Set([...compatibilityFormsOf(kanji), ...forms])]
    .filter((form) => form !== text)
    .slice(0, MAX_FORMS);
}
