/** Tells a file's encoding. A BOM, ASCII, UTF-8 and ISO 2022 go by rule, and load no language model. */
import { sniffBom } from '../codecs/bom';
import { loadCodec } from '../codecs/load';
import { LF } from '../convert/position';
import { bytesSource, type Progress, readHead, type Source } from '../io';
import { unitsToString } from '../text';
import { hasBinarySignature, isOddControl, looksBinary } from './binary';
import { type Detection, type DetectionReason, sampleLines } from './detection';
import { encodingForLabel } from './labels';
import { collectSample, isLineEnd, type Sample } from './sample';
import { countUtf8 } from './utf-8-scan';
import { findTrouble } from './validity';

export type { Detection };

const SAMPLE_BYTES = 1024;
/** UTF-16 that is longer than this has a control byte somewhere: a space, a line end or 。 brings one. */
const SHORT_BYTES = 128;
/** Legacy text is never this nearly valid UTF-8, so such a file is UTF-8 with damage. */
const SURE_UTF8 = { codes: 8, perInvalidByte: 4 };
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

/** `declared` is the charset that an HTML or XML file names. The whole source is read, more than once. */
export async function detectEncoding(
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
  if (announced) return verified(source, await byRule(announced.name, 'bom', head), progress);
  if (hasBinarySignature(opening)) return BINARY;

  const isShort = isShortEnoughForUtf16(head);
  const headUtf8 = countUtf8(head.bytes, head.complete);
  const hasControls = head.bytes.some(
    (byte, at) => isOddControl(byte) && (byte !== 0x1a || at < opening.length - 1),
  );
  if (hasControls || (isShort && headUtf8.invalid === 0 && headUtf8.valid <= 1)) {
    const wide = await (await import('./weigh')).weighWide(source, head, progress);
    if (wide && wide.reason !== 'implausible') return wide;
    if (looksBinary(head.bytes)) return BINARY;
    if (wide && (headUtf8.invalid > 0 || head.bytes.includes(0))) return wide;
  }

  const sample = await collectSample(source, SAMPLE_BYTES, progress);
  if (sample.bytes.length === 0) return byRule('utf-8', 'ascii', head);
  const { valid, invalid } = countUtf8(sample.bytes, sample.complete);
  if (valid + invalid === 0) {
    const ascii = String.fromCharCode(...sample.bytes);
    const escaped = ISO_2022.find(([escape]) => ascii.includes(escape));
    return verified(
      source,
      await byRule(escaped?.[1] ?? 'utf-8', escaped ? 'escapes' : 'ascii', sample),
      progress,
    );
  }
  if (invalid === 0 || valid >= Math.max(SURE_UTF8.codes, invalid * SURE_UTF8.perInvalidByte))
    return verified(source, await byRule('utf-8', 'utf-8', sample), progress);
  const { weighBytes } = await import('./weigh');
  return weighBytes(source, isShort ? head : sample, progress, {
    declared: declared && encodingForLabel(declared),
    mayBeWide: isShort,
  });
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
