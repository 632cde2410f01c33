import { splitGraphemes } from 'unicode-segmenter/grapheme';
import type { ConvertOptions } from '../options';
import { addEdit, type Edit } from '../text/edits';

type StepName = ConvertOptions['clean'][number];
/** Gives the spans that it may change, each with what it becomes. */
type Step = (text: string) => Iterable<[start: number, before: string, after: string]>;

function replacing(pattern: RegExp, replace: (match: string) => string): Step {
  return function* (text) {
    for (const match of text.matchAll(pattern)) yield [match.index, match[0], replace(match[0])];
  };
}

function shifting(pattern: RegExp, distance: number, exceptions: Record<string, string> = {}): Step {
  return replacing(
    pattern,
    (match) => exceptions[match] ?? String.fromCharCode(match.charCodeAt(0) + distance),
  );
}

function normalising(form: 'NFC' | 'NFKC'): Step {
  return function* (text) {
    if (text.normalize(form) === text) return;
    let start = 0;
    for (const cluster of splitGraphemes(text)) {
      yield [start, cluster, cluster.normalize(form)];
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
  *trim(text) {
    const start = text.length - text.trimStart().length;
    const end = Math.max(start, text.trimEnd().length);
    yield [0, text.slice(0, start), ''];
    yield [end, text.slice(end), ''];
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

export function cleanupEdits(step: StepName, text: string): Edit[] {
  const edits: Edit[] = [];
  for (const [start, before, after] of STEPS[step](text)) {
    if (after !== before)
      addEdit(edits, { start, end: start + before.length, after, kind: 'cleanup', reason: step });
  }
  return edits;
}
