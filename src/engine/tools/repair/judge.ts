/** Decides which values to mend. One that is too short to tell goes by its line and its column. */
import { isWellFormed } from './lookalikes';
import type { Mend, Mender } from './mender';
import { GAPS } from './readability';
import { hasSignOfGarbling } from './screen';
import type { Value } from './values';

export interface Verdict {
  value: Value;
  /** Absent if the value looks garbled, but it would be a guess to mend it. */
  mend: Mend | undefined;
}

interface Case {
  value: Value;
  /** The best first. */
  mends: readonly Mend[];
  /** The one that is to be used, as far as is known. */
  chosen?: Mend | undefined;
  /** Whether a mend reads well enough, and is not used all the same. */
  isUnsure?: boolean;
}

const WORD = /[^ |\u3000]+/g;
/** Half-width kana that were read as EUC-JP show no sign, except that they make kanji and nothing else. */
const KANJI_RUN = /[\u4e00-\u9fff]{4}/;
/** A value is mended whole, unless leaving some of its words alone is better by this much. */
const WORD_BY_WORD_BITS = 10;
/** The gain that is needed where as many values are garbled as not. */
const EVEN_ODDS_BITS = 6;
/** Values in other columns say less than those in the same one. */
const OTHER_COLUMN_BITS = 3;
/** The most that it counts for a column to be written in one script and not another. */
const SCRIPT_BITS = 8;
/** A column of names has one in kana now and then, but a column of readings has no kanji. */
const KANA_COLUMN_BITS = 16;
/** A mend must be this far ahead of each that gives another text. */
const TIE_BITS = 5;
/** What it counts for a way that twice as many values around were garbled so. */
const SUPPORT_BITS = 2.5;
/** What one round decides is evidence in the next. */
const ROUNDS = 3;
/** In a block with more values than this, garbling would show a sign in one of them. */
const FEW_VALUES = 100;

const isCertain = (mend: Mend | undefined): mend is Mend =>
  mend !== undefined && !mend.bar && mend.gain >= mend.doubt;

/** Whether no other text is nearly as likely. One that lies on the way to another is no second opinion. */
function standsOut(mend: Mend, mends: readonly Mend[], meritOf: (mend: Mend) => number): boolean {
  const isOnTheWay = ({ way }: Mend): boolean => way.startsWith(mend.way) || mend.way.startsWith(way);
  const merit = Math.max(...mends.filter(({ text }) => text === mend.text).map(meritOf));
  return mends.every(
    (other) => other.text === mend.text || isOnTheWay(other) || merit - meritOf(other) >= TIE_BITS,
  );
}

const ownMerit = ({ gain, rarity }: Mend): number => gain - rarity;

/** Stands for the ways that take one step more than this one. */
const beyond = (way: string): string => `${way}+`;

function scriptOf(text: string): string {
  if (/[ｦ-ﾟ]/.test(text)) return 'half-width kana';
  return /[\u3000-\u9fff]/.test(text) ? 'full width' : 'other';
}

/** How many values a line, a column or a block has, and what is known of them. */
class Tally {
  total = 0;
  /** By way, the values that are known to be garbled. By script, those whose true text is beyond doubt. */
  private readonly counts = new Map<string, number>();

  add({ value, mends, chosen }: Case): void {
    const [best] = mends;
    this.total++;
    if (chosen) {
      const ways = mends.filter(({ text }) => text === chosen.text).map(({ way }) => way);
      this.increase(...ways, beyond(chosen.way.slice(0, -1)), scriptOf(chosen.text));
    } else if (best?.bar === 'rival' && best.gain > EVEN_ODDS_BITS && standsOut(best, mends, ownMerit))
      this.increase(best.way);
    else if (!(best?.gain > -EVEN_ODDS_BITS) && !value.text.includes('\ufffd'))
      this.increase(scriptOf(value.text));
  }

