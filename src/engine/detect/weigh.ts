/** Detection by plausibility, for files that no mark or rule gives away. It brings in the language models. */
import { loadCodec } from '../codecs/load';
import { requireEncoding } from '../codecs/registry';
import type { Progress, Source } from '../io';
import { stringToUnits } from '../text/strings';
import { type Detection, sampleLines } from './detection';
import { diagnoseChange, diagnoseInvalidByte } from './diagnose';
import { UTF8_CHANGE_BITS } from './encoding-change';
import { ALL_LANGUAGES, scoreUnits } from './plausibility';
import {
  BYTE_ENCODINGS,
  COMMON,
  type Contender,
  isWide,
  loadContenders,
  nameOf,
  rank,
  type Reading,
  WIDE_ENCODINGS,
} from './ranking';
import { collectSample, type Sample, withoutRepeats } from './sample';
import { SpotChecks } from './spot-checks';
import { countUtf8 } from './utf-8-scan';
import { findTrouble } from './validity';

/** A lead of n bits means that the models find the best reading 2^n times as likely as the next. */
const CERTAIN_LEAD = 12;
/** A lone character says less than its odds suggest, so these bits are added, divided by the count. */
const THIN_EVIDENCE_LEAD = 3;
/** Past this lead, nothing that the other detectors say could matter. */
const DECISIVE_LEAD = 19;
/** Text that is more surprising than this may be in an encoding or language that we have no model for. */
const FAMILIAR_SURPRISE = 3.5;
const MAX_CERTAIN_SURPRISE = 7;
const DECLARED_BITS = 40;
const UNLISTED_HANDICAP = 14;
/** The models are surer of themselves than they should be, so a lead is divided by this for the confidence. */
const CONFIDENCE_SOFTENING = 1.5;
const LARGE_SAMPLE_BYTES = 1 << 15;
/** Each candidate costs a pass over the file, which in one this large a hopeless rival is not worth. */
const LARGE_FILE_BYTES = 16 << 20;
const MAX_CANDIDATES = 5;
/** Bounds the time spent on lines that are valid UTF-8 by chance. */
const MAX_UTF8_SUSPECTS = 2000;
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

/**
 * For a file with only a few two-byte codes, which a legacy encoding can make by chance: 有,無 in EUC-JP is
 * valid UTF-8. Undefined unless the UTF-8 is nonsense and another reading is plausible and better.
 */
export async function doubtUtf8(bytes: Uint8Array, mayBeWide: boolean): Promise<Detection | undefined> {
  const readings = rank(
    bytes,
    true,
    await loadContenders(mayBeWide ? [...COMMON, ...WIDE_ENCODINGS] : COMMON),
  );
  const utf8 = readings.find((reading) => nameOf(reading) === 'utf-8');
  const [best] = readings;
  if (!utf8 || utf8.surprise <= FAMILIAR_SURPRISE || best.surprise > FAMILIAR_SURPRISE) return undefined;
  const others = readings.filter((reading) => reading !== utf8 && reading.invalidRuns === 0);
  return {
    ...toDetection([...others.slice(0, MAX_CANDIDATES - 1), utf8], true),
    certain: false,
    reason: 'close-call',
  };
}

/** Whether a line reads so much better as UTF-8 that the file may change encoding there. */
async function utf8LineTest({ codec, languages }: Contender): Promise<(line: Uint8Array) => boolean> {
  const utf8 = await loadCodec('utf-8');
  let tested = 0;
  return (line) => {
    if (tested++ > MAX_UTF8_SUSPECTS) return false;
    const { bits } = scoreUnits(codec.createDecoder().decode(line, true), languages)!;
    return !!scoreUnits(utf8.createDecoder().decode(line, true), ALL_LANGUAGES, bits - UTF8_CHANGE_BITS);
  };
}

function hasStrangeLine({ text, contender }: Reading): boolean {
  const lines = text.split(/[\r\n]+/).filter(Boolean);
  return (
    lines.length > 1 &&
    lines.some((line) => {
      const { surprise, evidence } = scoreUnits(stringToUnits(line), contender.languages)!;
      return surprise > FAMILIAR_SURPRISE && surprise * evidence > UTF8_CHANGE_BITS;
    })
  );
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
  let bytes = withoutRepeats(sample.bytes);
  if (mayBeWide && bytes.length === sample.bytes.length)
    contenders = [...contenders, ...(await loadContenders(WIDE_ENCODINGS))];
  let readings = rank(bytes, sample.complete, contenders);
  if (!sample.complete && (!isDecisive(readings) || readings[0].hasTwin)) {
    sample = await collectSample(source, LARGE_SAMPLE_BYTES, quietly);
    bytes = withoutRepeats(sample.bytes);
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
  const checked = new SpotChecks(source);
  const trouble = await findTrouble(checked, contender.codec, progress, await utf8LineTest(contender));
  if (trouble?.kind === 'utf-8-line' || (!isWide(contender) && hasStrangeLine(best))) {
    const change = await diagnoseChange(source, trouble?.offset ?? sample.offset, quietly, [contender]);
    if (change) return change;
  }
  const foreign =
    !trouble &&
    !isWide(contender) &&
    (await checked.foreignText(
      contender,
      contenders.filter((other) => !isWide(other)),
      quietly,
    ));
  if (foreign) {
    const change = await diagnoseChange(source, foreign.offset, quietly, [contender, foreign.contender]);
    if (change) return change;
  }
  const invalid =
    trouble?.kind === 'utf-8-line' ? await findTrouble(source, contender.codec, quietly) : trouble;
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
  if (!invalid) return conclude([best, ...valid]);
  // A valid reading that is nearly as good is offered first, but cannot be certain.
  if (leadOf([best, ...valid]) < CERTAIN_LEAD && nameOf(best) !== 'utf-8')
    return { ...conclude(valid), certain: false, reason: 'close-call' };
  const likeliest = conclude([best, ...valid]);
  const diagnosis = await diagnoseInvalidByte(source, likeliest, invalid.offset, quietly, [contender]);
  // Text that reads badly even apart from its invalid bytes is not damaged, but in some other encoding.
  return diagnosis.reason === 'damaged' && likeliest.reason === 'implausible' && nameOf(best) !== 'utf-8'
    ? toDetection(valid, false)
    : diagnosis;
}
