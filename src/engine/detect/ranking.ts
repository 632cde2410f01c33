/** The encodings that are tried, and their order by how well a sample reads in each. */
import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { unitsToString } from '../text/strings';
import { isPadded, readsAsBinary } from './binary';
import { ALL_LANGUAGES, type Language, type Score, scoreUnits } from './plausibility';
import { isLineEnd } from './sample';

/** An encoding, with the bits by which it starts behind for being rarer among our users' files. */
export interface Contender {
  codec: Codec;
  handicap: number;
  languages: readonly Language[];
}

export interface Reading extends Score {
  contender: Contender;
  text: string;
  /** Whether an encoding that was merged into this one might differ beyond the sample. */
  hasTwin: boolean;
}

type Entry = readonly [encoding: string, handicap: number, languages: readonly Language[]];

const WESTERN: Language[] = ['western', 'french', 'german', 'iberian', 'nordic'];
const CENTRAL: Language[] = ['polish', 'czech', 'hungarian', 'croatian', 'romanian'];

/** Likelier ones come first, which lets the scoring of the others stop early. */
export const COMMON: readonly Entry[] = [
  ['cp932', 0, ['japanese']],
  ['euc-jp', 2, ['japanese']],
  ['utf-8', 0, ALL_LANGUAGES],
  ['windows-1252', 2, WESTERN],
  ['gb18030', 4, ['simplified', 'traditional']],
  ['euc-kr', 4, ['korean']],
  ['big5', 4, ['traditional']],
];

export const BYTE_ENCODINGS: readonly Entry[] = [
  ...COMMON,
  // Chinese Windows saves a Japanese list so.
  ['gb18030', 12, ['japanese']],
  ['windows-1251', 8, ['cyrillic']],
  ['windows-1250', 9, CENTRAL],
  ['windows-1254', 10, ['turkish']],
  ['windows-1253', 10, ['greek']],
  ['windows-1255', 10, ['hebrew']],
  ['windows-1256', 10, ['arabic']],
  ['windows-874', 10, ['thai']],
  ['windows-1257', 12, ['baltic']],
  // Its þ, ý and ð are Turkish ş, ı and ğ, so Icelandic cannot share the head start of the other Western languages.
  ['windows-1252', 12, ['icelandic']],
  ['koi8-r', 11, ['cyrillic']],
  ['iso-8859-2', 11, CENTRAL],
  ['iso-8859-7', 12, ['greek']],
  ['cp866', 12, ['cyrillic']],
  ['iso-8859-5', 13, ['cyrillic']],
  ['iso-8859-15', 12, ['western']],
  ['macintosh', 12, ['western']],
  ['ibm850', 12, ['western']],
  ['ibm852', 14, CENTRAL],
  ['x-mac-cyrillic', 14, ['cyrillic']],
  ['ibm037', 14, ['western']],
];

/** Tried only on bytes that may be EBCDIC. */
export const HOST_ENCODINGS: readonly Entry[] = [
  ['ibm939', 10, ['japanese']],
  ['ibm930', 10, ['japanese']],
  ['ibm1399', 14, ['japanese']],
  ['ibm1390', 14, ['japanese']],
];

/** Tried when the encoding that they extend lacks some of a file's codes. */
export const VARIANTS: Partial<Record<string, readonly Entry[]>> = {
  cp932: [
    ['shift_jis-2004', 4, ['japanese']],
    ['x-mac-japanese', 4, ['japanese']],
  ],
  'euc-jp': [
    ['euc-jis-2004', 6, ['japanese']],
    ['eucjp-ms', 6, ['japanese']],
  ],
};

export const WIDE_ENCODINGS: readonly Entry[] = [
  ['utf-16le', 6, ALL_LANGUAGES],
  ['utf-16be', 8, ALL_LANGUAGES],
  ['utf-32le', 10, ALL_LANGUAGES],
  ['utf-32be', 10, ALL_LANGUAGES],
];

/** Text that is more surprising than this may be in an encoding or language that we have no model for. */
export const FAMILIAR_SURPRISE = 3.5;
/** A reading that is this many bits behind the best is not worth offering. */
const HOPELESS_BITS = 80;
const DAMAGE_BITS = 6;
/** With fewer valid characters than this for each damaged place, it is just the wrong encoding. */
const MIN_VALID_PER_DAMAGE = 2;

export function loadContenders(entries: readonly Entry[]): Promise<Contender[]> {
  return Promise.all(
    entries.map(async ([encoding, handicap, languages]) => ({
      codec: await loadCodec(encoding),
      handicap,
      languages,
    })),
  );
}

export function nameOf({ contender }: Reading): string {
  return contender.codec.info.name;
}

/** Best first, with the handicap counted in `bits`. Encodings that give the same text are one reading. */
export function rank(bytes: Uint8Array, complete: boolean, contenders: readonly Contender[]): Reading[] {
  const readings: Reading[] = [];
  let limit = Infinity;
  for (const contender of contenders) {
    const decoder = contender.codec.createDecoder();
    let units = decoder.decode(bytes, complete || (!isWide(contender) && isLineEnd(bytes.at(-1)!)));
    if (units.includes(0) && isPadded(units))
      units = units.filter((unit, at, all) => unit !== 0 || all[at - 1] !== 0).map((unit) => unit || 0x20);
    if (decoder.invalidCount > bytes.length / 2 || (isWide(contender) && readsAsBinary(units))) continue;
    const score = scoreUnits(units, contender.languages, limit - contender.handicap);
    if (!score) continue;
    // ASCII counts for UTF-16 and UTF-32, which have to get it right too.
    const valid = isWide(contender) ? units.length - decoder.invalidCount : score.evidence;
    // Bytes are seldom valid UTF-8 by chance, and a field that was cut to a length in bytes may keep one character.
    const isUtf8 = contender.codec.info.mimeName === 'UTF-8';
    if (valid < score.invalidRuns * (isUtf8 ? 1 : MIN_VALID_PER_DAMAGE)) continue;
    const surprise = isWide(contender)
      ? (score.surprise * score.evidence) / Math.max(1, valid)
      : score.surprise;
    const bits = score.bits + contender.handicap + (score.invalidRuns > 0 ? DAMAGE_BITS : 0);
    readings.push({ ...score, bits, surprise, contender, text: unitsToString(units), hasTwin: false });
    // A damaged reading does not put the valid ones out of the running.
    if (score.invalidRuns === 0) limit = Math.min(limit, bits + HOPELESS_BITS);
  }
  return mergeTwins(readings).filter(({ bits }) => bits <= limit);
}

export function isWide({ codec }: Contender): boolean {
  return codec.info.unicode && codec.info.mimeName !== 'UTF-8';
}

/** The commonest encoding gives its name to a text, and the likeliest language its score. */
function mergeTwins(readings: Reading[]): Reading[] {
  const merged: Reading[] = [];
  for (const reading of readings.sort((a, b) => a.bits - b.bits)) {
    const twin = merged.find(({ text }) => text === reading.text);
    if (!twin) {
      merged.push(reading);
      continue;
    }
    twin.hasTwin = true;
    if (reading.contender.handicap < twin.contender.handicap)
      twin.contender = {
        ...reading.contender,
        languages: [...new Set([...twin.contender.languages, ...reading.contender.languages])],
      };
  }
  return merged;
}