  count(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  private increase(...keys: string[]): void {
    for (const key of keys) this.counts.set(key, this.count(key) + 1);
  }
}

function talliesBy(cases: readonly Case[], keyOf: (value: Value) => number): Map<number, Tally> {
  const tallies = new Map<number, Tally>();
  for (const each of cases) {
    const key = keyOf(each.value);
    if (!tallies.has(key)) tallies.set(key, new Tally());
    tallies.get(key)!.add(each);
  }
  return tallies;
}

interface Surroundings {
  line: Tally;
  column: Tally;
  block: Tally;
}

/** The gain that a mend needs among these values. */
function neededGain({ value, chosen }: Case, mend: Mend, { line, column, block }: Surroundings): number {
  // Where most values need a further step, a few characters among gaps are only halfway there.
  if (mend.text.search(GAPS) >= 0 && block.count(beyond(mend.way)) > block.count(mend.way)) return Infinity;
  const own = mend.text === chosen?.text ? 1 : 0;
  const oddsAgainst = (tally: Tally): number => {
    const garbled = tally.count(mend.way) - own;
    return garbled === 0 ? Infinity : Math.log2((tally.total - 1 - garbled + 0.5) / garbled);
  };
  const inColumn = oddsAgainst(column);
  // Among many values of which none is garbled, chance alone will make some look so.
  const chance = Math.min(Math.max(0, inColumn), Math.log2(column.total));
  const elsewhere = Math.min(oddsAgainst(line), oddsAgainst(block)) + OTHER_COLUMN_BITS + chance;
  const [after, before] = [mend.text, value.text].map((text) => column.count(scriptOf(text)) + 1);
  const most = scriptOf(mend.text) === 'half-width kana' ? KANA_COLUMN_BITS : SCRIPT_BITS;
  const fit = Math.max(-most, Math.min(most, (most / SCRIPT_BITS) * Math.log2((after - own) / before)));
  const alone = mend.doubt + chance / 2 - (most === KANA_COLUMN_BITS ? Math.max(0, fit) : 0);
  return Math.min(alone, EVEN_ODDS_BITS + Math.min(inColumn, elsewhere) - fit);
}

/** Chooses for each case anew, and tells whether that changed anything. */
function choose(cases: readonly Case[], earlier: readonly Case[]): boolean {
  const all = [...earlier, ...cases];
  const lines = talliesBy(cases, ({ row }) => row);
  const columns = talliesBy(all, ({ field }) => field);
  const block = talliesBy(all, () => 0).get(0)!;
  let hasChanged = false;
  for (const each of cases) {
    const { value, mends } = each;
    const around = { line: lines.get(value.row)!, column: columns.get(value.field)!, block };
    const meritOf = (mend: Mend): number => {
      const others =
        around.column.count(mend.way) + block.count(mend.way) - (mend.text === each.chosen?.text ? 2 : 0);
      return ownMerit(mend) + SUPPORT_BITS * Math.log2(1 + others / 2);
    };
    const [best] = mends
      .filter((mend) => mend.bar !== 'rival' && mend.gain >= neededGain(each, mend, around))
      .sort((a, b) => meritOf(b) - meritOf(a));
    // A lone letter is taken for one only where it is the whole value, among others that were garbled alike.
    const isBarred =
      best?.bar && (/[A-Za-z]/.test(best.text) || around.column.count(best.way) * 2 < around.column.total);
    const chosen = best && !isBarred && standsOut(best, mends, meritOf) ? best : undefined;
    each.isUnsure = !chosen && (best !== undefined || (mends[0]?.bar === 'lone letter' && mends[0].gain > 0));
    hasChanged ||= chosen !== each.chosen;
    each.chosen = chosen;
  }
  return hasChanged;
}

export class Judge {
  /** Those of the block before, if it had any garbling, so that a short last block has something to go by. */
  private earlier: readonly Case[] = [];

  constructor(private readonly mender: Mender) {}

  /** `values` are those of one block, in order. */
  verdictsOn(values: readonly Value[]): Verdict[] {
    const { earlier } = this;
    const isSuspect = values.some(
      (value) =>
        (values.length <= FEW_VALUES || KANJI_RUN.test(value.text) || hasSignOfGarbling(value.text)) &&
        this.casesOf(value).some(({ mends }) => mends.some(({ gain, doubt }) => gain >= doubt - SCRIPT_BITS)),
    );
    if (!isSuspect && earlier.length === 0) return [];
    const cases = values.flatMap((value) => this.casesOf(value));
    for (const each of cases) {
      const [best] = each.mends;
      each.chosen = isCertain(best) && standsOut(best, each.mends, ownMerit) ? best : undefined;
    }
    for (let round = 0; round < ROUNDS; round++) if (!choose(cases, earlier)) break;
    this.earlier = cases.some(({ chosen }) => chosen) ? cases : [];
    return cases.flatMap(({ value, chosen, isUnsure }) =>
      chosen || isUnsure ? [{ value, mend: chosen }] : [],
    );
  }

  /** The value itself, or its words if only some of them are garbled. */
  private casesOf(value: Value): Case[] {
    const whole = { value, mends: this.mender.mendsOf(value.text) };
    if (!/[ |\u3000]/.test(value.text)) return [whole];
    if (whole.mends.length === 0 && !hasSignOfGarbling(value.text)) return [whole];
    const words = [...value.text.matchAll(WORD)]
      .filter(([word]) => /[^\0-\x7f]/.test(word))
      .map(({ 0: text, index }) => ({
        value: { ...value, start: value.start + index, text },
        mends: this.mender.mendsOf(text),
      }));
    if (!words.some(({ mends }) => isCertain(mends[0]))) return [whole];
    // A word that reads badly either way goes with the rest, unless it could be a word as it is.
    const [best] = whole.mends;
    const goesAlong = ({ value: { text }, mends }: Case): boolean =>
      isCertain(mends[0])
        ? mends.some(({ way }) => way === best.way)
        : text.length > 1 && !isWellFormed(text);
    if (isCertain(best) && best.text.search(GAPS) < 0 && words.every(goesAlong)) return [whole];
    const gain = words.reduce((sum, { mends }) => sum + Math.max(0, mends[0]?.gain ?? 0), 0);
    return best?.gain >= gain - WORD_BY_WORD_BITS ? [whole] : words;
  }
}
