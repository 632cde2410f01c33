/** Detection by plausibility, for files that no mark or rule gives away. It brings in the language models. */
import { requireEncoding } from '../codecs/registry';
import type { Progress, Source } from '../io';
import { concatBytes } from '../text/strings';
import { type Detection, sampleLines } from './detection';
import { diagnoseInvalidByte } from './diagnose';
import { areNearTwins, unsampledBytes, withPlausibleTwins } from './near-twins';
import { ALL_LANGUAGES } from './plausibility';
import {
  BYTE_ENCODINGS,
  COMMON,
  type Contender,
  FAMILIAR_SURPRISE,
  HOST_ENCODINGS,
  isWide,
  loadContenders,
  nameOf,
  rank,
  type Reading,
  WIDE_ENCODINGS,
} from './ranking';
import { collectSample, type Sample, withoutFiller, withoutRepeats } from './sample';
import { countUtf8 } from './utf-8-scan';
import { findTrouble } from './validity';
import { variantReadings } from './variants';
import { checkWholeFile } from './whole-file';

/** A lead of n bits means that the models find the best reading 2^n times as likely as the next. */
const CERTAIN_LEAD = 12;
/** A lone character says less than its odds suggest, so these bits are added, divided by the count. */
const THIN_EVIDENCE_LEAD = 3;
/** Past this lead, nothing that the other detectors say could matter. */
const DECISIVE_LEAD = 19;
const MAX_CERTAIN_SURPRISE = 7;
const DECLARED_BITS = 40;
const UNLISTED_HANDICAP = 14;
/** The models are surer of themselves than they should be, so a lead is divided by this for the confidence. */
const CONFIDENCE_SOFTENING = 1.5;
const LARGE_SAMPLE_BYTES = 1 << 15;
/** Each candidate costs a pass over the file, which in one this large a hopeless rival is not worth. */
const LARGE_FILE_BYTES = 16 << 20;
const MAX_CANDIDATES = 5;
const MAX_DAMAGE_SHARE = 0.2;
const PART_NUMBER = /^[\w-]{1,16}$/;

let byteContenders: Contender[] | undefined;

function leadOf([best, next]: readonly Reading[]): number {
  return next ? next.bits - best.bits : Infinity;
}

function isDecisive(readings: readonly Reading[]): boolean {
  return (
    readings.length > 0 && leadOf(readings) >= DECISIVE_LEAD && readings[0].surprise <= FAMILIAR_SURPRISE
  );
}

/** Gives encodings a head start, and enters those that are not yet in the running. */
async function favour(
  contenders: readonly Contender[],
  votes: ReadonlyMap<string, number>,
): Promise<Contender[]> {
  const entered = new Set(contenders.map(({ codec }) => codec.info.name));
  const others = [...votes.keys()].filter((name) => !entered.has(name) && !requireEncoding(name).unicode);
  const all = [
    ...contenders,
    ...(await loadContenders(others.map((name) => [name, UNLISTED_HANDICAP, ALL_LANGUAGES]))),
  ];
  return all.map((contender) => ({
    ...contender,
    handicap: contender.handicap - (votes.get(contender.codec.info.name) ?? 0),
  }));
}

async function contendersFor(declared: string | undefined): Promise<Contender[]> {
  byteContenders ??= await loadContenders(BYTE_ENCODINGS);
  return declared ? favour(byteContenders, new Map([[declared, DECLARED_BITS]])) : byteContenders;
}

function toDetection(readings: readonly Reading[], trusted: boolean, declared?: string): Detection {
  const shown = readings.slice(0, MAX_CANDIDATES);
  const samples = sampleLines(shown.map(({ text }) => text));
  const weights = shown.map(({ bits }) => 2 ** ((shown[0].bits - bits) / CONFIDENCE_SOFTENING));
  // Implausible text leaves as much room for an encoding that is not on the list.
  const total = weights.reduce((sum, weight) => sum + weight, trusted ? 0 : 1);
  const candidates = shown.map((reading, i) => ({
    encoding: nameOf(reading),
    confidence: Math.round((1000 * weights[i]) / total) / 1000,
    sample: samples[i],
  }));
  if (!trusted) return { certain: false, candidates, reason: 'implausible' };
  // The EBCDIC code pages differ in a few signs, or in small letters and kana, which plausibility cannot settle.
  const isEbcdic = readings[0].contender.codec.info.group === 'ebcdic' && candidates[0].encoding !== declared;
  if (isEbcdic || leadOf(readings) < CERTAIN_LEAD + THIN_EVIDENCE_LEAD / Math.max(1, readings[0].evidence))
    return { certain: false, candidates, reason: 'close-call' };
  return {
    certain: true,
    candidates,
    reason: candidates[0].encoding === declared ? 'declared' : 'clear-lead',
  };
}

