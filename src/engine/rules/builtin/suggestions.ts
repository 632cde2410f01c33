import { lookUp } from './lines';
import { SPELLINGS } from './lists';
import { Resolver } from './resolver';
import { singleSteps } from './steps';
import type { Holds } from './substitute';
import { NUMBER_FORMS } from './tables/unicode.generated';
import { LAST_TRADITIONAL_SOURCE, VARIANT_SOURCES } from './variant-sources';
import { loadVariantTables, type Variant, variantsOf } from './variants';

export interface Suggestion {
  text: string;
  sources: string[];
}

const MAX_SUGGESTIONS = 8;
const JOYO_SOURCE = VARIANT_SOURCES.indexOf('常用漢字表 康熙字典体');

export async function loadRelativeTables(): Promise<string[]> {
  const tables = [import('./tables/relatives.generated'), import('./tables/mj-relatives.generated')];
  return (await Promise.all(tables)).map((table) => table.default);
}

function isDoubtful({ isDisputed, sources }: Variant): boolean {
  return isDisputed && sources[0] > LAST_TRADITIONAL_SOURCE;
}

/** Traditional forms and undisputed ones first, then by their best source, then those that every Japanese system has. */
function relativesOf(tables: readonly string[], character: string): Suggestion[] {
  return variantsOf(tables, character)
    .sort(
      (a, b) =>
        Number(isDoubtful(a)) - Number(isDoubtful(b)) ||
        a.sources[0] - b.sources[0] ||
        Number(b.isInJisX0208) - Number(a.isInJisX0208) ||
        b.sources.length - a.sources.length,
    )
    .flatMap(({ text, sources }) => {
      // A relative in its old form comes with today's: 关 gives 關, and so 関.
      const modern = variantsOf(tables, text).filter((variant) => variant.sources.includes(JOYO_SOURCE));
      const names = sources.map((source) => VARIANT_SOURCES[source]);
      return [
        { text, sources: names },
        ...modern.map((form) => ({ text: form.text, sources: [...names, VARIANT_SOURCES[JOYO_SOURCE]] })),
      ];
    });
}

/** か゚ as か゜, and ヷ as ワ゛. */
function withSpacingMark(cluster: string): string[] {
  const parts = /^[ぁ-ヺ][\u3099\u309a]?$/.test(cluster) ? cluster.normalize('NFD') : '';
  return parts.length === 2 ? [parts[0] + (parts[1] === '\u3099' ? '゛' : '゜')] : [];
}

function spellingsOf(cluster: string): Suggestion[] {
  const from = (source: string, texts: readonly string[] = []): Suggestion[] =>
    texts.map((text) => ({ text, sources: [source] }));
  return [
    ...from('Mojimori list', SPELLINGS.get(cluster)),
    ...from('Unicode compatibility mapping', lookUp(NUMBER_FORMS, cluster)?.split('\t')),
    ...from('Unicode decomposition', withSpacingMark(cluster)),
  ];
}

/**
 * What a person might put for a cluster, best first: what the dictionary applies with every category
 * on, then ties, dictionary relatives and usual spellings. The output holds them all.
 */
export async function suggestionsFor(cluster: string, holds: Holds): Promise<Suggestion[]> {
  if (cluster === '') return [];
  const [variantTables, relativeTables] = await Promise.all([loadVariantTables(), loadRelativeTables()]);
  const applied = new Resolver(holds, variantTables).resolve(cluster);
  // A selector or a compatibility form must not hide what is known about the plain character.
  const plainForms = (text: string): string[] =>
    singleSteps(text, false)
      .filter(({ steps }) =>
        ['composition', 'selectors', 'radicals', 'compatibility'].includes(steps[0].category),
      )
      .map((step) => step.text);
  const forms = [cluster, ...plainForms(cluster).flatMap((form) => [form, ...plainForms(form)])];
  const found = [
    ...(applied ? [{ text: applied.text, sources: applied.steps.map((step) => step.source) }] : []),
    ...forms.flatMap((form) =>
      form === '' ? [] : [...relativesOf([...variantTables, ...relativeTables], form), ...spellingsOf(form)],
    ),
  ];
  const sourcesByText = new Map<string, Set<string>>();
  for (const { text, sources } of found) {
    if (text === cluster || !holds(text)) continue;
    const names = sources.flatMap((source) => source.split(' + '));
    sourcesByText.set(text, new Set([...(sourcesByText.get(text) ?? []), ...names]));
  }
  return Array.from(sourcesByText, ([text, sources]) => ({ text, sources: [...sources] })).slice(
    0,
    MAX_SUGGESTIONS,
  );
}
