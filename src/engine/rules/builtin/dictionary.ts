import type { BuiltinCategory } from '../../options';
import type { Holds, Step } from './substitute';
import { loadVariantTables } from './variants';

export interface BuiltinEntry {
  text: string;
  /** The category and the source of each step, for the log. */
  reason: string;
}

export interface BuiltinDictionary {
  /** The substitute for a grapheme cluster that the output cannot hold. */
  replace(cluster: string): BuiltinEntry | undefined;
}

/** `selectors (Unicode variation selector); variants (MJ縮退マップ 包摂規準)` */
function describeSteps(steps: readonly Step[]): string {
  return [...new Set(steps.map(({ category, source }) => `${category} (${source})`))].join('; ');
}

/** Only an encoding of all Unicode has the last ideograph, selector and private-use character. */
function holdsEverything(holds: Holds): boolean {
  return holds('\u{323af}\u{e01ef}\u{10fffd}');
}

function holdsKanji(holds: Holds): boolean {
  for (let unit = 0x4e00; unit <= 0x9fff; unit++) if (holds(String.fromCharCode(unit))) return true;
  return false;
}

/**
 * A substitute that needs a category in `off` is dropped, and no other is looked for: switching a
 * category off sends its characters to the fallback, and changes nothing else.
 */
export async function loadBuiltinDictionary(
  holds: Holds,
  off: readonly BuiltinCategory[],
): Promise<BuiltinDictionary> {
  if (holdsEverything(holds)) return { replace: () => undefined };
  const [{ Resolver }, variantTables] = await Promise.all([
    import('./resolver'),
    !off.includes('variants') && holdsKanji(holds) ? loadVariantTables() : [],
  ]);
  const resolver = new Resolver(holds, variantTables);
  return {
    replace(cluster) {
      const substitute = resolver.resolve(cluster);
      if (!substitute || substitute.steps.some((step) => off.includes(step.category))) return undefined;
      return { text: substitute.text, reason: describeSteps(substitute.steps) };
    },
  };
}
