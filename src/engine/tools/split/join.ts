import { decodeAll } from '../../codecs/whole';
import { type ByteSink, type Progress, readHead, type Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import { byteLayoutOf } from '../inspect/byte-layout';
import { gapsIn } from './part-names';
import { chunksFrom, endMarkOf, type LineEnd, type RecordSpan, scanRecords } from './records';
import { sharedEncoding } from './shared-encoding';
import { INITIAL_STATE, shiftBytes, type ShiftState } from './shift-state';
import {
  checkHeaderLength,
  checkValidity,
  openTableFile,
  type RecordOptions,
  refuseWorkbook,
  startsWith,
  type TableFile,
} from './table-file';

export interface JoinReport {
  encoding: string;
  /** Without the header. */
  rows: number;
  size: number;
  warnings: Problem[];
}

interface Survey {
  source: Source;
  file: TableFile;
  size: number;
  /** The size without an end-of-file mark, at which many programs would stop reading. */
  textEnd: number;
  rows: number;
  /** The part's start, up to a little past its header. */
  head: Uint8Array;
  headerEnd: number;
  stateAfterHeader: ShiftState;
  finalState: ShiftState;
  firstLineEnd: LineEnd | undefined;
  endsLine: boolean;
}

/** More than `shiftBytes` ever gives. */
const LEAD_BYTES = 16;
const SHOWN_HEADER_CHARACTERS = 80;

async function survey(
  source: Source,
  file: TableFile,
  options: RecordOptions,
  warnings: Problem[],
  progress: Progress,
): Promise<Survey> {
  const found = {
    rows: 0,
    headerEnd: file.bom.length,
    stateAfterHeader: INITIAL_STATE,
    finalState: INITIAL_STATE,
    firstLineEnd: undefined as LineEnd | undefined,
    endsLine: true,
  };
  let headerLeft = file.headerRecords;
  function add({ end, stateAfter, lineEnd, firstUnit }: RecordSpan): void {
    found.finalState = stateAfter;
    if (firstUnit === undefined) return;
    found.firstLineEnd ??= lineEnd;
    found.endsLine = lineEnd !== undefined;
    if (headerLeft-- > 0) [found.headerEnd, found.stateAfterHeader] = [end, stateAfter];
    else found.rows++;
  }
  const scan = await scanRecords(source, file, file.bom.length, add, progress);
  warnings.push(...checkValidity(source, file.codec, scan, options));
  if (scan.unclosedLine)
    warnings.push({ code: 'part-ends-in-quote', file: source.name, line: scan.unclosedLine });
  checkHeaderLength(source, found.headerEnd);
  const textEnd = scan.size - scan.endMarkBytes;
  return {
    ...found,
    headerEnd: Math.min(found.headerEnd, textEnd),
    textEnd,
    source,
    file,
    size: scan.size,
    head: await readHead(source, found.headerEnd + LEAD_BYTES),
  };
}

function headerOf({ head, file, headerEnd }: Survey): Uint8Array {
  return head.subarray(file.bom.length, headerEnd);
}

/** Where a later part's own records start. Its header must be the first part's, line ends aside. */
function bodyStart(part: Survey, first: Survey): number {
  const [text, firstText] = [part, first].map((each) =>
    decodeAll(each.file.codec, headerOf(each)).replace(/\r\n?/g, '\n').replace(/\n$/, ''),
  );
  if (text !== firstText) {
    const [header, firstHeader] = [text, firstText].map((whole) =>
      [...whole].slice(0, SHOWN_HEADER_CHARACTERS).join(''),
    );
    throw new ProblemError({
      code: 'headers-differ',
      file: part.source.name,
      header,
      first: first.source.name,
      firstHeader,
    });
  }
  // After a header that ends in CR, an LF is an empty row of the file that was split.
  const isCopy = first.firstLineEnd === '\r' && startsWith(headerOf(part), headerOf(first));
  return isCopy ? part.file.bom.length + headerOf(first).length : part.headerEnd;
}

/**
 * Writes the parts as one file, with the first part's BOM and header. Every part is checked before anything
 * is written, so progress counts up to twice their size.
 */
export async function join(
  sources: readonly Source[],
  options: RecordOptions,
  output: ByteSink,
  progress: Progress = {},
): Promise<JoinReport> {
  sources.forEach(refuseWorkbook);
  const { name: encoding, warnings } = await sharedEncoding(sources, options, progress);
  warnings.push(...gapsIn(sources.map(({ name }) => name)));
  let done = 0;
  const within: Progress = {
    signal: progress.signal,
    onProgress: (bytes) => progress.onProgress?.(done + bytes),
  };
  const surveys: Survey[] = [];
  for (const source of sources) {
    const part = await survey(
      source,
      await openTableFile(source, encoding, options),
      options,
      warnings,
      within,
    );
    surveys.push(part);
    done += part.size;
  }
  const filled = surveys.filter(({ textEnd, file }) => textEnd > file.bom.length);
  const [first, ...later] = filled.length > 0 ? filled : surveys;
  const starts = later.map((part) => bodyStart(part, first));
  const { cr, lf } = byteLayoutOf(first.file.codec);
  const lineEnd = surveys.find(({ firstLineEnd }) => firstLineEnd)?.firstLineEnd ?? '\r\n';

  let size = 0;
  function write(bytes: Uint8Array): void {
    size += bytes.length;
    output(bytes);
  }
  async function copy(part: Survey, start: number): Promise<void> {
    let left = part.textEnd - start;
    for await (const chunk of chunksFrom(part.source, start, within)) {
      if (left > 0) write(chunk.subarray(0, left));
      left -= chunk.length;
    }
    done += part.size;
  }
  await copy(first, 0);
  let previous = first;
  for (const [index, part] of later.entries()) {
    const start = starts[index];
    if (start >= part.textEnd) continue;
    let state = previous.finalState;
    if (!previous.endsLine) {
      const closed = { ...INITIAL_STATE, g1: state.g1 };
      write(shiftBytes(state, closed));
      for (const character of lineEnd) write(character === '\r' ? cr : lf);
      warnings.push({ code: 'line-end-added', file: previous.source.name });
      state = closed;
    }
    // Split put the state at the cut in front of the records. A file from elsewhere expects its own.
    const lead = shiftBytes(part.stateAfterHeader, state);
    const hasLead = startsWith(part.head, lead, start);
    if (!hasLead) write(shiftBytes(state, part.stateAfterHeader));
    await copy(part, hasLead ? start + lead.length : start);
    previous = part;
  }
  const last = surveys.at(-1)!;
  const endMark = endMarkOf(last.file.codec);
  for (let at = last.textEnd; at < last.size; at += endMark.length) write(endMark);
  return { encoding, rows: surveys.reduce((sum, { rows }) => sum + rows, 0), size, warnings };
}
