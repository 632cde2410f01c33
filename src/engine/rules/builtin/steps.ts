/** What each category but the variant kanji can make of a grapheme cluster, in one step. */
import type { BuiltinCategory } from '../../options';
import { JIS_TWINS } from '../twins';
import { lookUp } from './lines';
import { INVISIBLE, JIS_ROMAN, LETTERS, PUNCTUATION, SPACES, SYMBOLS } from './lists';
import type { Substitute } from './substitute';
import { COMPATIBILITY, FORMS, RADICALS, SYMBOL_FORMS } from './tables/unicode.generated';

/**
 * The host's normaliser sees only these long-settled blocks, for which Unicode's stability policy makes
 * every version agree. For the same reason no pattern here uses a Unicode property.
 */
const SETTLED = /^[ -\u052f\u0621-\u0655\u1100-\u11ff\u1e00-\u1fff\u2000-\u232a\u3041-\u30ff\uac00-\ud7a3]+$/;
const SELECTORS = /[\ufe00-\ufe0f]|[\u{e0100}-\u{e01ef}]/gu;
/** Latin and Greek only: the marks of が and й make them other letters. So do overlays, as in ≠. */
const ACCENTED = /^([A-Za-zÆæØøΑ-Ωα-ω])(?:[\u0300-\u0333]|[\u0339-\u0344])+$/;
const HALF_WIDTH_KANA = /[｡-ﾟ]/g;

function twinsOf(cluster: string): string[] {
  if (cluster.length !== 1) return [];
  return JIS_TWINS.filter((pair) => pair.includes(cluster)).map((pair) => pair.replace(cluster, ''));
}

/** The composed form, then those with one mark apart, which is how windows-1258 writes Vietnamese. */
function canonicalEquivalents(cluster: string): string[] {
  if (!SETTLED.test(cluster)) return [];
  const composed = cluster.normalize('NFC');
  const parts = [...cluster.normalize('NFD')];
  // No letter has more than three marks; the bound keeps a pile of them from taking quadratic time.
  const apart = (parts.length > 4 ? [] : parts.slice(1))
    .map(
      (mark, at) =>
        parts
          .filter((_, other) => other !== at + 1)
          .join('')
          .normalize('NFC') + mark,
    )
    .filter((text) => text.normalize('NFC') === composed);
  // JIS X 0208 and KS X 1001 have these two letters as signs.
  const sign = { '\u00c5': ['\u212b'], '\u03a9': ['\u2126'] }[composed] ?? [];
  return [composed, ...sign, ...apart];
}

/** Only from the end: a joiner in the middle holds an emoji or a ligature together. */
function withoutInvisible(cluster: string): string[] {
  let end = cluster.length;
  while (end > 0 && INVISIBLE.has(cluster[end - 1])) end--;
  return [cluster.slice(0, end)];
}

function withoutAccents(cluster: string): string[] {
  return (SETTLED.test(cluster) && ACCENTED.exec(cluster.normalize('NFD'))?.slice(1)) || [];
}

/** A voicing mark that joins no letter becomes the spacing mark. */
function widenedKana(cluster: string): string[] {
  const wide = cluster.replace(HALF_WIDTH_KANA, (kana) => kana.normalize('NFKC'));
  if (wide === cluster) return [];
  return (SETTLED.test(wide) ? [wide.normalize('NFC'), wide] : [wide]).map((text) =>
    text.replaceAll('\u3099', '゛').replaceAll('\u309a', '゜'),
  );
}

function widenedForm(cluster: string): string[] {
  if (/^[!-~]$/.test(cluster)) return [String.fromCharCode(cluster.charCodeAt(0) + 0xfee0)];
  const at = cluster.length === 1 ? '¢£¬¯¦¥₩'.indexOf(cluster) : -1;
  return at < 0 ? [] : [String.fromCharCode(0xffe0 + at)];
}

type Find = (cluster: string, isJapanese: boolean) => readonly string[] | undefined;

function inTable(table: string): Find {
  return (cluster) => lookUp(table, cluster)?.split('\t');
}

/** In order of preference. */
const FINDERS: [category: BuiltinCategory, source: string, find: Find][] = [
  ['twins', 'JIS X 0208 and cp932', twinsOf],
  // Only a Japanese font draws the backslash as a yen sign.
  ['twins', 'JIS X 0201', (cluster, isJapanese) => (isJapanese ? JIS_ROMAN.get(cluster) : [])],
  ['composition', 'Unicode canonical equivalence', canonicalEquivalents],
  ['selectors', 'Unicode variation selector', (cluster) => [cluster.replace(SELECTORS, '')]],
  ['radicals', 'Unicode EquivalentUnifiedIdeograph', inTable(RADICALS)],
  ['compatibility', 'Unihan kCompatibilityVariant', inTable(COMPATIBILITY)],
  ['invisible', 'Unicode default ignorable', withoutInvisible],
  ['invisible', 'Unicode space', (cluster) => SPACES.get(cluster)],
  ['punctuation', 'Unicode width variant', widenedForm],
  ['punctuation', 'Mojimori list', (cluster) => PUNCTUATION.get(cluster)],
  ['punctuation', 'Unicode compatibility mapping', inTable(FORMS)],
  ['symbols', 'Mojimori list', (cluster) => SYMBOLS.get(cluster)],
  ['symbols', 'Unicode compatibility mapping', inTable(SYMBOL_FORMS)],
  ['accents', 'Unicode decomposition', withoutAccents],
  ['accents', 'Mojimori list', (cluster) => LETTERS.get(cluster)],
  ['kana', 'Unicode width variant', widenedKana],
];

/** Best first. The output may hold none of them. */
export function singleSteps(cluster: string, isJapanese: boolean): Substitute[] {
  return FINDERS.flatMap(([category, source, find]) =>
    (find(cluster, isJapanese) ?? [])
      .filter((text) => text !== cluster)
      .map((text) => ({ text, steps: [{ category, source }] })),
  );
}
