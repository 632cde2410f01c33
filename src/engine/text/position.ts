import { isHighSurrogate } from './strings';

export const LF = 0x0a;
export const CR = 0x0d;
export const QUOTE = 0x22;

/** A place in the input. Lines and columns count from 1, columns in code points. */
export interface Place {
  line: number;
  column: number;
  /** A CSV field's number, a cell's address, or empty. */
  field: string;
}

export type NewlineCounts = Record<'crlf' | 'lf' | 'cr', number>;

const LINE_ENDS = { crlf: '\r\n', lf: '\n' };

/** The text with each line end in that style. */
export function withLineEnds(text: string, style: 'keep' | 'crlf' | 'lf'): string {
  if (style === 'keep' || text === LINE_ENDS[style]) return text;
  return /[\r\n]/.test(text) ? text.replace(/\r\n?|\n/g, LINE_ENDS[style]) : text;
}

/** Where the next character of the input is. A line ends at CRLF, LF or CR. */
export class Position {
  line = 1;
  column = 1;
  /** Whether the last character was a CR, so that an LF now would only complete it. */
  afterCr = false;
  readonly newlines: NewlineCounts = { crlf: 0, lf: 0, cr: 0 };

  advance(text: string): void {
    let { column } = this;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit !== LF && unit !== CR) {
        if (!isHighSurrogate(unit)) column++;
        continue;
      }
      column = 1;
      if (unit === LF && (i === 0 ? this.afterCr : text.charCodeAt(i - 1) === CR)) {
        this.newlines.cr--;
        this.newlines.crlf++;
      } else {
        this.newlines[unit === LF ? 'lf' : 'cr']++;
        this.line++;
      }
    }
    this.column = column;
    if (text !== '') this.afterCr = text.charCodeAt(text.length - 1) === CR;
  }

  /** Passes whole lines that the fast path has counted. */
  advanceLines(counts: NewlineCounts, lastUnit: number): void {
    this.newlines.crlf += counts.crlf;
    this.newlines.lf += counts.lf;
    this.newlines.cr += counts.cr;
    this.line += counts.crlf + counts.lf + counts.cr;
    this.afterCr = lastUnit === CR;
  }

  /** How many lines were begun. */
  get lines(): number {
    return this.column === 1 ? this.line - 1 : this.line;
  }
}
