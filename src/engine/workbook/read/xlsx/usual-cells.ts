/** Short cuts for cells as nearly every writer spells them. They spare the scanner's work for each tag. */
import type { XmlScanner } from '../xml-scanner';

export interface UsualCellSink {
  /** A whole number, or the number of a shared string. Rows and columns count from 0. */
  digitCell(row: number, column: number, style: number, isShared: boolean, value: number): void;
  /** Any other cell without a formula or an escape. The pattern's groups are `r`, `s`, `t`, `v` and `is`. */
  plainCell(groups: readonly (string | undefined)[]): void;
}

const DIGIT_CELLS =
  '(?:<c r="[A-Z]{1,3}[1-9]\\d{0,6}"(?: s="\\d+")?(?: t="[ns]")?><v>\\d{1,9}</v></c>){1,256}';
const PLAIN_CELL =
  '<c r="([A-Z]+\\d+)"(?: s="(\\d+)")?(?: t="([A-Za-z]+)")?' +
  '(?: ?/>|>(?:<v>([^<&\\r]*)</v>|<is><t(?: xml:space="preserve")?>([^<&\\r]*)</t></is>)</c>)';
const SPACE = 0x20;
const QUOTE = 0x22;
const ZERO = 0x30;
const LESS = 0x3c;
const LETTER_A = 0x41;
const LETTER_S = 0x73;

export class UsualCells {
  private readonly digitCells: RegExp;
  private readonly plainCell: RegExp;

  /** `prefix` is the one on the sheet's elements, with its colon. */
  constructor(
    private readonly prefix: string,
    private readonly sink: UsualCellSink,
  ) {
    [this.digitCells, this.plainCell] = [DIGIT_CELLS, PLAIN_CELL].map(
      (pattern) => new RegExp(pattern.replace(/<\/?(?=[a-z])/g, `$&${prefix}`), 'y'),
    );
  }

  /** Reads the usual cells that come next, if there are any. */
  read(xml: XmlScanner): void {
    for (;;) {
      const run = xml.match(this.digitCells);
      if (run) this.readDigits(run.input, run.index, run.index + run[0].length);
      const cell = xml.match(this.plainCell);
      if (!cell) return;
      this.sink.plainCell(cell);
    }
  }

  /** The pattern has checked the spelling, so its fixed parts are stepped over. */
  private readDigits(xml: string, start: number, end: number): void {
    const extra = this.prefix.length;
    for (let at = start; at < end; at += '</v></c>'.length + 2 * extra) {
      let column = 0;
      let row = 0;
      let style = 0;
      let value = 0;
      let isShared = false;
      let unit: number;
      at += '<c r="'.length + extra;
      for (; (unit = xml.charCodeAt(at)) >= LETTER_A; at++) column = column * 26 + unit - LETTER_A + 1;
      for (; (unit = xml.charCodeAt(at++)) !== QUOTE;) row = row * 10 + unit - ZERO;
      if (xml.charCodeAt(at + 1) === LETTER_S)
        for (at += ' s="'.length; (unit = xml.charCodeAt(at++)) !== QUOTE;) style = style * 10 + unit - ZERO;
      if (xml.charCodeAt(at) === SPACE) {
        isShared = xml.charCodeAt(at + ' t="'.length) === LETTER_S;
        at += ' t="s"'.length;
      }
      for (at += '><v>'.length + extra; (unit = xml.charCodeAt(at)) !== LESS; at++)
        value = value * 10 + unit - ZERO;
      this.sink.digitCell(row - 1, column - 1, style, isShared, value);
    }
  }
}
