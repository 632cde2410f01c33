/** Names the cause when the likeliest encoding does not read the whole file. */
import { loadCodec } from '../codecs/load';
import { MIXED } from '../codecs/registry';
import { decodeAll } from '../codecs/whole';
import type { Progress, Source } from '../io';
import { concatBytes } from '../text/strings';
import { type Detection, sampleLines } from './detection';
import { findEncodingChange } from './encoding-change';
import { COMMON, type Contender, loadContenders } from './ranking';
import { collectSample, linesFrom, linesOf } from './sample';
import { lineAt } from './validity';

const SHOWN_BYTES = 1024;

/** Looks for a change of encoding about `offset`. `likeliest` are tried beside the common encodings. */
export async function diagnoseChange(
  source: Source,
  offset: number,
  progress: Progress,
  likeliest: readonly Contender[] = [],
): Promise<Detection | undefined> {
  const contenders = await loadContenders(COMMON);
  for (const other of likeliest) {
    const same = contenders.find(({ codec }) => codec === other.codec);
    if (same) same.languages = [...new Set([...same.languages, ...other.languages])];
    else contenders.push({ ...other });
  }
  const change = await findEncodingChange(source, offset, contenders, progress);
  if (!change) return undefined;
  const encodings = [change.from, change.to];
  // `mixed` goes first, since it alone reads every line.
  const isJoined = encodings.includes('utf-8') && encodings.includes('cp932');
  if (isJoined) encodings.unshift(MIXED.name);
  const bytes = await linesToShow(source, offset, progress);
  const samples = sampleLines(
    await Promise.all(encodings.map(async (name) => decodeAll(await loadCodec(name), bytes))),
  );
  const confidences = isJoined ? [1, 0, 0] : [0.5, 0.5];
  return {
    certain: false,
    candidates: encodings.map((encoding, i) => ({
      encoding,
      confidence: confidences[i],
      sample: samples[i],
    })),
    reason: 'mixed',
    problem: { code: 'encoding-changes', ...change, ...(isJoined && { readAs: 'mixed' }) },
  };
}

/** The first telling line, and the one at `offset` with those after it. */
async function linesToShow(source: Source, offset: number, progress: Progress): Promise<Uint8Array> {
  const opening = await collectSample(source, SHOWN_BYTES, progress);
  const [first] = linesOf(opening.bytes);
  if (offset - opening.offset < first.length) return opening.bytes;
  return concatBytes([first, await linesFrom(source, offset, SHOWN_BYTES, progress)]);
}

/** `detection` is what the file would be but for the invalid byte at `offset`. */
export async function diagnoseInvalidByte(
  source: Source,
  detection: Detection,
  offset: number,
  progress: Progress,
  likeliest: readonly Contender[] = [],
): Promise<Detection> {
  const codec = await loadCodec(detection.candidates[0].encoding);
  const keepsAscii = codec.directTables !== undefined || codec.info.mimeName === 'UTF-8';
  const change = keepsAscii && (await diagnoseChange(source, offset, progress, likeliest));
  if (change) return change;
  const line = await lineAt(source, codec, offset, progress);
  const problem = { code: 'damaged-text', encoding: codec.info.name, line, offset } as const;
  return { ...detection, certain: false, reason: 'damaged', problem, certainButForDamage: detection.certain };
}
