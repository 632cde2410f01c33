/** Finds what one value may have been before it was garbled, and how much better that reads. */
import { lookalikeBits } from './lookalikes';
import type { Misreading } from './misreadings';
import { addedOddities, bitsInAnyLanguage, bitsInJapanese, GAP, isImplausible } from './readability';
import { type Reread, reread } from './reread';
import { hasSignOfGarbling } from './screen';

/** One misreading, by the names of its encodings. */
export interface Step {
  actual: string;
  readAs: string;
}

export interface Mend {
  /** With gaps where bytes were lost. */
  text: string;
  /** In the order in which they happened. */
  steps: readonly Step[];
  /** A digit for each step, in the order of undoing. The same for values that were garbled alike. */
  way: string;
  /** How many bits better than the value it reads. */
  gain: number;
  /** The gain that makes it certain on its own. */
  doubt: number;
}

const MAX_STEPS = 3;
/** No surroundings make up for reading worse than this. */
const LEAST_GAIN = -10;
const FURTHER_STEP_BITS = 4;
const ODDITY_BITS = 10;
/** No surroundings make up for gaining this much less than another mend does. */
const RIVAL_BITS = 16;
const MAX_REMEMBERED = 1 << 13;
const MAX_REMEMBERED_LENGTH = 12;
/** The controls that only Latin-1 gives. The other five are the same in windows-1252. */
const LATIN_1_ONLY = /[\x80\x82-\x8c\x8e\x91-\x9c\x9e\x9f]/;
/** U+FFFD in UTF-8, garbled in its turn. */
const GARBLED_GAP = /ï¿½|[\ufffd・]ｿｽ/;
const NOT_ASCII = /[^\0-\x7f\ufffd\uffff]/;
const NONE: readonly Mend[] = [];

interface Trail extends Reread, Pick<Mend, 'steps' | 'way' | 'doubt'> {
  /** Whether it may be what is left of an earlier garbling. Then only a better mend is used, or none. */
  isHalfway?: boolean;
}

/** Among many gaps, a search over several steps finds a character or two by chance. */
function isScant(text: string, { actual, readAs }: Step): boolean {
  if (actual !== 'utf-8') return !/[^\0-\x7f\ufffd\uffff]{4}/.test(text);
  return readAs === 'cp932' && NOT_ASCII.test(text) && !/[\u0800-\ufffc]/.test(text);
}

export class Mender {
  /** Tables repeat their values. */
  private readonly remembered = new Map<string, readonly Mend[]>();

  constructor(private readonly misreadings: readonly Misreading[]) {}

  /** The best first. */
  mendsOf(value: string): readonly Mend[] {
    let mends = this.remembered.get(value);
    if (mends) return mends;
    mends = this.search(value);
    if (this.remembered.size === MAX_REMEMBERED) this.remembered.clear();
    // A longer string may be a slice that keeps its whole block alive.
    if (value.length <= MAX_REMEMBERED_LENGTH) this.remembered.set(value, mends);
    return mends;
  }

  private search(value: string): readonly Mend[] {
    const trails: Trail[] = [];
    this.follow({ text: value, lostBits: 0, steps: [], way: '', doubt: 0 }, trails);
    if (trails.length === 0) return NONE;
    // Japanese alone bounds the value's bits from above, which settles most correct text at little cost.
    const ceiling = bitsInJapanese(value);
    let asItIs: number | undefined;
    let halfwayGain = -Infinity;
    const mends: Mend[] = [];
    for (const { text, lostBits, steps, way, doubt, isHalfway } of trails) {
      if (text === value || (lostBits > 0 && steps.length > 1 && isScant(text, steps[0]))) continue;
      const bitsOf = steps[0].actual === 'utf-8' ? bitsInAnyLanguage : bitsInJapanese;
      const cost = lostBits + (steps.length - 1) * FURTHER_STEP_BITS;
      const bits = cost + bitsOf(text, (asItIs ?? ceiling) - LEAST_GAIN - cost);
      if (bits === Infinity) continue;
      asItIs ??= bitsInAnyLanguage(value);
      const gain = asItIs - bits - addedOddities(value, text) * ODDITY_BITS;
      if (gain < LEAST_GAIN) continue;
      // Gaps alone prove nothing, however much there was to give up.
      const isAllLost = lostBits > 0 && !NOT_ASCII.test(text);
      const ownDoubt = isAllLost ? Infinity : doubt + lookalikeBits(value, text, steps[0].actual);
      if (isHalfway) halfwayGain = Math.max(halfwayGain, gain);
      else mends.push({ text, steps, way, gain, doubt: ownDoubt });
    }
    mends.sort((a, b) => b.gain - a.gain);
    return mends.filter(({ gain }) => gain > halfwayGain && gain >= mends[0].gain - RIVAL_BITS);
  }

  private follow(from: Trail, trails: Trail[]): void {
    const hasGarbledGap = GARBLED_GAP.test(from.text);
    for (const [index, misreading] of this.misreadings.entries()) {
      const { actual, reader, doubt } = misreading;
      if (actual.name !== 'utf-8' && hasGarbledGap) continue;
      const result = reread(from.text, misreading, from.lostBits > 0);
      if (!result) continue;
      // A garbled BOM is no part of the text.
      const text = result.text.replace(/^\ufeff/, '');
      // Of two ways to the same text, the shorter explains it.
      const twin = trails.find((trail) => trail.text === text);
      if (text === from.text || (twin && twin.steps.length <= from.steps.length + 1)) continue;
      if (twin) trails.splice(trails.indexOf(twin), 1);
      const readAs =
        reader.name === 'windows-1252' && LATIN_1_ONLY.test(from.text) ? 'iso-8859-1' : reader.name;
      const trail: Trail = {
        text,
        lostBits: from.lostBits + result.lostBits,
        steps: [{ actual: actual.name, readAs }, ...from.steps],
        way: from.way + index,
        doubt: Math.max(from.doubt, doubt),
      };
      trails.push(trail);
      // Outside UTF-8 so much can be read by chance that a search goes no further than it must.
      const mayGoOn = actual.name === 'utf-8' || (trail.steps.length === 1 && result.lostBits === 0);
      const count = trails.length;
      if (mayGoOn && trail.steps.length < MAX_STEPS && NOT_ASCII.test(text)) this.follow(trail, trails);
      if (!text.includes(GAP) && trail.lostBits === 0) continue;
      const goesOn = trails.length > count;
      trail.isHalfway = hasGarbledGap
        ? goesOn || hasSignOfGarbling(text)
        : (goesOn || trail.steps.length > 1) && isImplausible(text);
    }
  }
}
