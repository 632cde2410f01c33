import { resolveByBom, sniffBom } from '../codecs/bom';
import { loadCodec } from '../codecs/load';
import { MAIN_ENCODINGS } from '../codecs/registry';
import { type Progress, readChunks, readHead, type Source } from '../io';
import { type Problem, ProblemError } from '../problems/problem';

export interface InputEncoding {
  /** The canonical name. */
  name: string;
  detected: boolean;
  warnings: Problem[];
}

/** Settles `auto`, or checks a chosen encoding against the file. */
export async function chooseInputEncoding(
  source: Source,
  requested: string,
  progress: Progress,
  /** The charset that an HTML or XML file declares. */
  declared?: string,
): Promise<InputEncoding> {
  void declared;
  const head = await readHead(source, 4);
  const announced = sniffBom(head);
  if (requested === 'auto') {
    if (announced) return { name: announced.name, detected: true, warnings: [] };
    if (await isValid(source, 'utf-8', progress)) return { name: 'utf-8', detected: true, warnings: [] };
    throw new ProblemError({
      code: 'encoding-uncertain',
      candidates: await encodingsThatFit(source, progress),
    });
  }
  const chosen = resolveByBom(requested, head);
  if (announced && !chosen.bom?.every((byte, i) => head[i] === byte)) {
    throw new ProblemError({ code: 'bom-mismatch', bom: announced.name, encoding: chosen.name });
  }
  return { name: chosen.name, detected: false, warnings: [] };
}

/** Adds to an invalid-byte error what the whole file says about its cause. */
export async function explainInvalidBytes(
  source: Source,
  problem: Problem & { code: 'invalid-bytes' },
  progress: Progress,
): Promise<Problem> {
  return { ...problem, fits: await encodingsThatFit(source, progress) };
}

async function encodingsThatFit(source: Source, progress: Progress): Promise<string[]> {
  const fits: string[] = [];
  for (const { name } of MAIN_ENCODINGS) if (await isValid(source, name, progress)) fits.push(name);
  return fits;
}

async function isValid(source: Source, encoding: string, { signal }: Progress): Promise<boolean> {
  const decoder = (await loadCodec(encoding)).createDecoder();
  for await (const chunk of readChunks(source, { signal })) {
    decoder.decode(chunk, false);
    if (decoder.invalidCount > 0) return false;
  }
  decoder.decode(new Uint8Array(0), true);
  return decoder.invalidCount === 0;
}
