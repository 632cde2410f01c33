import { resolveByBom, sniffBom } from '../codecs/bom';
import { MIXED } from '../codecs/registry';
import { type Progress, readHead, type Source } from '../io';
import { type Problem, ProblemError } from '../problems/problem';
import { detectEncoding } from './detect';
import type { Candidate } from './detection';
import { collectSample } from './sample';
import { countUtf8 } from './utf-8-scan';

/** How far a chosen encoding is checked ahead of the conversion. A pipe has to be held in memory for it. */
const LOOKAHEAD_BYTES = { file: 16 << 20, pipe: 1 << 20 };
const LOOKAHEAD_SAMPLE_BYTES = 256;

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
  const head = await readHead(source, 4);
  const announced = sniffBom(head);
  if (requested === 'auto') {
    const isSettled = announced && !(await hasStrayBom(source, head, progress));
    const name = isSettled ? announced.name : await certainEncoding(source, progress, declared);
    const isStray = announced !== undefined && name === 'cp932';
    return { name, detected: true, warnings: isStray ? [{ code: 'stray-bom', encoding: name }] : [] };
  }
  const info = resolveByBom(requested, head);
  const { name, bom, unicode } = info;
  if (info === MIXED) {
    if (announced && announced.mimeName !== 'UTF-8')
      throw new ProblemError({ code: 'bom-mismatch', bom: announced.name, encoding: name });
    return { name, detected: false, warnings: [] };
  }
  // UTF-32LE's mark starts with UTF-16LE's, so the whole marks are compared.
  if (announced && String(bom) !== String(announced.bom)) {
    if (info.mimeName === 'Shift_JIS' && (await hasStrayBom(source, head, progress)))
      return { name, detected: false, warnings: [{ code: 'stray-bom', encoding: name }] };
    throw new ProblemError({ code: 'bom-mismatch', bom: announced.name, encoding: name });
  }
  const isSuspect = !unicode && (await looksLikeUtf8(source, progress));
  return { name, detected: false, warnings: isSuspect ? [{ code: 'looks-like-utf-8', encoding: name }] : [] };
}

async function certainEncoding(source: Source, progress: Progress, declared?: string): Promise<string> {
  const { certain, certainButForDamage, candidates, problem } = await detectEncoding(
    source,
    progress,
    declared,
  );
  // The conversion stops at the damage and explains it, or marks it if it was asked to.
  if (problem?.code === 'damaged-text' && (certainButForDamage || problem.encoding.startsWith('utf-8')))
    return problem.encoding;
  if (certain) return candidates[0].encoding;
  throw new ProblemError(
    problem ?? {
      code: 'encoding-uncertain',
      candidates: candidates.map(({ encoding }) => encoding),
      details: candidateLines(candidates),
    },
  );
}

function candidateLines(candidates: readonly Candidate[]): string[] {
  const width = Math.max(...candidates.map(({ encoding }) => encoding.length));
  return candidates.map(({ encoding, confidence, sample }) => {
    const percent = `${Math.round(confidence * 100)}%`;
    return `  ${encoding.padEnd(width)} ${percent.padStart(4)}  ${sample.replaceAll('\n', ' / ')}`;
  });
}

async function looksLikeUtf8(source: Source, progress: Progress): Promise<boolean> {
  const { valid, invalid } = await countUtf8Ahead(source, progress);
  return valid > 0 && invalid === 0;
}

/** Whether a UTF-8 BOM stands before text that is mostly not UTF-8. */
async function hasStrayBom(source: Source, head: Uint8Array, progress: Progress): Promise<boolean> {
  if (sniffBom(head)?.mimeName !== 'UTF-8') return false;
  const { valid, invalid } = await countUtf8Ahead(source, progress);
  // The BOM is one of the valid codes.
  return invalid >= valid;
}

async function countUtf8Ahead(source: Source, progress: Progress): Promise<ReturnType<typeof countUtf8>> {
  const limit = source.size === undefined ? LOOKAHEAD_BYTES.pipe : LOOKAHEAD_BYTES.file;
  let length = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.chunks()) {
      yield chunk;
      if ((length += chunk.length) >= limit) return;
    }
  }
  const { bytes, complete } = await collectSample(
    { name: source.name, chunks },
    LOOKAHEAD_SAMPLE_BYTES,
    progress,
  );
  return countUtf8(bytes, complete && length < limit);
}

/** Adds to an invalid-byte error what the whole file says about its cause. */
export async function explainInvalidBytes(
  source: Source,
  problem: Problem & { code: 'invalid-bytes' },
  progress: Progress,
): Promise<Problem> {
  const { candidates, reason, problem: cause } = await detectEncoding(source, progress);
  if (cause?.code === 'encoding-changes') {
    // A change is no news to someone who has chosen `mixed`, unless it brings a third encoding.
    if (cause.readAs === problem.encoding) return problem;
    const fits = cause.readAs ? [cause.readAs] : [];
    return { ...problem, fits, changeLine: cause.line, changeFrom: cause.from, changeTo: cause.to };
  }
  if (cause?.code === 'damaged-text') return { ...problem, damaged: cause.encoding };
  // Of a long pipe only the start can be read again, and that may fit what the rest does not.
  const sawTheByte =
    source.size !== undefined || (reason !== 'ascii' && candidates[0]?.encoding !== problem.encoding);
  return { ...problem, fits: sawTheByte ? candidates.map(({ encoding }) => encoding) : [] };
}
