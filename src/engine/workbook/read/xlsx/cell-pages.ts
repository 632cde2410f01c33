import { type Cell, MAX_COLUMNS, type SheetRow } from '../book';
import { JoinedTexts } from './joined-texts';
import type { SharedStrings } from './strings';

/** What an entry's number means. `row` starts a row, and `text` and `error` count the page's own texts. */
export const KIND = { row: 0, number: 1, shared: 2, text: 3, error: 4, boolean: 5, noResult: 6 } as const;
export type Kind = (typeof KIND)[keyof typeof KIND];

/** Whole rows at 8 or 12 bytes a cell, where their XML has 40 and objects would have 60. */
export interface Page {
  /** For each entry its column, above that its kind, and above that the number of its format. */
  heads: Uint32Array;
  numbers: Int32Array | Float64Array;
  texts: JoinedTexts;
}

const KIND_SHIFT = 14;
const FORMAT_SHIFT = 17;
/** A page ends with the row that reaches this many entries. */
const PAGE_ENTRIES = 1 << 11;

export function bytesOf({ heads, numbers, texts }: Page): number {
  return heads.byteLength + numbers.byteLength + texts.bytes;
}

/** Packs one sheet's cells into pages, and unpacks them. */
export class CellPages {
  /** The pages that are complete, for the owner to take. */
  readonly ready: Page[] = [];
  private readonly heads = new Uint32Array(PAGE_ENTRIES + MAX_COLUMNS + 1);
  private readonly numbers = new Float64Array(this.heads.length);
  private length = 0;
  private allWhole = true;
  private texts: string[] = [];
  private row = -1;
  private readonly formats: (string | undefined)[] = [];
  private readonly formatNumbers = new Map<string | undefined, number>();

  constructor(private readonly strings: SharedStrings) {}

  add(row: number, column: number, kind: Kind, number: number, format: string | undefined): void {
    if (row !== this.row) {
      if (this.length >= PAGE_ENTRIES) this.endPage();
      this.push(KIND.row, (this.row = row));
    }
    const formatNumber = this.formatNumbers.get(format) ?? this.addFormat(format);
    const head = column | (kind << KIND_SHIFT) | (formatNumber << FORMAT_SHIFT);
    this.push(head, kind === KIND.text || kind === KIND.error ? this.texts.length / 2 : number);
  }

  /** Follows the `add` of a text or an error. */
  addText(text: string, reading: string): void {
    this.texts.push(text, reading);
  }

  endPage(): void {
    const numbers = this.numbers.subarray(0, this.length);
    this.ready.push({
      heads: this.heads.slice(0, this.length),
      numbers: this.allWhole ? new Int32Array(numbers) : numbers.slice(),
      texts: new JoinedTexts(this.texts),
    });
    [this.length, this.allWhole, this.texts, this.row] = [0, true, [], -1];
  }

  rowsOf({ heads, numbers, texts }: Page): SheetRow[] {
    const rows: SheetRow[] = [];
    let cells: Cell[] = [];
    for (let at = 0; at < heads.length; at++) {
      const head = heads[at];
      const number = numbers[at];
      const kind = (head >> KIND_SHIFT) & 7;
      const column = head & (MAX_COLUMNS - 1);
      const z = this.formats[head >>> FORMAT_SHIFT];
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

  private push(head: number, number: number): void {
    if (this.length === this.heads.length) throw new Error('A row has more cells than columns.');
    if ((number | 0) !== number) this.allWhole = false;
    this.heads[this.length] = head;
    this.numbers[this.length++] = number;
  }

  private addFormat(format: string | undefined): number {
    // Excel allows about 250.
    if (this.formats.length === 2 ** (32 - FORMAT_SHIFT)) throw new Error('There are too many formats.');
    this.formatNumbers.set(format, this.formats.length);
    return this.formats.push(format) - 1;
  }
}
