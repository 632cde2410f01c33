import { splitGraphemes } from 'unicode-segmenter/grapheme';
import type { ConvertOptions } from '../options';
import { addEdit, applyEdits, type Edit } from '../text/edits';

type StepName = ConvertOptions['clean'][number];
/** Hears of a span that a step may change, and of what it becomes. */
type Found = (start: number, before: string, after: string) => void;
type Step = (text: string, found: Found) => void;

function replacing(pattern: RegExp, replace: (match: string) => string): Step {
  return (text, found) => {
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) found(match.index, match[0], replace(match[0]));
  };
}

function shifting(pattern: RegExp, distance: number, exceptions: Record<string, string> = {}): Step {
  return replacing(
    pattern,
    (match) => exceptions[match] ?? String.fromCharCode(match.charCodeAt(0) + distance),
  );
}

function normalising(form: 'NFC' | 'NFKC'): Step {
  return (text, found) => {
    if (text.normalize(form) === text) return;
    let start = 0;
    for (const cluster of splitGraphemes(text)) {
      found(start, cluster, cluster.normalize(form));
      start += cluster.length;
    }
  };
}

/** A voicing mark that joins no letter becomes the spacing mark, which legacy encodings have. */
function widenKana(narrow: string): string {
  // JIS X 0208 lacks ヷ and ヺ.
  if (/^[ﾜｦ]ﾞ/.test(narrow)) return `${narrow[0].normalize('NFKC')}゛`;
  return narrow.normalize('NFKC').replace('\u3099', '゛').replace('\u309a', '゜');
}

const NARROW_KANA = new Map<string, string>();
for (let unit = 0xff61; unit <= 0xff9f; unit++) {
  for (const mark of ['', 'ﾞ', 'ﾟ']) {
    const narrow = String.fromCharCode(unit) + mark;
    if (widenKana(narrow).length === 1) NARROW_KANA.set(widenKana(narrow), narrow);
  }
}
NARROW_KANA.set('\u3099', 'ﾞ').set('\u309a', 'ﾟ').set('ヷ', 'ﾜﾞ').set('ヺ', 'ｦﾞ');

const SMALL_KANA = [
  ...'ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶｧｨｩｪｫｯｬｭｮㇰㇱㇲㇳㇴㇵㇶㇷㇸㇹㇺㇻㇼㇽㇾㇿ𛄲𛅐𛅑𛅒𛅕𛅤𛅥𛅦𛅧',
];
const LARGE_KANA =
  'あいうえおつやゆよわかけアイウエオツヤユヨワカケｱｲｳｴｵﾂﾔﾕﾖクシストヌハヒフヘホムラリルレロこゐゑをコヰヱヲン';

const CONTROL = /(?![\t\r\n])[\p{Cc}\p{Bidi_Control}\u00ad\u180e\u200b\u2060-\u2064\ufeff]/u;
/** Joiners are part of emoji and of Arabic and Indic spelling, but join nothing after these. */
const IDLE_JOINERS =
  /(?<=^|[\p{Cc}\p{Z}\p{P}\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hangul}!-~！-～\u200b\u2060\ufeff])[\u200c-\u200d]+/u;

const FULL_WIDTH_DISTANCE = 0xfee0;
const KANA_DISTANCE = 0x60;

const STEPS: Record<StepName, Step> = {
  trim(text, found) {
    const start = text.length - text.trimStart().length;
    const end = Math.max(start, text.trimEnd().length);
    found(0, text.slice(0, start), '');
    found(end, text.slice(end), '');
  },
  'collapse-spaces': replacing(/[\p{Zs}\t]{2,}/gu, (run) => (/^\u3000+$/.test(run) ? '\u3000' : ' ')),
  upper: replacing(/\p{Changes_When_Uppercased}/gu, (letter) => letter.toUpperCase()),
  // A whole word, because a final sigma depends on its place.
  lower: replacing(/\p{Script=Greek}+|\p{Changes_When_Lowercased}/gu, (letters) => letters.toLowerCase()),
  // The codes that cp932 reads as － and ～ are U+2212 and U+301C in the other Japanese encodings.
  'narrow-ascii': shifting(/[！-～\u3000\u2212\u301c]/g, -FULL_WIDTH_DISTANCE, {
    '\u3000': ' ',
    '\u2212': '-',
    '\u301c': '~',
  }),
  'widen-ascii': shifting(/[ -~]/g, FULL_WIDTH_DISTANCE, { ' ': '\u3000' }),
  'narrow-kana': replacing(
    /[。「」、゛゜ァ-ー]|(?<=[ァ-ヺ])[\u3099\u309a]/g,
    (wide) => NARROW_KANA.get(wide) ?? wide,
  ),
  'widen-kana': replacing(/[ｦ-ﾝ][ﾞﾟ]?|[｡-･ﾞﾟ]/g, widenKana),
  hiragana: shifting(/[ァ-ヶヽヾ]/g, -KANA_DISTANCE),
  katakana: shifting(/[ぁ-ゖゝゞ]/g, KANA_DISTANCE),
  'large-kana': replacing(
    new RegExp(`[${SMALL_KANA.join('')}]`, 'gu'),
    (small) => LARGE_KANA[SMALL_KANA.indexOf(small)],
  ),
  // Only Latin and Greek: the marks of が and й make them other letters.
  'strip-accents': replacing(/[\p{Script=Latin}\p{Script=Greek}][\u0300-\u036f]*/gu, (letter) => {
    const parts = letter.normalize('NFD');
    return parts.length > 1 ? parts.replace(/[\u0300-\u036f]/g, '') : letter;
  }),
  'strip-controls': replacing(new RegExp(`${CONTROL.source}|${IDLE_JOINERS.source}`, 'gu'), () => ''),
  nfc: normalising('NFC'),
  nfkc: normalising('NFKC'),
};

