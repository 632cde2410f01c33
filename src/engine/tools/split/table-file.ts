/** What split and join both settle about a file before they look for its records. */
import type { Codec } from '../../codecs/codec';
import { loadCodec } from '../../codecs/load';
import { decodeAll } from '../../codecs/whole';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../../options';
import { chooseInputEncoding } from '../../detect/input-encoding';
import { detectDelimiter, parseDelimiter, sepLineDelimiter } from '../../csv/delimiter';
import { formatOf, isWorkbookName } from '../../formats/file-kind';
import { type Progress, readHead, type Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import { byteLayoutOf } from '../inspect/byte-layout';
import type { RecordFormat, ScanResult } from './records';

export interface RecordOptions extends Partial<
  Pick<ConvertOptions, 'inputEncoding' | 'format' | 'delimiter' | 'quotes' | 'ebcdicNewline'>
> {
  /** Whether the first record is a header, which every part has. */
  header?: boolean;
  /** Lets invalid bytes through with a warning. */
  allowInvalid?: boolean;
}

const HEAD_BYTES = 1 << 16;
/** A header is held in memory. */
const MAX_HEADER_BYTES = 16 << 20;

export function startsWith(bytes: Uint8Array, prefix: ArrayLike<number>, at = 0): boolean {
  return Array.from(prefix).every((byte, i) => bytes[at + i] === byte);
}

export function refuseWorkbook({ name }: Source): void {
  if (isWorkbookName(name)) throw new ProblemError({ code: 'workbook-not-text', file: name });
}

/** An uncertain encoding is no obstacle where every candidate has its records end at the same bytes. */
export async function settleEncoding(
  source: Source,
  requested: string,
  { signal }: Progress,
): Promise<{ name: string; warnings: Problem[] }> {
  try {
    return await chooseInputEncoding(source, requested, { signal });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    // The scan finds the damage again, and the options say whether it may pass.
    if (error.problem.code === 'damaged-text') return { name: error.problem.encoding, warnings: [] };
    if (error.problem.code !== 'encoding-uncertain') throw error;
    const { candidates } = error.problem;
    const layouts = await Promise.all(
      candidates.map(async (name) => JSON.stringify(byteLayoutOf(await loadCodec(name)))),
    );
    if (new Set(layouts).size !== 1) throw error;
    const [encoding, ...others] = candidates;
    return { name: encoding, warnings: [{ code: 'encoding-guessed', file: source.name, encoding, others }] };
  }
}

export interface TableFile extends RecordFormat {
  /** Empty if the file has none. */
  bom: Uint8Array;
  /** How many records the header takes: a `sep=` line belongs to it. */
  headerRecords: number;
}

export async function openTableFile(
  source: Source,
  encoding: string,
  given: RecordOptions,
): Promise<TableFile> {
  const options = { ...DEFAULT_OPTIONS, ...given };
  const codec = await loadCodec(encoding, options);
  const head = await readHead(source, HEAD_BYTES);
  const mark = codec.info.bom ?? [];
  const bom = head.slice(0, startsWith(head, mark) ? mark.length : 0);
  const text = decodeAll(codec, head.subarray(bom.length));
  const isCsv = formatOf(source.name, options) === 'csv';
  return {
    codec,
    bom,
    delimiter:
      isCsv && options.quotes
        ? (parseDelimiter(options.delimiter) ?? detectDelimiter(text, source.name))
        : undefined,
    headerRecords: !options.header ? 0 : isCsv && sepLineDelimiter(text) ? 2 : 1,
  };
}

export function checkHeaderLength({ name }: Source, bytes: number): void {
  if (bytes > MAX_HEADER_BYTES)
    throw new ProblemError({ code: 'header-too-long', file: name, limit: '16 MiB' });
}

/** Invalid bytes mostly mean the wrong encoding, in which a cut may fall inside a character. */
export function checkValidity(
  { name: file }: Source,
  { info }: Codec,
  { invalid }: ScanResult,
  options: RecordOptions,
): Problem[] {
  if (!invalid) return [];
  const { count, line, offset } = invalid;
  if (options.allowInvalid) return [{ code: 'invalid-bytes-kept', file, encoding: info.name, count, offset }];
  throw new ProblemError({ code: 'invalid-bytes-in-file', file, encoding: info.name, line, offset });
}
