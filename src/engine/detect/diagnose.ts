/** Names the cause when the likeliest encoding does not read the whole file. */
import { loadCodec } from '../codecs/load';
import { decodeAll } from '../codecs/whole';
import type { Progress, Source } from '../io';
import { type Detection, sampleLines } from './detection';
import { findEncodingChange } from './encoding-change';
import { COMMON, type Contender, loadContenders } from './ranking';
import { collectSample } from './sample';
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
  for (const other of likeliest)
    if (!contenders.some(({ codec }) => codec === other.codec)) contenders.push(other);
  const change = await findEncodingChange(source, offset, contenders, progress);
  if (!change) return undefined;
  const { bytes } = await collectSample(source, SHOWN_BYTES, progress);
  const encodings = [change.from, change.to];
  const samples = sampleLines(
    await Promise.all(encodings.map(async (name) => decodeAll(await loadCodec(name), bytes))),
  );
  return {
    certain: false,
    candidates: encodings.map((encoding, i) => ({ encoding, confidence: 0.5, sample: samples[i] })),
    reason: 'mixed',
    problem: { code: 'encoding-changes', ...change },
  };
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
  return { ...detection, certain: false, reason: 'damaged', problem };
}
