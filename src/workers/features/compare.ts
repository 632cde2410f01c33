import type { Progress } from '../../engine/io';
import { compare, type Comparison } from '../../engine/tools/compare/compare';
import { fileSource } from '../../storage/file-source';
import type { EncodedFile } from './inspect';

export function compareFiles(
  { a, b }: { a: EncodedFile; b: EncodedFile },
  progress: Progress,
): Promise<Comparison> {
  return compare(
    { source: fileSource(a.file), encoding: a.encoding },
    { source: fileSource(b.file), encoding: b.encoding },
    progress,
  );
}
