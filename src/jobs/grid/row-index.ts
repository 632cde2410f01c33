import { MIXED } from '../../engine/codecs/registry';
import { decodeAll, encodeAll } from '../../engine/codecs/whole';
import type { Input } from '../../engine/convert/input';
import { rowReaderOf } from '../../engine/convert/row-layout';
import { readSlices } from '../../engine/formats/rows/text-rows';
import type { Row } from '../../engine/text/rows';
import { countBelow } from './marks';
import { packRows, unpackRows } from './packed-rows';
import { RowLines } from './row-lines';
import { createSkim, type Skim } from './skim';

/** The input's bytes from `start` up to `end`. */
export type ReadRange = (start: number, end: number) => Promise<Uint8Array>;

/** Where its rows lie in the file, or the rows themselves where reading cannot start in the middle. */
type Block = { start: number; end: number } | string;

export interface OpenBlock {
  count: number;
  /** All of its cells' text, unparsed, in which quotes and backslashes may be escaped. */
  text: () => string;
  rows: () => Row[];
}

interface RowStart {
  offset: number;
  line: number;
}

/** A filtered window can need a block for each of its rows. */
const BLOCK_BYTES = 1 << 14;
const PACKED_BLOCK_ROWS = 256;
/** A file with so many rows and no LF between them has other line ends. */
const MAX_WAITING_ROWS = 1 << 15;
const CACHED_BLOCKS = 64;
/** A request for a window waits for at most one step. */
const STEP_BYTES = 1 << 18;
const SKIMMING_STEP_BYTES = 1 << 21;
const STEP_ROWS = 2000;

/** An LF's bytes, if a new reader that starts at one reads what follows as the first reader did. */
function lineFeedOf({ codec, layout, bankFile }: Input): Uint8Array | undefined {
  if (bankFile) return undefined;
  const hasNoState = codec.directTables !== undefined || (codec.info.unicode && codec.stateless);
  return hasNoState && codec.info !== MIXED && !layout.fixedWidth?.input ? encodeAll(codec, '\n') : undefined;
}