/** Undefined if the file's head reads better as bytes than as UTF-16 or UTF-32. */
export async function weighWide(
  source: Source,
  head: Sample,
  progress: Progress,
): Promise<Detection | undefined> {
  const isUtf8 = countUtf8(head.bytes, head.complete).invalid === 0;
  const narrow = isUtf8
    ? await loadContenders([['utf-8', 0, ALL_LANGUAGES]])
    : await contendersFor(undefined);
  const readings = rank(head.bytes, head.complete, [...(await loadContenders(WIDE_ENCODINGS)), ...narrow]);
  const [best] = readings;
  if (!best || !isWide(best.contender)) return undefined;
  const detection = toDetection(readings, best.surprise <= MAX_CERTAIN_SURPRISE);
  // 0B0D is あい in UTF-16, and just as well a part number.
  if (detection.certain && PART_NUMBER.test(String.fromCharCode(...head.bytes)))
    return { ...detection, certain: false, reason: 'close-call' };
  const trouble = await findTrouble(source, best.contender.codec, progress);
  return trouble && detection.certain
    ? diagnoseInvalidByte(source, detection, trouble.offset, progress)
    : { ...detection, certain: detection.certain && !trouble };
}

/** Undefined unless the file's head reads best as Japanese EBCDIC. */
export async function weighHost(head: Sample): Promise<Detection | undefined> {
  // Hosts end lines with either byte, and the codecs read 25 unless they are told otherwise.
  const bytes = head.bytes.map((byte) => (byte === 0x15 ? 0x25 : byte));
  const hosts = await loadContenders(HOST_ENCODINGS);
  const readings = rank(bytes, head.complete, [
    ...(await contendersFor(undefined)),
    ...hosts,
    ...(await loadContenders(WIDE_ENCODINGS)),
  ]);
  const [best] = readings;
  const isHost = best?.evidence > 0 && hosts.some(({ codec }) => codec === best.contender.codec);
  if (!isHost || best.surprise > MAX_CERTAIN_SURPRISE) return undefined;
  return toDetection(
    readings.filter((each) => each === best || each.invalidRuns === 0),
    true,
  );
}

/**
 * For valid UTF-8 that a legacy encoding can make by chance: 有,無 in EUC-JP, or 谢谢 in GB18030. Undefined
 * unless such a reading is plausible, and UTF-8 is not clearly ahead of it.
 */
export async function doubtUtf8(
  bytes: Uint8Array,
  mayBeWide: boolean,
  declared?: string,
): Promise<Detection | undefined> {
  const common = await loadContenders(mayBeWide ? [...COMMON, ...WIDE_ENCODINGS] : COMMON);
  const contenders = declared ? await favour(common, new Map([[declared, DECLARED_BITS]])) : common;
  const readings = rank(mayBeWide ? bytes : withoutRepeats(withoutFiller(bytes), 1), true, contenders);
  const utf8 = readings.find((reading) => nameOf(reading) === 'utf-8');
  // What a single-byte encoding makes of UTF-8 is the commonest garbling, and never the text that was meant.
  const others = readings.filter(
    (each) =>
      each !== utf8 &&
      each.invalidRuns === 0 &&
      (isWide(each.contender) || each.contender.codec.directTables?.double || nameOf(each) === 'gb18030'),
  );
  const rival = others.find((each) => each.surprise <= FAMILIAR_SURPRISE || nameOf(each) === declared);
  if (!rival || (utf8 && rival.bits - utf8.bits >= CERTAIN_LEAD)) return undefined;
  if (nameOf(rival) === declared) return toDetection([rival], true, declared);
  const shown = [...others.slice(0, MAX_CANDIDATES - 1), ...(utf8 ? [utf8] : [])].sort(
    (a, b) => a.bits - b.bits,
  );
  return { ...toDetection(shown, true), certain: false, reason: 'close-call' };
}

