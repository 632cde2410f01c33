import { ByteCollector, type Progress, readChunks, type Source } from '../../io';
import { ProblemError } from '../../problems/problem';
import { type Book, MAX_UNPACKED_MIB, tooLarge } from './book';
import { openOds } from './ods';
import { unzip } from './unzip';
import { openXls } from './xls';
import { openXlsx } from './xlsx';

/** Previews, runs and the sheets of one workbook follow each other, and parsing is nearly all of their cost. */
let latest: { name: string; bytes: Uint8Array; book: Book } | undefined;

function startsWith(bytes: Uint8Array, start: ArrayLike<number>): boolean {
  for (let i = 0; i < start.length; i++) if (bytes[i] !== start[i]) return false;
  return true;
}

/** Many systems export HTML or CSV under the name .xls, since Excel opens it all the same. */
function whyNoWorkbook(file: string, bytes: Uint8Array): ProblemError {
  if (bytes.length === 0) return new ProblemError({ code: 'workbook-is-empty', file });
  // Excel 2 to 4 wrote bare records.
  if (bytes[0] === 0x09 && [0, 2, 4].includes(bytes[1]) && bytes[3] === 0)
    return new ProblemError({ code: 'workbook-too-old', file });
  const isUtf16 = startsWith(bytes, [0xff, 0xfe]) || startsWith(bytes, [0xfe, 0xff]);
  const head = bytes.subarray(0, 1024).filter((byte) => !isUtf16 || byte !== 0);
  const text = String.fromCharCode(...head);
  if (/^[\s\xbb\xbf\xef\xfe\xff]*(<|MIME-Version:)/.test(text))
    return new ProblemError({ code: 'workbook-is-markup', file });
  const isText = isUtf16 || (!text.startsWith('%PDF') && head.every((byte) => byte >= 0x09));
  return new ProblemError({ code: isText ? 'workbook-is-text' : 'workbook-unknown-kind', file });
}

/** The contents decide the kind, so an .xlsx named .xls reads as what it is. */
function parse(file: string, bytes: Uint8Array, progress: Progress): Book {
  if (startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) return openXls(file, bytes);
  if (!startsWith(bytes, [0x50, 0x4b, 0x03, 0x04])) throw whyNoWorkbook(file, bytes);
  return openXlsx(file, bytes, progress) ?? openOds(file, unzip(file, bytes, progress));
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

export async function openBook(source: Source, progress: Progress): Promise<Book> {
  const { name } = source;
  const limit = MAX_UNPACKED_MIB << 20;
  const collector = new ByteCollector();
  for await (const chunk of readChunks(source, { signal: progress.signal })) {
    if (Math.max(source.size ?? 0, collector.length + chunk.length) > limit) throw tooLarge(name);
    collector.write(chunk);
  }
  const bytes = collector.bytes();
  if (latest?.name === name && latest.bytes.length === bytes.length && startsWith(bytes, latest.bytes))
    return latest.book;
  latest = undefined;
  const book = keepingLastSheet(parse(name, bytes, progress));
  if (book.sheets.length === 0) throw new ProblemError({ code: 'workbook-has-no-sheet', file: name });
  latest = { name, bytes, book };
  return book;
}