/** Finds any row of one text or sheet. Of most text it keeps only offsets, and reads the file again. */
export class RowIndex {
  isComplete = false;
  /** From 0 to 1. */
  progress = 0;
  /** The field numbers of the widest row so far. */
  fields: number[] = [];
  private readonly lines = new RowLines();
  private readonly blocks: Block[] = [];
  private readonly firstRows: number[] = [];
  private readonly cache = new Map<number, Promise<Row[]>>();
  private ahead: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array(0) };
  private readonly lineFeed: Uint8Array | undefined;
  private readonly steps: AsyncGenerator<void>;

  /** `head` is the first rows, which serve until the index has come so far. */
  constructor(
    private readonly input: Input,
    private readonly read: ReadRange,
    private readonly head: readonly Row[],
  ) {
    this.lineFeed = lineFeedOf(input);
    this.steps = input.sheet ? this.indexSheet() : this.indexText();
    for (const row of head) this.widen(row);
  }

  get indexed(): number {
    return this.lines.count;
  }

  /** How many rows can be shown so far. */
  get count(): number {
    return this.isComplete ? this.indexed : Math.max(this.indexed, this.head.length);
  }

  /** Reads a little further. After a failure, the rows so far are all that there are. */
  async advance(): Promise<void> {
    this.isComplete = (await this.steps.next()).done === true;
  }

  lineOf(index: number): number {
    return index < this.indexed ? this.lines.lineOf(index) : (this.head[index]?.line ?? 0);
  }

  /** Of the rows that are indexed, the last that starts on this line or before it, or else the first. */
  rowAtLine(line: number): number {
    return this.lines.rowAt(line);
  }

  /** Whether `rowAtLine` is final for this line. */
  reaches(line: number): boolean {
    return this.isComplete || this.lines.lineOf(this.indexed - 1) >= line;
  }

  async row(index: number): Promise<Row> {
    if (index >= this.indexed) return this.head[index];
    const { cache } = this;
    const number = this.blockOf(index);
    const rows = cache.get(number) ?? this.open(number, this.read).then((block) => block.rows());
    cache.delete(number);
    cache.set(number, rows);
    if (cache.size > CACHED_BLOCKS) cache.delete(cache.keys().next().value!);
    return (await rows)[index - this.firstRows[number]];
  }

  /** The block that starts with this row, for one who takes them all in order. */
  blockFrom(first: number): Promise<OpenBlock> {
    return this.open(this.blockOf(first), async (start, end) => {
      if (start < this.ahead.start || end > this.ahead.start + this.ahead.bytes.length)
        this.ahead = { start, bytes: await this.read(start, Math.max(end, start + SKIMMING_STEP_BYTES)) };
      return this.ahead.bytes.subarray(start - this.ahead.start, end - this.ahead.start);
    });
  }

  private blockOf(index: number): number {
    return countBelow(this.firstRows, index + 1) - 1;
  }

  private async open(number: number, read: ReadRange): Promise<OpenBlock> {
    const [block, first] = [this.blocks[number], this.firstRows[number]];
    const count = (this.firstRows[number + 1] ?? this.indexed) - first;
    if (typeof block === 'string') return { count, text: () => block, rows: () => unpackRows(block) };
    const bytes = await read(block.start, block.end);
    const rows = (): Row[] => {
      const reader = this.readerAt({ offset: block.start, line: this.lines.lineOf(first) });
      return reader.read(bytes).concat(reader.read(undefined));
    };
    return { count, text: () => decodeAll(this.input.codec, bytes), rows };
  }

  /** Reads from a row's start. Without bytes, it ends. */
  private readerAt({ offset, line }: RowStart): { read(bytes: Uint8Array | undefined): Row[] } {
    const reader = rowReaderOf(this.input);
    // After an LF, what follows is not taken for a file's start, where a BOM or `sep=` is no text.
    if (offset > 0) reader.read(this.lineFeed!);
    const shift = offset > 0 ? line - 2 : 0;
    return {
      read(bytes) {
        const rows = bytes ? ([] as Row[]).concat(...readSlices(reader, bytes)) : reader.end();
        for (const row of shift === 0 ? [] : rows) {
          row.line += shift;
          for (const cell of row.cells) cell.line += shift;
        }
        return rows;
      },
    };
  }

  private widen({ cells }: Row): void {
    if (cells.length > this.fields.length) this.fields = cells.map(({ field }) => field);
  }

  private startBlock(block: Block): void {
    this.blocks.push(block);
    this.firstRows.push(this.indexed);
  }

  private add(rows: readonly Row[], block: Block): void {
    if (rows.length > 0) this.startBlock(block);
    for (const row of rows) {
      this.lines.add(row.line);
      this.widen(row);
    }
  }

  private addPacked(rows: readonly Row[]): void {
    for (let at = 0; at < rows.length; at += PACKED_BLOCK_ROWS) {
      const some = rows.slice(at, at + PACKED_BLOCK_ROWS);
      this.add(some, packRows(some));
    }
  }

  private async *indexSheet(): AsyncGenerator<void> {
    const { sheet, source } = this.input;
    const onProgress = (bytes: number): void => void (this.progress = bytes / (source.size || 1));
    let pausedAt = 0;
    for await (const rows of sheet!.rows({ onProgress })) {
      this.addPacked(rows);
      if (this.indexed - pausedAt < STEP_ROWS) continue;
      pausedAt = this.indexed;
      yield;
    }
  }

  private async *indexText(): AsyncGenerator<void> {
    const skim = this.lineFeed?.length === 1 ? createSkim(this.input) : undefined;
    for (let next = yield* this.readFrom({ offset: 0, line: 1 }); next; next = yield* this.readFrom(next))
      if (skim) next = yield* this.skimFrom(next, skim);
  }

  /** Gives the start of the first row that must be read properly, as the last one always must. */
  private async *skimFrom({ offset, line }: RowStart, skim: Skim): AsyncGenerator<void, RowStart> {
    const size = this.input.source.size ?? 0;
    for (;;) {
      const chunk = await this.read(offset, Math.min(size, offset + SKIMMING_STEP_BYTES));
      let at = 0;
      for (let rows = skim(chunk, 0, BLOCK_BYTES); rows.end > at; rows = skim(chunk, at, BLOCK_BYTES)) {
        this.startBlock({ start: offset + at, end: offset + rows.end });
        for (const height of rows.heights) {
          this.lines.add(line);
          line += height;
        }
        if (rows.width > this.fields.length)
          this.fields = Array.from({ length: rows.width }, (_, index) => index + 1);
        at = rows.end;
      }
      offset += at;
      this.progress = offset / size;
      if (at < SKIMMING_STEP_BYTES - BLOCK_BYTES) return { offset, line };
      yield;
    }
  }

  /** Reads for a step, or on until it knows where a row starts, which it gives. At the file's end it gives nothing. */
  private async *readFrom(from: RowStart): AsyncGenerator<void, RowStart | undefined> {
    const { lineFeed } = this;
    const size = this.input.source.size ?? 0;
    const reader = this.readerAt(from);
    let waiting: Row[] = [];
    /** Where the waiting rows start, if that is known. */
    let start = lineFeed && from.offset;
    const close = (end: number | undefined): void => {
      if (start !== undefined && end !== undefined) this.add(waiting, { start, end });
      else this.addPacked(waiting);
      [waiting, start] = [[], end];
    };

    for (let { offset } = from; offset < size; offset += STEP_BYTES) {
      const chunk = await this.read(offset, Math.min(size, offset + STEP_BYTES));
      let next: RowStart | undefined;
      for (let at = 0; at < chunk.length;) {
        const cut = lineFeed ? findAligned(chunk, lineFeed, at + BLOCK_BYTES) : chunk.length;
        waiting = waiting.concat(reader.read(chunk.subarray(at, cut)));
        if (cut === chunk.length) break;
        at = cut + lineFeed!.length;
        // An LF inside quotes ends no row.
        const [ended] = reader.read(chunk.subarray(cut, at));
        if (!ended) continue;
        waiting.push(ended);
        close(offset + at);
        next = { offset: offset + at, line: lineAfter(ended) };
      }
      if (!next && (!lineFeed || waiting.length > MAX_WAITING_ROWS)) close(undefined);
      this.progress = (offset + chunk.length) / size;
      yield;
      if (next && offset + chunk.length < size) return next;
    }
    waiting.push(...reader.read(undefined));
    close(size);
    return undefined;
  }
}

function lineAfter({ cells }: Row): number {
  const { line, text } = cells.at(-1)!;
  return line + (text.match(/\r\n?|\n/g)?.length ?? 0) + 1;
}

/** Where `unit` next stands at a multiple of its length, or the end. */
function findAligned(bytes: Uint8Array, unit: Uint8Array, from: number): number {
  const isAt = (at: number): boolean => unit.every((byte, index) => bytes[at + index] === byte);
  for (let at = from; at < bytes.length; at += unit.length) if (bytes[at] === unit[0] && isAt(at)) return at;
  return bytes.length;
}