/** The units that a step may treat otherwise among others than alone. Half a surrogate pair always is one. */
const CONTEXTUAL: Partial<Record<StepName, RegExp>> = {
  'collapse-spaces': /[\p{Zs}\t]/u,
  lower: /\p{Script=Greek}/u,
  'narrow-kana': /[\u3099-\u309a]/,
  'widen-kana': /[ﾞﾟ]/,
  'strip-accents': /[\u0300-\u036f]/,
  'strip-controls': /[\u200c-\u200d]/,
  // Only marks and Hangul's letters are composed with what precedes them, or put in order.
  nfc: /[\p{M}\u1100-\u11ff]/u,
  nfkc: /[\p{M}\u1100-\u11ff]/u,
};

const [UNKNOWN, STAYS, CHANGES, DEPENDS] = [0, 1, 2, 3];

/** What one step does to each unit, learnt from the step itself as units are met. */
class UnitEffects {
  readonly afters: string[] = [];
  /** For a unit that changes, its index in `afters`. */
  readonly indexes = new Uint16Array(0x10000);
  private readonly effects = new Uint8Array(0x10000);

  constructor(private readonly step: StepName) {}

  of(unit: number): number {
    return this.effects[unit] === UNKNOWN ? (this.effects[unit] = this.learn(unit)) : this.effects[unit];
  }

  private learn(unit: number): number {
    const { step } = this;
    const character = String.fromCharCode(unit);
    if ((unit & 0xf800) === 0xd800 || CONTEXTUAL[step]?.test(character)) return DEPENDS;
    const [edit] = editsInContext(step, character);
    if (!edit) return STAYS;
    // These steps replace a whole cluster.
    if (step === 'nfc' || step === 'nfkc') return DEPENDS;
    this.indexes[unit] = this.afters.push(edit.after) - 1;
    return CHANGES;
  }
}

const learnt = new Map<StepName, UnitEffects>();

function effectsOf(step: StepName): UnitEffects {
  return learnt.get(step) ?? learnt.set(step, new UnitEffects(step)).get(step)!;
}

/** The step's own definition, of which `cleanupEdits` is a quicker form. */
export function editsInContext(step: StepName, text: string): Edit[] {
  const edits: Edit[] = [];
  STEPS[step](text, (start, before, after) => {
    if (after !== before)
      addEdit(edits, { start, end: start + before.length, after, kind: 'cleanup', reason: step });
  });
  return edits;
}

export function cleanupEdits(step: StepName, text: string): Edit[] {
  if (step === 'trim') return text.trim().length === text.length ? [] : editsInContext(step, text);
  const effects = effectsOf(step);
  const edits: Edit[] = [];
  for (let start = 0; start < text.length; start++) {
    const unit = text.charCodeAt(start);
    const effect = effects.of(unit);
    if (effect === STAYS) continue;
    if (effect === DEPENDS) return editsInContext(step, text);
    const after = effects.afters[effects.indexes[unit]];
    addEdit(edits, { start, end: start + 1, after, kind: 'cleanup', reason: step });
  }
  return edits;
}

/** A step leaves a value alone unless it has such a unit anywhere, at one of its ends, or twice in a row. */
export function cleanupReach(step: StepName): {
  where: 'anywhere' | 'atEdge' | 'inRun';
  mayChange: (unit: number) => boolean;
} {
  if (step === 'trim')
    return { where: 'atEdge', mayChange: (unit) => String.fromCharCode(unit).trim() === '' };
  const effects = effectsOf(step);
  return {
    where: step === 'collapse-spaces' ? 'inRun' : 'anywhere',
    mayChange: (unit) => effects.of(unit) !== STAYS,
  };
}

/** Whether these steps, one after another, do the same to the character wherever it stands among others of which this is true. */
export function ignoresNeighbours(steps: readonly StepName[], character: string): boolean {
  let text = character;
  for (const step of steps) {
    const depends = (one: string): boolean =>
      step === 'trim' ? one.trim() === '' : effectsOf(step).of(one.charCodeAt(0)) === DEPENDS;
    if (text.split('').some(depends)) return false;
    text = applyEdits(text, cleanupEdits(step, text));
  }
  return true;
}
