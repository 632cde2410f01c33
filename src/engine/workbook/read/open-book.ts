import { binaryKindOf } from '../../formats/file-kind';
import { type Progress, readChunks, type Source } from '../../io';
import { ProblemError } from '../../problems/problem';
import { startsWithBytes } from '../../text/strings';
import type { Lock } from '../decrypt/lock';
import { type Book, MAX_UNPACKED_MIB, parsing, tooLarge } from './book';
import { openXlsx } from './xlsx';

interface Opened {
  book: Book;
  /** The one that it took, so that a source without it does not get the open book. */
  password?: string | undefined;
}

/** Previews, runs and the sheets of one workbook follow each other, and opening is much of their cost. */
let latest: (Opened & { name: string; inputEncoding: string; bytes: Uint8Array }) | undefined;

async function openZip({ name: file, gunzip }: Source, bytes: Uint8Array, progress: Progress): Promise<Book> {
  const xlsx = openXlsx(file, bytes, progress, gunzip);
  if (xlsx) return xlsx;
  const parts = (await import('./unzip')).unzip(file, bytes, progress);
  const { openXlsb, XLSB_WORKBOOK } = await import('./xlsb');
  return parts.has(XLSB_WORKBOOK) ? openXlsb(file, parts) : (await import('./ods')).openOds(file, parts);
}

async function decrypt(
  source: Source,
  createLock: () => Lock,
): Promise<{ bytes: Uint8Array; password?: string | undefined }> {
  const { unlock } = await import('../decrypt/lock');
  const lock = parsing(source.name, '', createLock);
  return unlock(source, (password) => parsing(source.name, '', () => lock(password)));
}

/** The contents decide the kind, so an .xlsx named .xls reads as what it is. Each reader loads when needed. */
async function open(
  source: Source,
  bytes: Uint8Array,
  inputEncoding: string,
  progress: Progress,
): Promise<Opened> {
  const file = source.name;
  const kind = binaryKindOf(bytes);
  if (kind === 'zip') return { book: await openZip(source, bytes, progress) };
  if (!kind)
    return { book: await (await import('./text-book')).openTextBook(file, bytes, inputEncoding, progress) };

  const contents =
    kind === 'records' ? { records: bytes } : (await import('./compound-file')).readCompoundFile(file, bytes);
  if ('encryptedZip' in contents) {
    const { packageLock } = await import('../decrypt/package');
    const zip = await decrypt(source, () => packageLock(file, contents.info, contents.encryptedZip));
    return { book: await openZip(source, zip.bytes, progress), password: zip.password };
  }
  const [{ openXls }, { filePassOf }] = await Promise.all([import('./xls'), import('./xls-records')]);
  const filePass = filePassOf(contents.records);
  if (!filePass) return { book: await openXls(file, contents.records, inputEncoding, progress) };
  const { recordsLock } = await import('../decrypt/records');
  const records = await decrypt(source, () => recordsLock(file, contents.records, filePass));
  return { book: await openXls(file, records.bytes, inputEncoding, progress), password: records.password };
}

function keepingLastSheet(book: Book): Book {
  let last: { name: string; grid: ReturnType<Book['read']> } | undefined;
  return {
    ...book,
    read(name) {
      if (last?.name === name) return last.grid;
      // Its memory is free while the next is read.
      last = undefined;
      return (last = { name, grid: book.read(name) }).grid;
    },
  };
}

/** Gives `known` itself if the source has just those bytes, so that a large file is not held twice. */
async function readWhole(
  source: Source,
  known: Uint8Array | undefined,
  { signal }: Progress,
): Promise<Uint8Array> {
  const limit = MAX_UNPACKED_MIB << 20;
  let bytes = known ?? new Uint8Array(0);
  let length = 0;
  for await (const chunk of readChunks(source, { signal })) {
    const end = length + chunk.length;
    if (Math.max(source.size ?? 0, end) > limit) throw tooLarge(source.name);
    if (bytes === known ? !startsWithBytes(known.subarray(length), chunk) : end > bytes.length) {
      const earlier = bytes.subarray(0, length);
      bytes = new Uint8Array(end <= (source.size ?? 0) ? source.size! : Math.min(2 * end, limit));
      bytes.set(earlier);
    }
    if (bytes !== known) bytes.set(chunk, length);
    length = end;
  }
  return length === bytes.length ? bytes : bytes.subarray(0, length);
}

/** `inputEncoding` matters only where text is not Unicode: before Excel 97, and in text named .xls. */
export async function openBook(source: Source, progress: Progress, inputEncoding = 'auto'): Promise<Book> {
  const { name } = source;
  if (latest?.name !== name) latest = undefined;
  const known = latest;
  const bytes = await readWhole(source, known?.bytes, progress);
  if (
    known?.bytes === bytes &&
    (known.book.encoding === undefined || known.inputEncoding === inputEncoding) &&
    (known.password === undefined || source.passwords?.includes(known.password))
  )
    return known.book;
  latest = undefined;
  const { book, password } = await open(source, bytes, inputEncoding, progress);
  if (book.sheets.length === 0) throw new ProblemError({ code: 'workbook-has-no-sheet', file: name });
  latest = { name, inputEncoding, bytes, password, book: keepingLastSheet(book) };
  return latest.book;
}
