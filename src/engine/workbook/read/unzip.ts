import type { Progress } from '../../io';
import { ProblemError } from '../../problems/problem';
import { type ZipEntry, ZipReader } from '../../zip/reader';
import { damaged, MAX_UNPACKED_MIB, tooLarge } from './book';

/** The XML files of a package, by their paths in lower case. */
export type Parts = Map<string, Uint8Array>;

function nameOf(entry: ZipEntry): string {
  return new TextDecoder().decode(entry.name).replaceAll('\\', '/');
}

/** Unpacks a workbook's ZIP. Entries that are not kept, such as pictures, are checked too. */
export function unzip(file: string, bytes: Uint8Array, progress: Progress): Parts {
  const zip = new ZipReader(bytes, {
    maxUnpackedBytes: MAX_UNPACKED_MIB << 20,
    errorFor(fault, entry) {
      if (fault === 'truncated') return new ProblemError({ code: 'workbook-truncated', file });
      return fault === 'damaged' ? damaged(file, entry && nameOf(entry)) : tooLarge(file);
    },
  });
  if (zip.entries.some(({ encrypted }) => encrypted))
    throw new ProblemError({ code: 'workbook-encrypted', file });
  const parts: Parts = new Map();
  for (const entry of zip.entries) {
    const path = nameOf(entry).replace(/^\//, '').toLowerCase();
    if (/\.(xml|rels)$/.test(path)) parts.set(path, zip.read(entry, progress));
    else zip.check(entry, progress);
  }
  return parts;
}
