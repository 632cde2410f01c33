/**
 * Single-byte encodings of one script differ in a few letters: è in windows-1252 is č in windows-1250. That one
 * of them is commoner says which to offer first, but cannot make it certain.
 */
import { decodeAll } from '../codecs/whole';
import { type Progress, readChunks, type Source } from '../io';
import { concatBytes, hasInvalidBytes, stringToUnits } from '../text/strings';
import { ALL_LANGUAGES, scoreUnits } from './plausibility';
import { loadContenders, type Reading } from './ranking';
import { asLatin1, isLineEnd } from './sample';
import { countMisfits } from './spelling';

/** In each script, the commoner encodings come first. */
const FAMILIES = [
  'windows-1252 windows-1250 windows-1254 windows-1257 iso-8859-2 iso-8859-15 macintosh ibm850 ibm852 ibm437 ' +
    'windows-1258 iso-8859-13 iso-8859-4 iso-8859-16 iso-8859-3 ibm857 ibm775 x-mac-ce',
  'windows-1251 koi8-r koi8-u cp866 iso-8859-5 x-mac-cyrillic ibm855',
  'windows-1253 iso-8859-7 ibm737 x-mac-greek',
].map((names) => names.split(' '));
/** A twin that is spelt as well as the best reading is ruled out by this many bits, with no handicap counted. */
const RULED_OUT_BITS = 10;
/** The code pages of DOS and the Mac have their letters in other places, so they are twins only by accident. */
const DISTANT = /^ibm|mac/;
const DISTANT_RULED_OUT_BITS = 4;
const EVERYDAY = /^(windows-125[0-7]|iso-8859-(2|7|15)|koi8-.)$/;
const MAX_MISFIT_SHARE = 1 / 3;
const MAX_WORDS = 400;
const SEARCHED_BYTES = 16 << 20;
const CONTEXT_BYTES = 24;

export function areNearTwins(names: readonly string[]): boolean {
  return FAMILIES.some((family) => names.every((name) => family.includes(name)));
}

/** The words about each byte value that the sample lacks, since one letter far down a file may tell twins apart. */
export async function unsampledBytes(
  source: Source,
  sample: Uint8Array,
  progress: Progress,
): Promise<Uint8Array> {
  const isSeen = new Uint8Array(0x100).fill(1, 0, 0x80);
  for (const byte of sample) isSeen[byte] = 1;
  const found: Uint8Array[] = [];
  let position = 0;
  for await (const chunk of readChunks(source, progress)) {
    for (let at = 0; at < chunk.length; at++) {
      if (isSeen[chunk[at]] === 1) continue;
      isSeen[chunk[at]] = 1;
      let [start, end] = [at, at];
      while (start > Math.max(0, at - CONTEXT_BYTES) && !isLineEnd(chunk[start - 1])) start--;
      while (end < Math.min(chunk.length, at + CONTEXT_BYTES) && !isLineEnd(chunk[end])) end++;
      found.push(Uint8Array.of(...chunk.subarray(start, end), 0x0a));
    }
    if ((position += chunk.length) >= SEARCHED_BYTES) break;
  }
  return concatBytes(found);
}

/** The distinct words with a byte outside ASCII, parted by spaces. Past the limit, only those that bring a new byte. */
function tellingWords(bytes: Uint8Array): Uint8Array {
  const seen = new Set<string>();
  const words = [...new Set(asLatin1(bytes).match(/[0-9A-Za-z\x80-\xff]+/g))]
    .filter((word) => /[\x80-\xff]/.test(word))
    .filter((word, index) => {
      const known = seen.size;
      for (const byte of word) seen.add(byte);
      return index < MAX_WORDS || seen.size > known;
    });
  return Uint8Array.from(words.join(' '), (byte) => byte.charCodeAt(0));
}

/** The models know Romanian's ș and ț only as ş and ţ. */
function bitsOf(text: string, limit?: number): number {
  const known = text.replace(/[Ș-ț]/g, (letter) => 'ŞşŢţ'['ȘșȚț'.indexOf(letter)]);
  return scoreUnits(stringToUnits(known), ALL_LANGUAGES, limit)?.bits ?? Infinity;
}

/** The readings of `bytes` that give other characters than `best` does, and could as well be meant. */
async function plausibleTwins(bytes: Uint8Array, best: Reading): Promise<Reading[]> {
  const family = FAMILIES.find((names) => names.includes(best.contender.codec.info.name)) ?? [];
  const words = tellingWords(bytes);
  const own = decodeAll(best.contender.codec, words);
  const ownMisfits = countMisfits(own.split(' '));
  const ownBits = bitsOf(own);
  const tried = new Set([own]);
  const twins: Reading[] = [];
  for (const contender of await loadContenders(family.map((name) => [name, 0, ALL_LANGUAGES]))) {
    const text = decodeAll(contender.codec, words);
    if (tried.has(text) || hasInvalidBytes(text)) continue;
    tried.add(text);
    const spelt = text.split(' ');
    const misfits = countMisfits(spelt);
    if (misfits > Math.max(ownMisfits, spelt.length * MAX_MISFIT_SHARE)) continue;
    const isSpeltBetter =
      misfits < ownMisfits && misfits <= Math.min(ownMisfits / 2, spelt.length * MAX_MISFIT_SHARE);
    // A rare encoding is chosen for the sake of one language, so a stray foreign name does not point to it.
    if (!isSpeltBetter && misfits > 0 && !EVERYDAY.test(contender.codec.info.name)) continue;
    const behind = bitsOf(text, isSpeltBetter ? Infinity : ownBits + RULED_OUT_BITS) - ownBits;
    const margin = DISTANT.test(contender.codec.info.name) ? DISTANT_RULED_OUT_BITS : RULED_OUT_BITS;
    // One that is spelt worse stays in the running only if the models prefer it.
    if (!isSpeltBetter && behind >= (misfits > ownMisfits ? 0 : margin)) continue;
    const isBetter = isSpeltBetter && behind < 0;
    // These bits only order the candidates and give their confidence.
    const bits =
      best.bits + (isBetter ? -1 : Math.min(Math.max(behind, 1), RULED_OUT_BITS)) + twins.length / 8;
    twins.push({ ...best, bits, contender, text: decodeAll(contender.codec, bytes) });
  }
  return twins;
}

/** `readings` with the plausible twins of the first among them, all as they read `bytes`. Undefined if it has none. */
export async function withPlausibleTwins(
  bytes: Uint8Array,
  readings: readonly Reading[],
): Promise<Reading[] | undefined> {
  const twins = await plausibleTwins(bytes, readings[0]);
  if (twins.length === 0) return undefined;
  const reread = readings.map((reading) => ({ ...reading, text: decodeAll(reading.contender.codec, bytes) }));
  return [...reread, ...twins]
    .sort((a, b) => a.bits - b.bits)
    .filter(({ text }, index, all) => all.findIndex((other) => other.text === text) === index);
}
