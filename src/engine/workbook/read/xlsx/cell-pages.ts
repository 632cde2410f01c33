import { type Cell, MAX_COLUMNS, type SheetRow } from '../book';
import { viewOf } from '../bytes';
import { JoinedTexts } from './joined-texts';
import type { SharedStrings } from './strings';

/** What an entry's number means. `row` starts a row, and `text` and `error` count the page's own texts. */
export const KIND = { row: 0, number: 1, shared: 2, text: 3, error: 4, boolean: 5, noResult: 6 } as const;
export type Kind = (typeof KIND)[keyof typeof KIND];

/**
 * Whole rows at about 4 bytes a cell, where their XML has 40 and objects would have 60. An entry is a head byte,
 * the column and the format's number where the head does not tell them, and the entry's number.
 */
export interface Page {
  entries: Uint8Array;
  texts: JoinedTexts;
}

/** In place of the kind `number`: eight bytes follow. Other numbers take seven bits a byte. */
const DOUBLE = 7;
const KIND_MASK = 7;
/** Without it, a cell is in the column after the one before. */
const HAS_COLUMN = 8;
const FORMAT_SHIFT = 4;
/** The head has no room for this format's number, or a higher one. */
const RARE_FORMAT = 15;
const MAX_ENTRY_BYTES = 1 + 3 + 5 + 8;
/** A page ends with the row that reaches this size. */
const PAGE_BYTES = 1 << 13;

export function bytesOf({ entries, texts }: Page): number {
  return entries.length + texts.bytes;
}

/** Packs one sheet's cells into pages, and unpacks them. */
export class CellPages {
  /** The pages that are complete, for the owner to take. */
  readonly ready: Page[] = [];
  private readonly entries = new Uint8Array(PAGE_BYTES + (MAX_COLUMNS + 2) * MAX_ENTRY_BYTES);
  private readonly view = viewOf(this.entries);
  private length = 0;
  private texts: string[] = [];
  private row = -1;
  private column = -1;
  private readonly formats: (string | undefined)[] = [];
  private readonly formatNumbers = new Map<string | undefined, number>();

  constructor(private readonly strings: SharedStrings) {}

  add(row: number, column: number, kind: Kind, number: number, format: string | undefined): void {
    if (row !== this.row) {
      if (this.length >= PAGE_BYTES) this.endPage();
      this.push(KIND.row);
      this.push((this.row = row));
      this.column = -1;
    }
    if (this.length + MAX_ENTRY_BYTES > this.entries.length)
      throw new Error('A row has more cells than columns.');
    const formatNumber = this.formatNumbers.get(format) ?? this.addFormat(format);
    const isDouble = (number & 0x7fffffff) !== number;
    const jumps = column !== this.column + 1;
    this.column = column;
    this.entries[this.length++] =
      (isDouble ? DOUBLE : kind) |
      (jumps ? HAS_COLUMN : 0) |
      (Math.min(formatNumber, RARE_FORMAT) << FORMAT_SHIFT);
    if (jumps) this.push(column);
    if (formatNumber >= RARE_FORMAT) this.push(formatNumber);
    if (isDouble) this.view.setFloat64((this.length += 8) - 8, number, true);
    else this.push(kind === KIND.text || kind === KIND.error ? this.texts.length / 2 : number);
  }

  /** Follows the `add` of a text or an error. */
  addText(text: string, reading: string): void {
    this.texts.push(text, reading);
  }

  endPage(): void {
    this.ready.push({ entries: this.entries.slice(0, this.length), texts: new JoinedTexts(this.texts) });
    [this.length, this.texts, this.row] = [0, [], -1];
  }

  rowsOf({ entries, texts }: Page): SheetRow[] {
    const view = viewOf(entries);
    const rows: SheetRow[] = [];
    let cells: Cell[] = [];
    let at = 0;
    const take = (): number => {
      let whole = 0;
      for (let shift = 0; ; shift += 7) {
        const byte = entries[at++];
        whole |= (byte & 0x7f) << shift;
        if (byte < 0x80) return whole;
      }
    };
    for (let column = -1; at < entries.length;) {
      const head = entries[at++];
      const kind = head & KIND_MASK;
      column = kind === KIND.row ? -1 : head & HAS_COLUMN ? take() : column + 1;
      const z = this.formats[head >> FORMAT_SHIFT === RARE_FORMAT ? take() : head >> FORMAT_SHIFT];
      if (kind === DOUBLE) {
        cells[column] = { v: view.getFloat64((at += 8) - 8, true), z, reading: undefined };
        continue;
      }
      const number = take();
      if (kind === KIND.row) rows.push({ row: number, cells: (cells = []) });
      else if (kind === KIND.shared) cells[column] = this.strings.cell(number, z);
      else if (kind === KIND.text) cells[column] = texts.cell(number, z);
      else if (kind === KIND.error) cells[column] = { ...texts.cell(number, z), isError: true };
      else {
        const v = kind === KIND.number ? number : kind === KIND.boolean ? number === 1 : null;
        cells[column] = { v, z, reading: undefined };
      }
    }
    return rows;
  }

  private push(whole: number): void {
    const { entries } = this;
    let at = this.length;
    let rest = whole;
    for (; rest >= 0x80; rest >>= 7) entries[at++] = rest | 0x80;
    entries[at] = rest;
    this.length = at + 1;
  }

  private addFormat(format: string | undefined): number {
    this.formatNumbers.set(format, this.formats.length);
    return this.formats.push(format) - 1;
  }
}
