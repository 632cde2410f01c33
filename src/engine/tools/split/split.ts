import { type ByteSink, type Progress, readChunks, readHead, type Source } from '../../io';
import { type Problem, ProblemError } from '../../problems/problem';
import { BOM } from '../inspect/decoded';
import { type RecordSpan, scanRecords } from './records';
import { INITIAL_STATE, shiftBytes } from './shift-state';
import {
  checkHeaderLength,
  checkValidity,
  openTableFile,
  type RecordOptions,
  refuseWorkbook,
  settleEncoding,
} from './table-file';

/** At least one limit is given. A part's `size` counts its BOM and header, and its `rows` do not. */
export interface SplitOptions extends RecordOptions {
  rows?: number;
  size?: number;
}

/** A part is the plan's `opening`, then its own `lead`, then the input's bytes from `start` to `end`. */
export interface Part {
  /** What makes the records read as they did in the whole file, such as the shift state. */
  lead: Uint8Array;
  start: number;
  end: number;
  rows: number;
  size: number;
}

export interface SplitPlan {
  encoding: string;
  /** The input's BOM and header. */
  opening: Uint8Array;
  parts: Part[];
  warnings: Problem[];
}

/** Below what one ZIP holds. */
const MAX_PARTS = 50_000;

/** Reads the whole input and decides every cut, so that nothing is written for a split that would fail. */
export async function planSplit(
  source: Source,
  options: SplitOptions,
  progress: Progress = {},
): Promise<SplitPlan> {
  refuseWorkbook(source);
  const { rows: maxRows = Infinity, size: maxSize = Infinity } = options;
  const { name, warnings } = await settleEncoding(source, options.inputEncoding ?? 'auto', progress);
  const file = await openTableFile(source, name, options);
  const parts: Part[] = [];
  let headerLeft = file.headerRecords;
  let openingBytes = file.bom.length;
  let openingState = INITIAL_STATE;

  function checkSize(line: number, bytes: number): void {
    if (bytes > maxSize) throw new ProblemError({ code: 'record-too-large', line, bytes, limit: maxSize });
  }
  function begin({ start, firstUnit, stateBefore }: RecordSpan): Part {
    if (parts.length === MAX_PARTS) throw new ProblemError({ code: 'too-many-parts', limit: MAX_PARTS });
    // A U+FEFF that starts a part would be taken for its BOM, so it gets a real one in front.
    const mark = openingBytes === 0 && firstUnit === BOM ? file.codec.info.bom : undefined;
    const lead = mark ? Uint8Array.from(mark) : shiftBytes(openingState, stateBefore);
    const part = { lead, start, end: start, rows: 0, size: openingBytes + lead.length };
    parts.push(part);
    return part;
  }
  function add(record: RecordSpan): void {
    if (headerLeft > 0) {
      headerLeft--;
      [openingBytes, openingState] = [record.end, record.stateAfter];
      checkHeaderLength(source, openingBytes);
      return checkSize(record.line, openingBytes);
    }
    const bytes = record.end - record.start;
    const rows = record.firstUnit === undefined ? 0 : 1;
    const last = parts.at(-1);
    const part = last && last.rows + rows <= maxRows && last.size + bytes <= maxSize ? last : begin(record);
    part.end = record.end;
    part.rows += rows;
    part.size += bytes;
    checkSize(record.line, part.size);
  }

  const scan = await scanRecords(source, file, file.bom.length, add, progress);
  warnings.push(...checkValidity(source, file.codec, scan, options));
  if (scan.unclosedLine) warnings.push({ code: 'unclosed-quote', line: scan.unclosedLine });
  if (parts.length === 0) {
    checkSize(1, scan.size);
    parts.push({ lead: new Uint8Array(0), start: scan.size, end: scan.size, rows: 0, size: scan.size });
  }
  return { encoding: name, opening: await readHead(source, openingBytes), parts, warnings };
}

export interface PartOutput {
  write: ByteSink;
  /** Called before the next part is opened. */
  finish(): unknown;
}

export async function writeParts(
  source: Source,
  { opening, parts }: SplitPlan,
  open: (index: number) => PartOutput,
  progress: Progress = {},
): Promise<void> {
  let index = 0;
  function begin(): PartOutput {
    const output = open(index);
    output.write(opening);
    output.write(parts[index].lead);
    return output;
  }
  let output = begin();
  let offset = 0;
  for await (const chunk of readChunks(source, progress)) {
    for (;;) {
      const { start, end } = parts[index];
      output.write(chunk.subarray(Math.max(0, start - offset), Math.max(0, end - offset)));
      if (end >= offset + chunk.length || index === parts.length - 1) break;
      await output.finish();
      index++;
      output = begin();
    }
    offset += chunk.length;
  }
  if (offset !== parts.at(-1)!.end) throw new ProblemError({ code: 'input-changed', file: source.name });
  await output.finish();
}
