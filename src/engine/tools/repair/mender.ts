/** Finds what one value may have been before it was garbled, and how much better that reads. */
import { givesLoneLetters, lookalikeBits } from './lookalikes';
import type { Misreading, Misreadings } from './misreadings';
import { addedOddities, bitsIn, bitsInAnyLanguage, bitsInJapanese, GAP, isImplausible } from './readability';
import { type Reread, reread } from './reread';
import { hasSignOfGarbling } from './screen';
import { rereadInPart, rereadWithSpaces, withPunctuation } from './western';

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
  /** A character for each step, in the order of undoing. The same for values that were garbled alike. */
  way: string;
  /** How many bits better than the value it reads. */
  gain: number;
  /** The gain that makes it certain on its own. */
  doubt: number;
  /** The bits by which it starts behind other mends. */
  rarity: number;
  /** Why it is never used: it only competes with the others, or it gives a lone letter of another script. */
  bar?: 'rival' | 'lone letter' | undefined;
}

const MAX_STEPS = 3;
/** No surroundings make up for reading worse than this. */
const LEAST_GAIN = -10;
const FURTHER_STEP_BITS = 4;
const ODDITY_BITS = 10;
/** No surroundings make up for gaining this much less than another mend does. */
const RIVAL_BITS = 16;
/** A misreading this rare is not looked for behind lost bytes, or in a chain of legacy encodings. */
const RARE_BITS = 3;
const MAX_REMEMBERED = 1 << 13;
const MAX_REMEMBERED_LENGTH = 12;
/** The controls that only Latin-1 gives. The other five are the same in windows-1252. */
const LATIN_1_ONLY = /[\x80\x82-\x8c\x8e\x91-\x9c\x9e\x9f]/;
/** U+FFFD in UTF-8, garbled in its turn. */
const GARBLED_GAP = /ï¿½|[\ufffd・]ｿｽ/;
/** No other encoding's bytes are valid UTF-8 for this long. */
const BEYOND_CHANCE = /[\u3041-\ud7a3]{3}/;
const NOT_ASCII = /[^\0-\x7f\ufffd\uffff]/;
const NONE: readonly Mend[] = [];

interface Trail extends Reread, Pick<Mend, 'steps' | 'way' | 'doubt' | 'rarity' | 'bar'> {
  languages?: Misreading['actual']['languages'];
  /** Whether it may be what is left of an earlier garbling. Then only a better mend is used, or none. */
  isHalfway?: boolean;
}

/** Among many gaps, a search over several steps finds a character or two by chance. */
function isScant(text: string, { actual, readAs }: Step): boolean {
  if (actual !== 'utf-8') return !/[^\0-\x7f\ufffd\uffff]{4}/.test(text);
  return (
    readAs !== 'windows-1252' &&
    readAs !== 'iso-8859-1' &&
    NOT_ASCII.test(text) &&
    !/[\u0800-\ufffc]/.test(text)
  );
}

const wayOf = (index: number): string => String.fromCharCode(0x100 + index);

function punctuationTrail(value: string): Trail[] {
  const text = withPunctuation(value);
  const steps = [{ actual: 'windows-1252', readAs: 'iso-8859-1' }];
  return text === undefined ? [] : [{ text, lostBits: 0, steps, way: wayOf(-1), doubt: 0, rarity: 0 }];
}

/** The trails that may read better than the value does. */
function weigh(value: string, trails: readonly Trail[]): Mend[] {
  if (trails.length === 0) return [];
  // Japanese alone bounds the value's bits from above, which settles most correct text at little cost.
  const ceiling = bitsInJapanese(value);
  let asItIs: number | undefined;
  let halfwayGain = -Infinity;
  const mends: Mend[] = [];
  for (const { text, lostBits, steps, way, doubt, rarity, languages, bar, isHalfway } of trails) {
    if (text === value || (lostBits > 0 && steps.length > 1 && isScant(text, steps[0]))) continue;
    const cost = lostBits + (steps.length - 1) * FURTHER_STEP_BITS;
    const bits = cost + bitsIn(languages, text, (asItIs ?? ceiling) - LEAST_GAIN - cost);
    if (bits === Infinity) continue;
    asItIs ??= bitsInAnyLanguage(value);
    const gain = asItIs - bits - addedOddities(value, text) * ODDITY_BITS;
    if (gain < LEAST_GAIN) continue;
    if (isHalfway) {
      halfwayGain = Math.max(halfwayGain, gain);
      continue;
    }
    const [{ actual }] = steps;
    const isLone = actual === 'utf-8' && steps.length === 1 && givesLoneLetters(value, text);
    // Gaps alone prove nothing, however much there was to give up.
    const isAllLost = lostBits > 0 && !NOT_ASCII.test(text);
    const extra = isAllLost ? Infinity : lookalikeBits(value, text, actual, steps.at(-1)!.readAs);
    mends.push({ text, steps, way, gain, doubt: doubt + extra, rarity, bar: isLone ? 'lone letter' : bar });
  }
  return mends.filter(({ gain }) => gain > halfwayGain);
}

