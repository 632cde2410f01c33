import { MIXED } from '../../engine/codecs/registry';
import { encodeAll } from '../../engine/codecs/whole';
import type { Input } from '../../engine/convert/input';
import { rowReaderOf } from '../../engine/convert/row-layout';
import { readSlices } from '../../engine/formats/rows/text-rows';
import type { Row } from '../../engine/text/rows';
import { countBelow, withRoom } from './marks';
import { packRows, unpackRows } from './packed-rows';

/** The input's bytes from `start` up to `end`. */
export type ReadRange = (start: number, end: number) => Promise<Uint8Array>;

/** Where its rows lie in the file, or the rows themselves where reading cannot start in the middle. */
type Block = { start: number; end: number } | string;

/** A filtered window can need a block for each of its rows. */
const BLOCK_BYTES = 1 << 14;
const PACKED_BLOCK_ROWS = 256;
/** A file with so many rows and no LF between them has other line ends. */
const MAX_WAITING_ROWS = 1 << 15;
const CACHED_BLOCKS = 64;
/** A request for a window waits for at most one step. */
const STEP_BYTES = 1 << 18;
const STEP_ROWS = 2000;

/** An LF's bytes, if a new reader that starts at one reads what follows as the first reader did. */
function lineFeedOf({ codec, layout }: Input): Uint8Array | undefined {
  const hasNoState = codec.directTables !== undefined || (codec.info.unicode && codec.stateless);
  return hasNoState && codec.info !== MIXED && !layout.fixedWidth?.input ? encodeAll(codec, '\n') : undefined;
}

/** Finds any row of one text or sheet. For most text it keeps four bytes for a row, and reads the file again. */
export class RowIndex {
  isComplete = false;
  /** From 0 to 1. */
  progress = 0;
  /** The field numbers of the widest row so far. */
  fields: number[] = [];
  private lines = new Uint32Array(0);
  private indexed = 0;
  private readonly blocks: Block[] = [];
  private readonly firstRows: number[] = [];
  private readonly cache = new Map<number, Promise<Row[]>>();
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
    this.note(head, 0);
  }

  /** How many rows are known so far. */
  get count(): number {
    return this.isComplete ? this.indexed : Math.max(this.indexed, this.head.length);
  }

  /** Reads a little further. After a failure, the rows so far are all that there are. */
  async advance(): Promise<void> {
    this.isComplete = (await this.steps.next()).done === true;
  }

  lineOf(index: number): number {
    return this.lines[index];
  }

  /** The last row that starts on this line or before it, or else the first. */
  rowAtLine(line: number): number {
    return Math.max(0, countBelow(this.lines, line + 1, this.count) - 1);
  }

  async row(index: number): Promise<Row> {
    const { rows, first } = await this.rowsAround(index);
    return rows[index - first];
  }

  /** The rows that are read together with this one, and the index of the first. */
  async rowsAround(index: number): Promise<{ rows: readonly Row[]; first: number }> {
    if (index >= this.indexed) return { rows: this.head, first: 0 };
    const { cache } = this;
    const number = countBelow(this.firstRows, index + 1) - 1;
    const rows = cache.get(number) ?? this.readBlock(number);
    cache.delete(number);
    cache.set(number, rows);
    if (cache.size > CACHED_BLOCKS) cache.delete(cache.keys().next().value!);
    return { rows: await rows, first: this.firstRows[number] };
  }

  private async readBlock(number: number): Promise<Row[]> {
    const block = this.blocks[number];
    if (typeof block === 'string') return unpackRows(block);
    // With the LF before it, the block is not taken for a file's start, where a BOM or `sep=` is no text.
    const lead = block.start === 0 ? 0 : this.lineFeed!.length;
    const reader = rowReaderOf(this.input);
    const all = [...reader.read(await this.read(block.start - lead, block.end)), ...reader.end()];
    if (lead === 0) return all;
    const rows = all.filter(({ line }) => line > 1);
    const shift = this.lines[this.firstRows[number]] - 2;
    for (const row of rows) {
      row.line += shift;
      for (const cell of row.cells) cell.line += shift;
    }
    return rows;
  }

  private note(rows: readonly Row[], first: number): void {
    this.lines = withRoom(this.lines, first + rows.length);
    for (const { line, cells } of rows) {
      this.lines[first++] = line;
      if (cells.length > this.fields.length) this.fields = cells.map(({ field }) => field);
    }
  }

  private add(rows: readonly Row[], block: Block): void {
    if (rows.length === 0) return;
    this.note(rows, this.indexed);
    this.blocks.push(block);
    this.firstRows.push(this.indexed);
    this.indexed += rows.length;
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
    const { lineFeed } = this;
    const size = this.input.source.size ?? 0;
    const reader = rowReaderOf(this.input);
    let waiting: Row[] = [];
    /** Where the waiting rows start, if that is known. */
    let start = lineFeed && 0;
    const close = (end: number | undefined): void => {
      if (start !== undefined && end !== undefined) this.add(waiting, { start, end });
      else this.addPacked(waiting);
      [waiting, start] = [[], end];
    };

    for (let offset = 0; offset < size; offset += STEP_BYTES) {
      const chunk = await this.read(offset, Math.min(size, offset + STEP_BYTES));
      for (let at = 0; at < chunk.length;) {
        const cut = lineFeed ? findAligned(chunk, lineFeed, at + BLOCK_BYTES) : chunk.length;
        for (const rows of readSlices(reader, chunk.subarray(at, cut))) waiting.push(...rows);
        if (cut === chunk.length) break;
        at = cut + lineFeed!.length;
        // An LF inside quotes ends no row.
        const ended = reader.read(chunk.subarray(cut, at));
        waiting.push(...ended);
        if (ended.length > 0) close(offset + at);
      }
      if (!lineFeed || waiting.length > MAX_WAITING_ROWS) close(undefined);
      this.progress = (offset + chunk.length) / size;
      yield;
    }
    waiting.push(...reader.end());
    close(size);
  }
}

/** Where `unit` next stands at a multiple of its length, or the end. */
function findAligned(bytes: Uint8Array, unit: Uint8Array, from: number): number {
  const isAt = (at: number): boolean => unit.every((byte, index) => bytes[at + index] === byte);
  for (let at = from; at < bytes.length; at += unit.length) if (bytes[at] === unit[0] && isAt(at)) return at;
  return bytes.length;
}
