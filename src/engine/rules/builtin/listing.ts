import type { BuiltinCategory } from '../../options';
import { charactersOf } from './lines';
import { Resolver } from './resolver';
import type { Holds } from './substitute';
import { COMPATIBILITY, SYMBOL_FORMS } from './tables/unicode.generated';
import { loadVariantTables } from './variants';

export interface ListedEntry {
  before: string;
  after: string;
  /** Those of its steps, in order. Switching off any of them switches the entry off. */
  categories: BuiltinCategory[];
  source: string;
}

function range(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset));
}

/** Sequences are endless, so these are the ones that spell a single character that the output holds. */
function sequences(holds: Holds): string[] {
  const composed = [
    ...range(0xc0, 0x4ff),
    ...range(0x1e00, 0x1fff),
    ...range(0x3041, 0x30fe),
    ...range(0xac00, 0xd7a3),
  ];
  return [
    ...composed.filter(holds).map((character) => character.normalize('NFD')),
    ...range(0xff66, 0xff9d)
      .flatMap((kana) => [`${kana}ﾞ`, `${kana}ﾟ`])
      .filter((pair) => pair.normalize('NFKC').length === 1),
  ];
}

/** What the dictionary does for an output with every category on. */
export async function listEntries(holds: Holds): Promise<ListedEntry[]> {
  const variantTables = await loadVariantTables();
  const resolver = new Resolver(holds, variantTables);
  const clusters = new Set([
    ...sequences(holds),
    ...range(0x20, 0x33ff),
    ...range(0xfb00, 0xffef),
    ...range(0xe0100, 0xe01ef),
    ...[COMPATIBILITY, SYMBOL_FORMS].flatMap(charactersOf),
    ...variantTables.flatMap(charactersOf).sort((a, b) => a.codePointAt(0)! - b.codePointAt(0)!),
  ]);
  return [...clusters].flatMap((before) => {
    const substitute = holds(before) ? undefined : resolver.resolve(before);
    if (!substitute) return [];
    const { text, steps } = substitute;
    return {
      before,
      after: text,
      categories: steps.map((step) => step.category),
      source: [...new Set(steps.map((step) => step.source))].join('; '),
    };
  });
}
