/** Tells a file's encoding. A BOM, ASCII, UTF-8 and ISO 2022 go by rule, and load no language model. */
import { sniffBom } from '../codecs/bom';
import { loadCodec } from '../codecs/load';
import { isSurelyUtf8 } from '../codecs/utf-8-chance';
import { LF } from '../text/position';
import { bytesSource, type Progress, readHead, type Source } from '../io';
import { concatBytes, unitsToString } from '../text/strings';
import { hasBinarySignature, isOddControl, looksBinary } from './binary';
import { type Detection, type DetectionReason, sampleLines } from './detection';
import { encodingForLabel } from './labels';
import { collectSample, isLineEnd, linesFrom, type Sample, withoutFiller } from './sample';
import { countUtf8 } from './utf-8-scan';
import { findTrouble } from './validity';

export type { Detection };

const SAMPLE_BYTES = 1024;
/** Longer UTF-16 nearly always has a control byte: a space, a line end or 。 brings one. */
const SHORT_BYTES = 128;
/** Legacy text is never this nearly valid UTF-8, so such a file is UTF-8 with damage. */
const SURE_UTF8 = { codes: 8, perInvalidByte: 4 };
const MAX_BREAK_SHARE = 1 / 16;
const MIN_UNRULED_SHARE = 0.8;
const WIDE_LINE_END = /(\n\0{1,3}|\0\n)$/;
const CHANCE_SAMPLE_BYTES = 1 << 15;
const UTF8_BOM_BYTES = 3;
const ESTIMATE_BYTES = 1 << 18;
/** By the escape sequence that only it has. */
const ISO_2022 = [
  ['\x1b$)C', 'iso-2022-kr'],
  ['\x1b$', 'iso-2022-jp'],
  ['\x1b(I', 'iso-2022-jp'],
  ['\x1b(J', 'iso-2022-jp'],
];

const BINARY: Detection = {
  certain: false,
  candidates: [],
  reason: 'binary',
  problem: { code: 'binary-file' },
};

async function byRule(
  encoding: string,
  reason: DetectionReason,
  { bytes, complete }: Sample,
): Promise<Detection> {
  const text = unitsToString((await loadCodec(encoding)).createDecoder().decode(bytes, complete));
  return { certain: true, candidates: [{ encoding, confidence: 1, sample: sampleLines([text])[0] }], reason };
}

/** Holds a detection against the whole file. */
async function verified(source: Source, detection: Detection, progress: Progress): Promise<Detection> {
  const trouble = await findTrouble(source, await loadCodec(detection.candidates[0].encoding), progress);
  if (!trouble) return detection;
  const { diagnoseInvalidByte } = await import('./diagnose');
  return diagnoseInvalidByte(source, detection, trouble.offset, { signal: progress.signal });
}

/** A name such as 山田 in UTF-16 is four bytes of printable ASCII. */
function isShortEnoughForUtf16({ bytes }: Sample): boolean {
  return (
    bytes.length > 0 && bytes.length <= SHORT_BYTES && bytes.length % 2 === 0 && !isLineEnd(bytes.at(-1)!)
  );
}

/** Longer UTF-16 has no control byte only if it is one unbroken run of words. */
function isUnbroken({ bytes }: Sample): boolean {
  // A ruled line is unbroken in any encoding.
  if (withoutFiller(bytes).length < bytes.length * MIN_UNRULED_SHARE) return false;
  const breaks = bytes.filter((byte) => byte === 0x20 || byte === 0x2c || isLineEnd(byte));
  return (
    bytes.length > SHORT_BYTES && bytes.length % 2 === 0 && breaks.length < bytes.length * MAX_BREAK_SHARE
  );
}

function escapedEncoding(bytes: Uint8Array): string | undefined {
  const text = String.fromCharCode(...bytes);
  const [ascii] = text.split(/[\x80-\xff]/);
  return ISO_2022.find(([escape]) => ascii.includes(escape))?.[1];
}

/** Whether the valid UTF-8 in a sample is so odd that a legacy encoding could have made it by chance. */
async function mayBeChance({ bytes }: Sample): Promise<boolean> {
  const text = unitsToString((await loadCodec('utf-8')).createDecoder().decode(bytes, false));
  return !isSurelyUtf8(text);
}

/** EBCDIC has its space at 40 and its kanji after SO, and no use for the bytes of ASCII's space and LF. */
function mayBeHostText({ bytes }: Sample): boolean {
  if (bytes.includes(LF) || bytes.includes(0x20)) return false;
  return bytes.includes(0x0e) || (bytes.includes(0x40) && countUtf8(bytes, false).invalid > 0);
}

/** Undefined unless what follows a UTF-8 BOM is Shift_JIS, whose decoder reads that BOM too. */
async function behindStrayBom(
  source: Source,
  progress: Progress,
  declared?: string,
): Promise<Detection | undefined> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let left = UTF8_BOM_BYTES;
    for await (const chunk of source.chunks()) {
      if (chunk.length > left) yield chunk.subarray(left);
      left = Math.max(0, left - chunk.length);
    }
  }
  const size = source.size && source.size - UTF8_BOM_BYTES;
  const rest = await detectOneEncoding(
    { name: source.name, size, chunks },
    { signal: progress.signal },
    declared,
  );
  const [best] = rest.candidates;
  if (best?.encoding !== 'cp932' || rest.reason === 'mixed' || rest.reason === 'implausible')
    return undefined;
  if (rest.problem?.code !== 'damaged-text') return { ...rest, candidates: [best], reason: 'stray-bom' };
  return {
    ...rest,
    candidates: [best],
    problem: { ...rest.problem, offset: rest.problem.offset + UTF8_BOM_BYTES },
  };
}

