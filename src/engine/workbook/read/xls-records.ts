/** The records of an .xls, from Excel 2 on, and where its sheets lie among them. */
import { damaged, truncated } from './book';
import { uint16At } from './bytes';

export interface BiffRecord {
  type: number;
  data: Uint8Array;
  /** Where the next record starts. */
  end: number;
}

/** The records from a BOF to its EOF, without those two and without any chart that lies between them. */
export interface Substream {
  begin: BiffRecord;
  records(): Iterable<BiffRecord>;
}

export const RECORD = {
  begin: 0x0809,
  end: 0x000a,
  date1904: 0x0022,
  password: 0x002f,
  continued: 0x003c,
  codePage: 0x0042,
  sheetFlags: 0x0081,
  sheet: 0x0085,
  strings: 0x00fc,
  /** Excel 4's, which comes before each sheet of a workbook. */
  sheetHeader: 0x008f,
};

/** Some writers pad with a few empty records. A longer run is a sector that was wiped, with its cells. */
const MAX_EMPTY_RECORDS = 32;

export function isBegin(type: number): boolean {
  return type === RECORD.begin || type === 0x0409 || type === 0x0209 || type === 0x0009;
}

/** Ends before a record that is not whole. */
export function* recordsOf(stream: Uint8Array, start = 0): Generator<BiffRecord> {
  for (let at = start; at + 4 <= stream.length;) {
    const end = at + 4 + uint16At(stream, at + 2);
    if (end > stream.length) return;
    yield { type: uint16At(stream, at), data: stream.subarray(at + 4, end), end };
    at = end;
  }
}

/** The data of the FilePass record, which comes before the first sheet. */
export function filePassOf(stream: Uint8Array): Uint8Array | undefined {
  for (const { type, data } of recordsOf(stream)) {
    if (type === RECORD.password) return data;
    if (type === RECORD.end) break;
  }
  return undefined;
}

/** Checks that a substream begins at `start` and ends by `limit`. */
export function substreamAt(
  file: string,
  stream: Uint8Array,
  start: number,
  limit = stream.length,
): Substream & { end: number } {
  const [begin] = recordsOf(stream, start);
  if (!begin) throw truncated(file);
  if (!isBegin(begin.type)) throw damaged(file);
  let end = 0;
  function* records(): Generator<BiffRecord> {
    let depth = 1;
    let emptyRecords = 0;
    for (const record of recordsOf(stream.subarray(0, limit), begin.end)) {
      emptyRecords = record.type === 0 && record.data.length === 0 ? emptyRecords + 1 : 0;
      if (emptyRecords > MAX_EMPTY_RECORDS) throw damaged(file);
      if (isBegin(record.type)) depth++;
      else if (record.type === RECORD.end) depth--;
      else if (depth === 1 && emptyRecords === 0) yield record;
      if (depth > 0) continue;
      end = record.end;
      return;
    }
    throw limit < stream.length ? damaged(file) : truncated(file);
  }
  for (const record of records()) void record;
  return { begin, records, end };
}
