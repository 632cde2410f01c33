import { loadCodec } from '../../engine/codecs/load';
import { ENCODINGS, MAIN_ENCODINGS } from '../../engine/codecs/registry';
import type { Progress } from '../../engine/io';
import { ProblemError } from '../../engine/problems/problem';
import { type CharacterBytes, characterBytes } from '../../engine/tools/inspect/capacity';
import { type HexWindow, readWindow, type SeekableSource, type Span } from '../../engine/tools/inspect/cells';
import type { HashName } from '../../engine/tools/inspect/hash-names';
import { createPortableHasher } from '../../engine/tools/inspect/hashes';
import { inspect, type Inspection } from '../../engine/tools/inspect/inspect';
import {
  parseBytes,
  parseCharacter,
  parseCodePoints,
  type SearchKind,
} from '../../engine/tools/inspect/query';
import { chooseReading, type Reading } from '../../engine/tools/inspect/reading';
import { findBytes, findPlace, findText } from '../../engine/tools/inspect/search';
import { fileSource } from '../../storage/file-source';

export interface EncodedFile {
  file: File;
  encoding: string;
}

function seekable(file: File): SeekableSource {
  return {
    size: file.size,
    read: (start, end) =>
      file
        .slice(start, end)
        .arrayBuffer()
        .then(
          (buffer) => new Uint8Array(buffer),
          () => Promise.reject(new ProblemError({ code: 'input-changed', file: file.name })),
        ),
  };
}

function targetsOf(allEncodings: boolean): string[] {
  return (allEncodings ? ENCODINGS : MAIN_ENCODINGS).map(({ name }) => name);
}

export function reading({ file, encoding }: EncodedFile, progress: Progress): Promise<Reading> {
  return chooseReading(fileSource(file), encoding, progress);
}

export function inspectFile(
  {
    file,
    allEncodings,
    ...job
  }: { file: File; reading: Reading; hashes: readonly HashName[]; allEncodings: boolean },
  progress: Progress,
): Promise<Inspection> {
  const targets = targetsOf(allEncodings);
  return inspect({
    ...job,
    ...progress,
    source: fileSource(file),
    targets,
    createHasher: createPortableHasher,
  });
}

export function character({
  query,
  allEncodings,
}: {
  query: string;
  allEncodings: boolean;
}): Promise<CharacterBytes> {
  return characterBytes(parseCharacter(query), targetsOf(allEncodings));
}

export async function hexWindow({
  file,
  encoding,
  start,
  end,
}: EncodedFile & { start: number; end: number }): Promise<HexWindow> {
  return readWindow(seekable(file), await loadCodec(encoding), start, end);
}

export async function place(
  { file, encoding, ...where }: EncodedFile & { line: number; column: number },
  progress: Progress,
): Promise<Span | undefined> {
  return findPlace(seekable(file), await loadCodec(encoding), where, progress);
}

/** Goes on from the top if there is no match after `from`. */
export async function search(
  { file, encoding, kind, query, from }: EncodedFile & { kind: SearchKind; query: string; from: number },
  progress: Progress,
): Promise<Span | undefined> {
  const source = seekable(file);
  const codec = await loadCodec(encoding);
  const find = (start: number): Promise<Span | undefined> =>
    kind === 'bytes'
      ? findBytes(source, parseBytes(query), start, progress)
      : findText(source, codec, kind === 'codes' ? parseCodePoints(query) : query, start, progress);
  return (await find(from)) ?? (from > 0 ? find(0) : undefined);
}
