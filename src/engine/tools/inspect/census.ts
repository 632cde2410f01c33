import { CR, LF, type NewlineCounts } from '../../text/position';
import { isHighSurrogate } from '../../text/strings';

export interface CharacterUse {
  codePoint: number;
  count: number;
  /** Where it first occurs. */
  line: number;
  column: number;
}

/** Counts each code point and line end of a text that comes in pieces. */
export class Census {
  private readonly counts = new Float64Array(0x110000);
  private readonly firstPlaces: Omit<CharacterUse, 'count'>[] = [];
  private crlf = 0;
  private line = 1;
  private column = 1;
  private previous = 0;

  add(units: Uint16Array): void {
    const { counts } = this;
    let { line, column, previous } = this;
    for (let i = 0; i < units.length; i++) {
      let codePoint = units[i];
      if (isHighSurrogate(codePoint))
        codePoint = 0x10000 + ((codePoint & 0x3ff) << 10) + (units[++i] & 0x3ff);
      if (counts[codePoint]++ === 0) this.firstPlaces.push({ codePoint, line, column });
      if (codePoint !== LF && codePoint !== CR) {
        column++;
      } else {
        column = 1;
        if (codePoint === LF && previous === CR) this.crlf++;
        else line++;
      }
      previous = codePoint;
    }
    this.line = line;
    this.column = column;
    this.previous = previous;
  }

  /** In the order of their first use. */
  uses(): CharacterUse[] {
    return this.firstPlaces.map((place) => ({ ...place, count: this.counts[place.codePoint] }));
  }

  get newlines(): NewlineCounts {
    return { crlf: this.crlf, lf: this.counts[LF] - this.crlf, cr: this.counts[CR] - this.crlf };
  }

  get lines(): number {
    return this.column === 1 ? this.line - 1 : this.line;
  }
}