async function detectOneEncoding(
  source: Source,
  progress: Progress = {},
  declared?: string,
): Promise<Detection> {
  const opening = await readHead(source, SAMPLE_BYTES + 1);
  const head = {
    bytes: opening.subarray(0, SAMPLE_BYTES),
    complete: opening.length <= SAMPLE_BYTES,
    offset: 0,
  };
  const announced = sniffBom(opening);
  if (announced) {
    const detection = await verified(source, await byRule(announced.name, 'bom', head), progress);
    const mayBeStray = !detection.certain && announced.mimeName === 'UTF-8';
    return (mayBeStray && (await behindStrayBom(source, progress, declared))) || detection;
  }
  if (hasBinarySignature(opening)) return BINARY;

  const host = mayBeHostText(head) && (await (await import('./weigh')).weighHost(head));
  if (host) return host;

  const isShort = isShortEnoughForUtf16(head);
  const headUtf8 = countUtf8(head.bytes, head.complete);
  const isHeadUtf8 = headUtf8.invalid === 0 && headUtf8.valid > 1;
  const hasControls = head.bytes.some(
    (byte, at) => isOddControl(byte) && (byte !== 0x1a || at < opening.length - 1),
  );
  if (hasControls || (!isHeadUtf8 && (isShort ? headUtf8.invalid === 0 : isUnbroken(head)))) {
    const wide = await (await import('./weigh')).weighWide(source, head, progress);
    if (wide && wide.reason !== 'implausible') return wide;
    const isBinary = looksBinary(head.bytes);
    // A short text of rare characters is implausible too, but its line end shows what it is.
    const endsWide = head.complete && WIDE_LINE_END.test(String.fromCharCode(...head.bytes));
    const isNoOtherText = hasControls && (headUtf8.invalid > 0 || head.bytes.includes(0));
    if (wide && (isBinary ? endsWide : isNoOtherText)) return wide;
    if (isBinary) return BINARY;
  }

  const sample = await collectSample(source, SAMPLE_BYTES, progress);
  if (sample.bytes.length === 0) return byRule('utf-8', 'ascii', head);
  const { valid, invalid } = countUtf8(withoutFiller(sample.bytes), sample.complete);
  const escaped = (valid === 0 || invalid > 0) && escapedEncoding(sample.bytes);
  if (escaped) return verified(source, await byRule(escaped, 'escapes', sample), progress);
  if (valid + invalid === 0) return verified(source, await byRule('utf-8', 'ascii', sample), progress);
  const label = declared && encodingForLabel(declared);
  if (invalid === 0 || valid >= Math.max(SURE_UTF8.codes, invalid * SURE_UTF8.perInvalidByte)) {
    const asUtf8 = await byRule('utf-8', 'utf-8', sample);
    if (label === 'utf-8' || !(await mayBeChance(sample))) return verified(source, asUtf8, progress);
    // More of the file may show what it is.
    const more = sample.complete ? sample : await collectSample(source, CHANCE_SAMPLE_BYTES, progress);
    const { doubtUtf8, weighBytes } = await import('./weigh');
    const trouble = await findTrouble(source, await loadCodec('utf-8'), progress);
    if (!trouble)
      return (
        ((await mayBeChance(more)) && (await doubtUtf8(isShort ? head.bytes : more.bytes, isShort, label))) ||
        asUtf8
      );
    const lines = more.complete
      ? []
      : [await linesFrom(source, trouble.offset, SAMPLE_BYTES, progress), Uint8Array.of(LF)];
    return weighBytes(source, { ...more, bytes: concatBytes([...lines, more.bytes]) }, progress, {
      declared: label,
      mayBeWide: false,
    });
  }
  if (looksBinary(sample.bytes)) return BINARY;
  const { weighBytes } = await import('./weigh');
  return weighBytes(source, isShort ? head : sample, progress, {
    declared: label,
    mayBeWide: isShort,
  });
}

/** `declared` is the charset that an HTML or XML file names. The whole source is read, more than once. */
export async function detectEncoding(
  source: Source,
  progress: Progress = {},
  declared?: string,
): Promise<Detection> {
  let hasNul = false;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.chunks()) {
      // Appended UTF-16 reaches the end of a chunk, so the rest need not be searched.
      hasNul ||= chunk.subarray(-SHORT_BYTES).includes(0);
      yield chunk;
    }
  }
  const detection = await detectOneEncoding(
    { name: source.name, size: source.size, chunks },
    progress,
    declared,
  );
  if (!hasNul) return detection;
  const { diagnoseWideChange } = await import('./wide-change');
  return (await diagnoseWideChange(source, detectOneEncoding, { signal: progress.signal })) ?? detection;
}

/** A quick look at the start of a large file, or undefined if the file is small enough to wait for. */
export async function estimateEncoding(source: Source, declared?: string): Promise<Detection | undefined> {
  if ((source.size ?? Infinity) <= 4 * ESTIMATE_BYTES) return undefined;
  const head = await readHead(source, ESTIMATE_BYTES);
  // The cut must not split a character, which in UTF-16 and UTF-32 a cut after LF's byte would.
  const end = head.includes(0) ? head.length : head.lastIndexOf(LF) + 1 || head.length;
  const { candidates, reason } = await detectEncoding(
    bytesSource(source.name, head.subarray(0, end)),
    {},
    declared,
  );
  return { certain: false, candidates, reason };
}