/** `sample` is not valid UTF-8. `mayBeWide` is for a file too short to show that it is not UTF-16. */
export async function weighBytes(
  source: Source,
  sample: Sample,
  progress: Progress,
  { declared, mayBeWide }: { declared?: string; mayBeWide: boolean },
): Promise<Detection> {
  const quietly = { signal: progress.signal };
  let contenders = await contendersFor(declared);
  let bytes = withoutRepeats(withoutFiller(sample.bytes));
  if (mayBeWide && bytes.length === sample.bytes.length) {
    bytes = sample.bytes;
    contenders = [...contenders, ...(await loadContenders(WIDE_ENCODINGS))];
  }
  let readings = rank(bytes, sample.complete, contenders);
  if (
    !sample.complete &&
    sample.bytes.length < LARGE_SAMPLE_BYTES &&
    (!isDecisive(readings) || readings[0].hasTwin)
  ) {
    sample = await collectSample(source, LARGE_SAMPLE_BYTES, quietly);
    bytes = withoutRepeats(withoutFiller(sample.bytes));
    readings = rank(bytes, sample.complete, contenders);
  }
  let seconded: string | undefined;
  if (!isDecisive(readings)) {
    const votes = (await import('./second-opinions')).secondOpinions(bytes);
    [seconded] = votes.keys();
    readings = rank(bytes, sample.complete, await favour(contenders, votes));
  }
  const conclude = (left: readonly Reading[]): Detection => {
    if (left.length === 0) return toDetection(left, false);
    const name = nameOf(left[0]);
    const allowed = name === seconded ? MAX_CERTAIN_SURPRISE + FAMILIAR_SURPRISE : MAX_CERTAIN_SURPRISE;
    return toDetection(left, name === declared || left[0].surprise <= allowed, declared);
  };

  const [best] = readings;
  if (!best) return conclude(readings);
  const { contender } = best;
  const others = contenders.filter((other) => !isWide(other));
  const { change, invalid } = await checkWholeFile(
    source,
    best,
    others,
    sample.offset,
    nameOf(best) === declared,
    progress,
  );
  const isVariantDue =
    invalid !== undefined ||
    readings.some((each) => each.invalidRuns > 0 && each.bits < best.bits + DECISIVE_LEAD);
  const isJoinedToUtf8 = change?.candidates.some(({ encoding }) => encoding === 'utf-8');
  const variants =
    isVariantDue && !isJoinedToUtf8 ? await variantReadings(source, readings, bytes, quietly) : [];
  if (variants.length > 0) return { ...toDetection(variants, true), certain: false, reason: 'variant' };
  // A few foreign names read better in a near twin too, so that is only a doubt.
  if (change && !invalid && areNearTwins(change.candidates.map(({ encoding }) => encoding)))
    return { certain: false, candidates: change.candidates, reason: 'close-call' };
  if (change) return change;
  const valid: Reading[] = [];
  const isLarge = (source.size ?? 0) > LARGE_FILE_BYTES;
  for (const rival of readings.slice(1, MAX_CANDIDATES + 1)) {
    if (isLarge && !invalid && rival.bits - best.bits >= DECISIVE_LEAD) break;
    if (
      rival.invalidRuns === 0 &&
      (sample.complete || !(await findTrouble(source, rival.contender.codec, quietly)))
    )
      valid.push(rival);
  }
  if (!invalid) {
    const detection = conclude([best, ...valid]);
    if (nameOf(best) === declared || !areNearTwins([nameOf(best)])) return detection;
    if (!sample.complete) bytes = concatBytes([await unsampledBytes(source, bytes, quietly), bytes]);
    const doubted = await withPlausibleTwins(bytes, [best, ...valid]);
    if (!doubted) return detection;
    return {
      ...conclude(doubted),
      certain: false,
      reason: detection.certain ? 'close-call' : detection.reason,
    };
  }
  // A valid reading that is nearly as good is offered first, but cannot be certain.
  if (leadOf([best, ...valid]) < CERTAIN_LEAD && nameOf(best) !== 'utf-8')
    return { ...conclude(valid), certain: false, reason: 'close-call' };
  const likeliest = conclude([best, ...valid]);
  // With this much damage, the encoding is too doubtful to go on with unasked.
  likeliest.certain &&= best.invalidRuns <= Math.max(1, best.evidence * MAX_DAMAGE_SHARE);
  const diagnosis = await diagnoseInvalidByte(source, likeliest, invalid.offset, quietly, [contender]);
  // Text that reads badly even apart from its invalid bytes is not damaged, but in some other encoding.
  return diagnosis.reason === 'damaged' && likeliest.reason === 'implausible' && nameOf(best) !== 'utf-8'
    ? toDetection(valid, false)
    : diagnosis;
}
