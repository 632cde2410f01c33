import { CR, LF } from '../text/position';
import { BARE, FIELD_START, QUOTE_IN_QUOTED, QUOTED, type Quoting, quotingAfter } from './quoting';

export interface CsvEvents {
  /** More of a field's value, with doubled quotes made single. */
  text(text: string): void;
  openQuote(): void;
  /** Text may still follow it in the same field, as in `"a" b`. */
  closeQuote(): void;
  delimiter(): void;
  /** A CR or an LF outside quotes. A CRLF comes as two. */
  lineEnd(character: '\r' | '\n'): void;
}

/** Reads CSV as Excel does. It takes text in any pieces and accounts for every character. */
export class CsvReader {
  private state: Quoting = FIELD_START;
  private readonly delimiterUnit: number;

  constructor(
    delimiter: string,
    private readonly events: CsvEvents,
  ) {
    this.delimiterUnit = delimiter.charCodeAt(0);
  }

  write(text: string): void {
    for (let i = 0; i < text.length;) {
      const { state } = this;
      if (state === QUOTED) {
        i = this.readQuoted(text, i);
      } else if (quotingAfter(state, text.charCodeAt(i), this.delimiterUnit) === QUOTED) {
        if (state === FIELD_START) this.events.openQuote();
        else this.events.text('"');
        this.state = QUOTED;
        i++;
      } else {
        if (state === QUOTE_IN_QUOTED) this.events.closeQuote();
        i = this.readBare(text, i);
      }
    }
  }

  /** Returns false if a quote is still open. */
  end(): boolean {
    if (this.state === QUOTE_IN_QUOTED) this.events.closeQuote();
    return this.state !== QUOTED;
  }

  private readQuoted(text: string, start: number): number {
    const quote = text.indexOf('"', start);
    const end = quote < 0 ? text.length : quote;
    if (end > start) this.events.text(text.slice(start, end));
    if (quote >= 0) this.state = QUOTE_IN_QUOTED;
    return end + 1;
  }

  private readBare(text: string, start: number): number {
    const { delimiterUnit, events } = this;
    let end = start;
    let unit = 0;
    for (; end < text.length; end++) {
      unit = text.charCodeAt(end);
      if (unit === delimiterUnit || unit === LF || unit === CR) break;
    }
    if (end > start) events.text(text.slice(start, end));
    this.state = end === text.length ? BARE : FIELD_START;
    if (end === text.length) return end;
    if (unit === delimiterUnit) events.delimiter();
    else events.lineEnd(unit === LF ? '\n' : '\r');
    return end + 1;
  }
}