export class Mender {
  /** Tables repeat their values. */
  private readonly remembered = new Map<string, readonly Mend[]>();

  constructor(private readonly misreadings: Misreadings) {}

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
    const trails = punctuationTrail(value);
    this.follow({ text: value, lostBits: 0, steps: [], way: '', doubt: 0, rarity: 0 }, trails);
    const mends = weigh(value, trails);
    if (mends.length === 0) return NONE;
    const least = Math.max(...mends.map(({ gain }) => gain)) - RIVAL_BITS;
    if (mends.some(({ steps, gain }) => steps[0].actual !== 'utf-8' && gain >= least))
      mends.push(...weigh(value, this.rivalsOf(value)));
    mends.sort((a, b) => b.gain - b.rarity - (a.gain - a.rarity));
    return mends.filter(({ gain }) => gain >= mends[0].gain - RIVAL_BITS);
  }

  private rivalsOf(value: string): Trail[] {
    return this.misreadings.rivals.flatMap((misreading, index): Trail[] => {
      const { actual, reader, doubt, rarity } = misreading;
      const result = reread(value, misreading, false);
      const steps = [{ actual: actual.name, readAs: reader.name }];
      const way = wayOf(-2 - index);
      return result
        ? [{ ...result, steps, way, doubt, rarity, languages: actual.languages, bar: 'rival' }]
        : [];
    });
  }

  private rereadEdited({ text, languages, lostBits }: Trail, misreading: Misreading): Reread | undefined {
    if (misreading.actual.name !== 'utf-8' || languages || lostBits > 0) return undefined;
    const [latin1] = this.misreadings.undone;
    return (
      rereadWithSpaces(text, misreading, latin1) ??
      (misreading === latin1 ? rereadInPart(text, latin1) : undefined)
    );
  }

  private follow(from: Trail, trails: Trail[]): void {
    const hasGarbledGap = GARBLED_GAP.test(from.text);
    let isUtf8 = false;
    for (const [index, misreading] of this.misreadings.undone.entries()) {
      const { actual, reader, doubt, rarity } = misreading;
      if (actual.name !== 'utf-8' && (hasGarbledGap || isUtf8)) continue;
      if (rarity >= RARE_BITS && from.steps.length > 0 && (from.lostBits > 0 || from.languages)) continue;
      const isWestern = reader.name === 'windows-1252';
      const result = reread(from.text, misreading, from.lostBits > 0) ?? this.rereadEdited(from, misreading);
      if (!result) continue;
      isUtf8 ||=
        actual.name === 'utf-8' && isWestern && result.lostBits === 0 && BEYOND_CHANCE.test(result.text);
      // A garbled BOM is no part of the text.
      const text = result.text.replace(/^\ufeff/, '');
      if (text === from.text) continue;
      // Of two ways to the same text, the shorter explains it. Between single steps, the surroundings choose.
      const twin = trails.find((trail) => trail.text === text);
      if (twin && twin.steps.length > from.steps.length + 1) trails.splice(trails.indexOf(twin), 1);
      else if (twin && from.steps.length > 0) continue;
      const readAs = isWestern && LATIN_1_ONLY.test(from.text) ? 'iso-8859-1' : reader.name;
      const trail: Trail = {
        text,
        lostBits: from.lostBits + result.lostBits,
        steps: [{ actual: actual.name, readAs }, ...from.steps],
        way: from.way + wayOf(index),
        doubt: Math.max(from.doubt, doubt),
        rarity: Math.max(from.rarity, rarity),
        languages: actual.languages,
      };
      trails.push(trail);
      if (twin?.steps.length === 1) {
        trail.isHalfway = twin.isHalfway ?? false;
        continue;
      }
      // Outside UTF-8 so much can be read by chance that a search goes no further than it must.
      const mayGoOn =
        actual.name === 'utf-8' || (trail.steps.length === 1 && result.lostBits === 0 && rarity < RARE_BITS);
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
