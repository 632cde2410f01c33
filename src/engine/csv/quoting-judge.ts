import type { Problem } from '../problems/problem';
import { LineTally } from './line-tally';

/** A field as Excel reads it. */
export interface ReadField {
  /** Where it starts. */
  line: number;
  field: number;
  /** What stands in quotes, if the field opens with one. */
  quoted: string | undefined;
  /** What follows the closing quote, or all of a field without one. */
  bare: string;
}

/**
 * Finds the fields that another program would read otherwise than Excel does, or that their writer cannot
 * have meant so. A field in which no quote, backslash or line break stands out need not be shown to it.
 */
export class QuotingJudge {
  private readonly irregular = new LineTally('irregular-quoting');
  private readonly swallowing = new LineTally('quote-swallows-rows');
  /** Whether a quote that is text to Excel may be the end of a field that began earlier in this row. */
  private isRowSuspect = false;
  /** Whether the other reading is still inside its quotes. */
  private isOpen = false;
  /** A field of two lines that are both whole rows if its row turns out to have this many fields. */
  private waiting: { line: number; fields: number } | undefined;

  /** `width` gives the number of fields in the table's usual row. */
  constructor(
    private readonly delimiter: string,
    private readonly width: () => number,
  ) {}

  /** Whether the rest of the row need not be shown to it, if nothing stands out there. */
  get isAtRest(): boolean {
    return !this.isRowSuspect && this.waiting === undefined;
  }

  hasTwoReadings(read: ReadField): boolean {
    const { line, quoted, bare } = read;
    if (quoted !== undefined) {
      this.isOpen = false;
      if (this.swallowsRows(read, quoted)) {
        this.swallowing.add(line);
        return true;
      }
      // `"C:\data\"` is an ordinary path, unless a stray quote follows in its row.
      this.isRowSuspect ||= quoted.endsWith('\\');
      if (bare.trim() === '' && !quoted.includes('\\"')) return false;
    } else if (!bare.includes('"') || !(this.isRowSuspect || /^\s+"|\\"/.test(bare))) return this.isOpen;
    this.irregular.add(line);
    this.isRowSuspect = true;
    this.isOpen = bare !== '' && !/[^\\\s]"$/.test(bare.trimEnd());
    return true;
  }

  endRow(fields: number): void {
    if (this.waiting?.fields === fields) this.swallowing.add(this.waiting.line);
    this.waiting = undefined;
    this.isRowSuspect = this.isOpen = false;
  }

  warnings(): Problem[] {
    return [...this.swallowing.warnings(), ...this.irregular.warnings()];
  }

  /** Whether the field's lines would be rows of the usual width if its quotes were text. */
  private swallowsRows({ line, field }: ReadField, quoted: string): boolean {
    if (!quoted.includes(this.delimiter) || !/[\r\n]/.test(quoted)) return false;
    const width = this.width();
    const [first, ...between] = quoted.split(/[\r\n]+/).map((text) => text.split(this.delimiter).length);
    const last = between.pop()!;
    const completesItsRow = field - 1 + first === width;
    // A note may well have one comma in a line, or several in one line of many.
    if (between.length > 0) {
      const rows = between.filter((fields) => fields === width).length;
      return completesItsRow
        ? rows * 2 >= between.length
        : width > 2 && rows > 1 && rows * 2 > between.length;
    }
    if (completesItsRow && last !== field) this.waiting = { line, fields: width - last + field };
    return completesItsRow && last === field;
  }
}
