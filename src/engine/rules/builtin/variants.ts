import { lookUp } from './lines';
import type { Holds, Substitute } from './substitute';
import {
  DISPUTED,
  FIRST_SOURCE_LETTER,
  IN_JIS_X_0208,
  LAST_PLAIN_SOURCE,
  NOT_FOR_JAPANESE,
  VARIANT_SOURCES,
} from './variant-sources';

export interface Variant {
  text: string;
  /** Indexes into `VARIANT_SOURCES`. */
  sources: number[];
  isInJisX0208: boolean;
  /** It may be a different character, or is one of several traditional forms, so a person must decide. */
  isDisputed: boolean;
  /** True of Chinese, but Japanese has the same shape for another character. */
  isOnlyChinese: boolean;
}

export async function loadVariantTables(): Promise<string[]> {
  const tables = [import('./tables/variants.generated'), import('./tables/mj-variants.generated')];
  return (await Promise.all(tables)).map((table) => table.default);
}

export function variantsOf(tables: readonly string[], character: string): Variant[] {
  const marksByTarget = new Map<string, string>();
  for (const table of tables) {
    for (const [, text, marks] of lookUp(table, character)?.matchAll(/([^!-~])([!-~]+)/gu) ?? []) {
      marksByTarget.set(text, (marksByTarget.get(text) ?? '') + marks);
    }
  }
  return Array.from(marksByTarget, ([text, marks]) => ({
    text,
    sources: Array.from(marks, (mark) => mark.charCodeAt(0) - FIRST_SOURCE_LETTER)
      .filter((source) => source >= 0)
      .sort((a, b) => a - b),
    isInJisX0208: marks.includes(IN_JIS_X_0208),
    isDisputed: marks.includes(DISPUTED),
    isOnlyChinese: marks.includes(NOT_FOR_JAPANESE),
  }));
}

/** Each source narrows the candidates of those before it, until one is left. */
function narrow(
  variants: readonly Variant[],
  firstSource: number,
  lastSource: number,
): Substitute | undefined {
  let candidates = variants;
  const deciding: string[] = [];
  for (let source = firstSource; source <= lastSource; source++) {
    const named = candidates.filter((variant) => variant.sources.includes(source));
    if (named.length === 0) continue;
    candidates = named;
    deciding.push(VARIANT_SOURCES[source]);
    if (named.length > 1) continue;
    if (named[0].isDisputed) break;
    return { text: named[0].text, steps: [{ category: 'variants', source: deciding.join(' + ') }] };
  }
  return undefined;
}

/**
 * A Japanese output gets a JIS X 0208 kanji, so that a name comes out alike in each of them. Only where
 * the sources have none does it get a plain equivalent from the rest of what it holds.
 */
export function chooseVariant(
  variants: readonly Variant[],
  holds: Holds,
  isJapanese: boolean,
): Substitute | undefined {
  const held = variants.filter((variant) => holds(variant.text));
  const last = VARIANT_SOURCES.length - 1;
  if (!isJapanese) return narrow(held, 1, last);
  const japanese = held.filter((variant) => !variant.isOnlyChinese);
  const preferred = japanese.filter((variant) => variant.isInJisX0208);
  return narrow(preferred, 0, last) ?? narrow(japanese, 0, LAST_PLAIN_SOURCE);
}
