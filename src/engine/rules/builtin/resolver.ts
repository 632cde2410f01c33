import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { isPrivateUse } from '../../text/strings';
import { singleSteps } from './steps';
import type { Holds, Substitute } from './substitute';
import { chooseVariant, variantsOf } from './variants';

/** Enough for the longest real chain, such as a selector, a bracketed form and its variant kanji. */
const MAX_STEPS = 4;
/** UAX #15's stream-safe bound on a run of marks, with their base. Anything longer is not a letter. */
const MAX_CLUSTER_LENGTH = 32;

/** The Korean and Chinese sets have kana too, but also Hangul or Bopomofo. */
function isJapanese(holds: Holds): boolean {
  return [...'あアｱ'].some(holds) && ![...'가ㄅ'].some(holds);
}

/** Combines the steps of all categories until the output holds the result. */
export class Resolver {
  private readonly isJapanese: boolean;

  constructor(
    private readonly holds: Holds,
    private readonly variantTables: readonly string[],
  ) {
    this.isJapanese = isJapanese(holds);
  }

  resolve(cluster: string): Substitute | undefined {
    if (cluster === '' || cluster.length > MAX_CLUSTER_LENGTH) return undefined;
    if ([...cluster].some((character) => isPrivateUse(character.codePointAt(0)!))) return undefined;
    return this.resolveCluster(cluster, []);
  }

  private resolveCluster(cluster: string, path: readonly string[]): Substitute | undefined {
    if (path.length === MAX_STEPS || path.includes(cluster)) return undefined;
    const firstSteps = singleSteps(cluster, this.isJapanese);
    const direct = firstSteps.find(({ text }) => this.holds(text));
    if (direct) return direct;
    // Another spelling of the same letter is a detour, taken only when nothing else leads on.
    const isDetour = ({ steps }: Substitute): number => Number(steps[0].category === 'composition');
    for (const first of firstSteps.sort((a, b) => isDetour(a) - isDetour(b))) {
      const rest = this.resolveText(first.text, [...path, cluster]);
      if (rest) return { text: rest.text, steps: [...first.steps, ...rest.steps] };
    }
    return chooseVariant(variantsOf(this.variantTables, cluster), this.holds, this.isJapanese);
  }

  private resolveText(text: string, path: readonly string[]): Substitute | undefined {
    const whole: Substitute = { text: '', steps: [] };
    for (const cluster of splitGraphemes(text)) {
      const part = this.holds(cluster) ? { text: cluster, steps: [] } : this.resolveCluster(cluster, path);
      if (!part) return undefined;
      whole.text += part.text;
      whole.steps.push(...part.steps);
    }
    return whole;
  }
}
