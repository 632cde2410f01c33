/** Finds UTF-16 that was appended to other text, as Windows PowerShell's `>>` does. */
import { loadCodec } from '../codecs/load';
import { LF } from '../text/position';
import { bytesSource, type Progress, readChunks, readHead, type Source } from '../io';
import type { Detection } from './detection';
import { readFrom } from './sample';
import { lineAt } from './validity';

const SAMPLE_BYTES = 1024;
/** Fewer bytes than this could be UTF-16 themselves. */
const MIN_BYTES_BEFORE = 8;

/** Where the line with the file's first NUL starts. The LF just before a NUL is half of a wide line end. */
async function startOfWideLine(source: Source, progress: Progress): Promise<number> {
  let position = 0;
  let start = 0;
  for await (const chunk of readChunks(source, progress)) {
    const nul = chunk.indexOf(0);
    const lineEnd = chunk.subarray(0, nul < 0 ? undefined : Math.max(0, nul - 1)).lastIndexOf(LF);
    if (lineEnd >= 0) start = position + lineEnd + 1;
    if (nul >= 0) return start;
    position += chunk.length;
  }
  return 0;
}

/** `detect` tells the encoding of a file that has only one. */
export async function diagnoseWideChange(
  source: Source,
  detect: (part: Source) => Promise<Detection>,
  progress: Progress,
): Promise<Detection | undefined> {
  const cut = await startOfWideLine(source, progress);
  if (cut < MIN_BYTES_BEFORE) return undefined;
  const opening = await readHead(source, Math.min(cut, SAMPLE_BYTES));
  const parts = [
    opening.subarray(0, opening.lastIndexOf(LF) + 1 || cut),
    await readFrom(source, cut, SAMPLE_BYTES, progress),
  ];
  const [before, after] = await Promise.all(parts.map((part) => detect(bytesSource(source.name, part))));
  if (!before.certain || !after.certain) return undefined;
  const [from, to] = [before, after].map(({ candidates }) => candidates[0]);
  if (/^utf-(16|32)/.test(from.encoding) || !to.encoding.startsWith('utf-16')) return undefined;
  const line = await lineAt(source, await loadCodec(from.encoding), cut, progress);
  return {
    certain: false,
    candidates: [from, to].map((candidate) => ({ ...candidate, confidence: 0.5 })),
    reason: 'mixed',
    problem: { code: 'encoding-changes', line, from: from.encoding, to: to.encoding },
  };
}
