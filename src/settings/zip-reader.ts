/** The limits of a settings ZIP, and the paths that it may hold. */
import { loadCodec } from '../engine/codecs/load';
import { decodeAll } from '../engine/codecs/whole';
import { ProblemError } from '../engine/problems/problem';
import { type ZipEntry, type ZipFault, ZipReader } from '../engine/zip/reader';
import { isWellFormed } from './rule-file-text';

const MAX_MEBIBYTES = 64;
const MAX_ENTRIES = 1000;

function errorFor(file: string, fault: ZipFault, entry = ''): ProblemError {
  if (fault === 'too-many')
    return new ProblemError({ code: 'settings-zip-too-many', file, limit: MAX_ENTRIES });
  if (fault === 'too-large')
    return new ProblemError({ code: 'settings-zip-too-large', file, mebibytes: MAX_MEBIBYTES });
  return new ProblemError({ code: 'settings-zip-damaged', file, entry });
}

export function checkZipLimits(file: string, unpackedBytes: number, entries = 0): void {
  if (entries > MAX_ENTRIES) throw errorFor(file, 'too-many');
  if (unpackedBytes > MAX_MEBIBYTES << 20) throw errorFor(file, 'too-large');
}

/** Refuses an archive before it is read. Its headers may add 1 MiB to what it holds. */
export function checkZipFileSize(file: string, size: number): void {
  checkZipLimits(file, size - (1 << 20));
}

/** macOS writes UTF-8 without saying so, and Japanese Windows writes cp932. */
async function pathOf(file: string, { name }: ZipEntry): Promise<string> {
  const utf8 = decodeAll(await loadCodec('utf-8'), name);
  const text = isWellFormed(utf8) ? utf8 : decodeAll(await loadCodec('cp932'), name);
  // Only now, since the second byte of 表 or ソ is that of a backslash.
  const path = text.replaceAll('\\', '/').normalize('NFC');
  if (/^\/|^[a-z]:|(^|\/)\.\.[. ]*(\/|$)/i.test(path))
    throw new ProblemError({ code: 'settings-zip-outside', file, entry: text });
  return path.replace(/^(\.\/)+/, '');
}

/** Every file, by its path with `/` between folders. */
export async function readZip(
  file: string,
  bytes: Uint8Array,
): Promise<[path: string, content: Uint8Array][]> {
  let path = '';
  const zip = new ZipReader(bytes, {
    maxUnpackedBytes: MAX_MEBIBYTES << 20,
    maxEntries: MAX_ENTRIES,
    strict: true,
    errorFor: (fault) => errorFor(file, fault, path),
  });
  const files: [string, Uint8Array][] = [];
  for (const entry of zip.entries) {
    path = await pathOf(file, entry);
    if (entry.encrypted || entry.method === 'other')
      throw new ProblemError({ code: 'settings-zip-locked', file });
    const content = zip.read(entry);
    if (path !== '' && !path.endsWith('/')) files.push([path, content]);
  }
  return files;
}
