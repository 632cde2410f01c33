import { CR, LF, QUOTE } from '../text/position';
import { isHighSurrogate } from '../text/strings';
import {
  BARE,
  END_MARK,
  FIELD_START,
  isJoinMark,
  QUOTE_IN_QUOTED,
  QUOTED,
  type Quoting,
  quotingAfter,
} from './quoting';

export interface CsvEvents {
  /** More of a field's value, with doubled quotes made single. If `isPlain`, it has no quote, line end or surrogate. */
  text(text: string, isPlain?: boolean): void;
  /** Stands for plain `text`, if there is any, and the `delimiter` after it. */
  plainField?(text: string): void;
  openQuote(): void;
  /** Text may still follow it in the same field, as in `"a" b`. */
  closeQuote(): void;
  delimiter(): void;
  /** A CR or an LF outside quotes. A CRLF comes as two. */
  lineEnd(character: '\r' | '\n'): void;
  /** A BOM or an end mark at the start of a line, before its first field. */
  joinMark(character: string): void;
}

/** Reads CSV as Excel does. It takes text in any pieces and accounts for every character. */
export class CsvReader {
  private state: Quoting = FIELD_START;
  private atLineStart = true;
  private endMarks = '';
  private readonly delimiterUnit: number;

  /** Without `quotes`, a quote is text wherever it stands. */
  constructor(
    delimiter: string,
    private readonly events: CsvEvents,
    private readonly quotes = true,
  ) {
    this.delimiterUnit = delimiter.charCodeAt(0);
  }

  /** The end marks after the text so far. They are in no event unless more text follows. */
  get endMark(): string {
    return this.endMarks;
  }

  write(text: string): void {
    let end = text.length;
    while (end > 0 && text.charCodeAt(end - 1) === END_MARK && this.delimiterUnit !== END_MARK) end--;
    if (end > 0) {
      const marks = this.endMarks;
      this.endMarks = '';
      this.read(marks + text.slice(0, end));
    }
    this.endMarks += text.slice(end);
  }

  /** Goes on at the start of a field, after whole fields that were read elsewhere. */
  resume(atLineStart: boolean): void {
    this.atLineStart = atLineStart;
  }

  /** Returns false if a quote is still open. */
  end(): boolean {
    if (this.state === QUOTE_IN_QUOTED) this.events.closeQuote();
    return this.state !== QUOTED;
  }

  private read(text: string): void {
    for (let i = 0; i < text.length;) {
      const { state } = this;
      const unit = text.charCodeAt(i);
      if (this.atLineStart && isJoinMark(unit) && unit !== this.delimiterUnit) {
        this.events.joinMark(text[i++]);
        continue;
      }
      this.atLineStart = false;
      if (state === QUOTED) {
        i = this.readQuoted(text, i);
      } else if (this.quotes && quotingAfter(state, unit, this.delimiterUnit) === QUOTED) {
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
    let isPlain = true;
    for (const { length } = text; end < length; end++) {
      unit = text.charCodeAt(end);
      if (unit === delimiterUnit) break;
      if (unit > QUOTE && unit < 0xd800) continue;
      if (unit === LF || unit === CR) break;
      if (unit === QUOTE || isHighSurrogate(unit)) isPlain = false;
    }
    if (isPlain && unit === delimiterUnit && events.plainField) {
      events.plainField(text.slice(start, end));
      this.state = FIELD_START;
      return end + 1;
    }
    if (end > start) events.text(text.slice(start, end), isPlain);
    this.state = end === text.length ? BARE : FIELD_START;
    if (end === text.length) return end;
    this.atLineStart = unit !== delimiterUnit;
    if (unit === delimiterUnit) events.delimiter();
    else events.lineEnd(unit === LF ? '\n' : '\r');
    return end + 1;
  }
}
