import { CR, LF, QUOTE } from '../text/position';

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

/**
 * Reads CSV as Excel does: a quote opens only at the start of a field, and is ordinary text anywhere
 * else. It takes text in any pieces and accounts for every character.
 */
export class CsvReader {
  private state: 'field-start' | 'bare' | 'quoted' | 'quote-in-quoted' = 'field-start';
  private readonly delimiterUnit: number;

  constructor(
    delimiter: string,
    private readonly events: CsvEvents,
  ) {
    this.delimiterUnit = delimiter.charCodeAt(0);
  }

  write(text: string): void {
    for (let i = 0; i < text.length;) {
      if (this.state === 'quoted') {
        i = this.readQuoted(text, i);
      } else if (this.state === 'bare' || text.charCodeAt(i) !== QUOTE) {
        if (this.state === 'quote-in-quoted') this.events.closeQuote();
        i = this.readBare(text, i);
      } else {
        if (this.state === 'field-start') this.events.openQuote();
        else this.events.text('"');
        this.state = 'quoted';
        i++;
      }
    }
  }

  /** Returns false if a quote is still open. */
  end(): boolean {
    if (this.state === 'quote-in-quoted') this.events.closeQuote();
    return this.state !== 'quoted';
  }

  private readQuoted(text: string, start: number): number {
    const quote = text.indexOf('"', start);
    const end = quote < 0 ? text.length : quote;
    if (end > start) this.events.text(text.slice(start, end));
    if (quote >= 0) this.state = 'quote-in-quoted';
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
    this.state = end === text.length ? 'bare' : 'field-start';
    if (end === text.length) return end;
    if (unit === delimiterUnit) events.delimiter();
    else events.lineEnd(unit === LF ? '\n' : '\r');
    return end + 1;
  }
}
