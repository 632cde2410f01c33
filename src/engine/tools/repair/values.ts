/**
 * Finds the values that are mended one by one. They end at line ends, quotes, tabs, commas and semicolons:
 * these bytes are never part of a longer code, so they are the same before and after any misreading.
 */
import { FIELD_START, QUOTED, type Quoting, quotingAfter } from '../../csv/quoting';
import { CR, LF } from '../../text/position';
import { WESTERN } from './screen';

export interface Value {
  /** In its block. */
  start: number;
  text: string;
  /** The same for the values of one line. */
  row: number;
  /** From 1 in CSV, else 0. */
  field: number;
}

const SEPARATORS = new Uint8Array(0x80);
for (const separator of '\r\n"\t,;') SEPARATORS[separator.charCodeAt(0)] = 1;
const IS_WESTERN = new RegExp(`[${WESTERN}]`);

/** Takes a text block by block, and counts CSV fields as `CsvReader` does. */
export class ValueFinder {
  private readonly delimiter: number;
  private field = 1;
  private state: Quoting = FIELD_START;

  constructor(delimiter: string | undefined) {
    this.delimiter = delimiter?.charCodeAt(0) ?? -1;
  }

  /** Those with a character outside ASCII. */
  valuesOf(block: string): Value[] {
    const { delimiter } = this;
    const values: Value[] = [];
    let row = 0;
    for (let start = 0, end = 0; start < block.length; start = ++end) {
      const field = delimiter < 0 ? 0 : this.field;
      let unit = 0;
      let seen = 0;
      for (; end < block.length; end++) {
        unit = block.charCodeAt(end);
        if (unit < 0x80 && SEPARATORS[unit] === 1) break;
        if (unit === delimiter) {
          // A bar may be the second byte of a cp932 code, as in ƒ| for ポ.
          if (unit < 0x40 || unit > 0x7e || !IS_WESTERN.test(block.charAt(end - 1))) break;
          if (this.state !== QUOTED) this.field++;
        }
        seen |= unit;
      }
      if (seen >= 0x80) values.push({ start, text: block.slice(start, end), row, field });
      if (end > start) this.state = quotingAfter(this.state, block.charCodeAt(end - 1), delimiter);
      if (end === block.length) break;
      if (unit === LF || unit === CR) row++;
      this.pass(unit);
    }
    return values;
  }

  private pass(separator: number): void {
    this.state = quotingAfter(this.state, separator, this.delimiter);
    if (this.state === FIELD_START) this.field = separator === this.delimiter ? this.field + 1 : 1;
  }
}
