import { type Day, dayExists, eraOf, ERAS } from '../../text/calendar';

interface Part {
  /** Undefined for a day that has no era. */
  write(day: Day): string | undefined;
  pattern: string;
}

const two = (number: number | undefined): string | undefined => number?.toString().padStart(2, '0');

function eraYear(day: Day): number | undefined {
  const era = eraOf(day);
  return era && day[0] - era.firstYear + 1;
}

function eraName(index: number): Part {
  return {
    write: (day) => eraOf(day)?.names[index],
    pattern: ERAS.map(({ names }) => names[index]).join('|'),
  };
}

const PARTS: Record<string, Part> = {
  yyyy: { write: ([year]) => String(year).padStart(4, '0'), pattern: '\\d{4}' },
  yy: { write: ([year]) => two(year % 100), pattern: '\\d\\d' },
  MM: { write: ([, month]) => two(month), pattern: '\\d\\d' },
  M: { write: ([, month]) => String(month), pattern: '[1-9]|1[0-2]' },
  dd: { write: ([, , day]) => two(day), pattern: '\\d\\d' },
  d: { write: ([, , day]) => String(day), pattern: '[1-9]\\d?' },
  ee: { write: (day) => two(eraYear(day)), pattern: '\\d\\d' },
  e: { write: (day) => eraYear(day)?.toString(), pattern: '[1-9]\\d?' },
  g: eraName(0),
  gg: eraName(1),
  ggg: eraName(2),
};

/** Runs of one letter, and the text between them. */
function tokensOf(format: string): string[] {
  return format.match(/([a-zA-Z])\1*|[^a-zA-Z]+/g) ?? [];
}

/** Other letters are refused, since `YYYY/mm/DD` would be written as it stands. */
export function isDateFormat(format: string): boolean {
  const letters = tokensOf(format).filter((token) => /^[a-z]/i.test(token));
  return letters.length > 0 && letters.every((token) => Object.hasOwn(PARTS, token));
}

export class DateFormat {
  private readonly tokens: string[];
  private readonly pattern: RegExp;

  constructor(format: string) {
    this.tokens = tokensOf(format);
    const patternOf = (token: string): string =>
      `(${PARTS[token]?.pattern ?? token.normalize('NFKC').replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')})`;
    this.pattern = new RegExp(`^${this.tokens.map(patternOf).join('')}$`);
  }

  write(day: Day): string | undefined {
    let text = '';
    for (const token of this.tokens) {
      const part = token in PARTS ? PARTS[token].write(day) : token;
      if (part === undefined) return undefined;
      text += part;
    }
    return text;
  }

  /** For text that is in this format already: the text as it is written, and its day if it names the year. */
  recognise(text: string): { text: string; day: Day | undefined } | undefined {
    const match = this.pattern.exec(text);
    if (!match) return undefined;
    const part = (letter: RegExp): string | undefined =>
      match.slice(1)[this.tokens.findIndex((token) => letter.test(token))];
    const era = ERAS.find(({ names }) => names.includes(part(/^g/) ?? ''));
    const [inEra, full] = [part(/^e/), part(/^yyyy/)];
    const year = full ? Number(full) : era && inEra ? era.firstYear + Number(inEra) - 1 : undefined;
    const day: Day = [
      year ?? 2000 + Number(part(/^yy/) ?? 0),
      Number(part(/^M/) ?? 1),
      Number(part(/^d/) ?? 1),
    ];
    if (!dayExists(day) || (era && year && part(/^d/) && eraOf(day) !== era)) return undefined;
    const written = this.tokens.map((token, index) => (token in PARTS ? match[index + 1] : token)).join('');
    return { text: written, day: year === undefined ? undefined : day };
  }
}
