import type { Progress } from '../../io';
import { ProblemError } from '../../problems/problem';
import { type ZipEntry, ZipReader } from '../../zip/reader';
import { damaged, MAX_UNPACKED_MIB, tooLarge, truncated } from './book';

/** The XML files of a package and the binary ones of an .xlsb, by their paths in lower case. */
export type Parts = Map<string, Uint8Array>;

function nameOf(entry: ZipEntry): string {
  return new TextDecoder().decode(entry.name).replaceAll('\\', '/');
}

/** Unpacks a workbook's ZIP. Entries that are not kept, such as pictures, are checked too. */
export function unzip(file: string, bytes: Uint8Array, progress: Progress): Parts {
  const zip = new ZipReader(bytes, {
    maxUnpackedBytes: MAX_UNPACKED_MIB << 20,
    errorFor(fault, entry) {
      if (fault === 'truncated') return truncated(file);
      return fault === 'damaged' ? damaged(file, entry && nameOf(entry)) : tooLarge(file);
    },
  });
  if (zip.entries.some(({ encrypted }) => encrypted))
    throw new ProblemError({ code: 'workbook-protected', file });
  const parts: Parts = new Map();
  for (const entry of zip.entries) {
    const path = nameOf(entry).replace(/^\//, '').toLowerCase();
    if (/\.(xml|rels)$|^xl\/(\w*sheets\/)?[^/]*\.bin$/.test(path)) parts.set(path, zip.read(entry, progress));
    else zip.check(entry, progress);
  }
  return parts;
}
