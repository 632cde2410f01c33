import { sniffBom } from '../../codecs/bom';
import { loadCodec } from '../../codecs/load';
import { requireEncoding } from '../../codecs/registry';
import { decodeAll } from '../../codecs/whole';
import { type Progress, readChunks, readHead, type Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import { ESC, SHIFT_OUT } from '../inspect/byte-layout';
import { chooseReading } from '../inspect/reading';
import { type RecordOptions, settleEncoding } from './table-file';

/** Whether the bytes are ASCII text, which says nothing about the encoding of the other parts. */
async function isPlainAscii(source: Source, { signal }: Progress): Promise<boolean> {
  for await (const chunk of readChunks(source, { signal })) {
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i];
      if (byte >= 0x80 || byte === 0 || byte === ESC || byte === SHIFT_OUT) return false;
    }
  }
  return true;
}

/** Many two-byte codes, such as that of 表 in EUC-JP, are valid UTF-8. Longer sequences seldom are. */
async function mayBeUtf8ByChance(part: Source, encoding: string, { signal }: Progress): Promise<boolean> {
  if (!(await loadCodec(encoding)).directTables?.double) return false;
  for await (const chunk of readChunks(part, { signal }))
    if (chunk.some((byte) => byte >= 0xe0)) return false;
  return true;
}

function concatenation(parts: readonly Source[]): Source {
  return {
    name: parts[0].name,
    async *chunks() {
      for (const part of parts) yield* part.chunks();
    },
  };
}

interface Finding {
  file: string;
  encoding: string;
}

function differ(part: Finding, first: Finding): ProblemError {
  return new ProblemError({
    code: 'encodings-differ',
    ...part,
    first: first.file,
    firstEncoding: first.encoding,
  });
}

/** The one encoding of all the parts. Throws if their BOMs or their contents show two. */
export async function sharedEncoding(
  parts: readonly Source[],
  { inputEncoding: requested = 'auto', allowInvalid }: RecordOptions,
  progress: Progress,
): Promise<{ name: string; warnings: Problem[] }> {
  const chosen = requested === 'auto' ? undefined : await settleEncoding(parts[0], requested, progress);
  if (chosen && allowInvalid) return chosen;
  let first: Finding | undefined = chosen && { file: parts[0].name, encoding: chosen.name };
  let plain: Source | undefined;
  for (const part of parts) {
    const head = await readHead(part, 4);
    let encoding = sniffBom(head)?.name;
    if (!encoding && !chosen && head.length > 0) {
      const reading = (await isPlainAscii(part, progress))
        ? undefined
        : await chooseReading(part, 'auto', progress);
      if (!reading) plain ??= part;
      else if (reading.basis === 'detected') [encoding] = reading.encodings;
    }
    // UTF-8 is often valid in the chosen encoding too, so the check for invalid bytes would let it pass.
    if (!encoding && chosen?.warnings.length === 0) {
      const { warnings } = await settleEncoding(part, chosen.name, progress);
      const isSuspect = warnings.some(({ code }) => code === 'looks-like-utf-8');
      if (isSuspect && !(await mayBeUtf8ByChance(part, chosen.name, progress))) encoding = 'utf-8';
    }
    if (!encoding) continue;
    const finding = { file: part.name, encoding };
    first ??= finding;
    // With and without a BOM, UTF-8 is one encoding.
    if (requireEncoding(encoding).mimeName !== requireEncoding(first.encoding).mimeName)
      throw differ(finding, first);
  }
  if (!first) return settleEncoding(concatenation(parts), 'auto', progress);
  if (plain && decodeAll(await loadCodec(first.encoding), Uint8Array.of(0x41)) !== 'A') {
    throw differ({ file: plain.name, encoding: 'ASCII' }, first);
  }
  return chosen ?? { name: first.encoding, warnings: [] };
}
