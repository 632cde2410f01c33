import { type Day, dayExists, eraOf, ERAS } from '../../text/calendar';

interface Part {
  /** Undefined for a day that has no era. */
  write(day: Day): string | undefined;
  pattern: string;
}

const TWO_DIGITS = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, '0'));
const two = (number: number | undefined): string | undefined =>
  number === undefined ? undefined : (TWO_DIGITS[number] ?? String(number));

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
  yyyy: {
    write: (day) => (day[0] < 1000 ? String(day[0]).padStart(4, '0') : String(day[0])),
    pattern: '\\d{4}',
  },
  yy: { write: (day) => two(day[0] % 100), pattern: '\\d\\d' },
  MM: { write: (day) => two(day[1]), pattern: '\\d\\d' },
  M: { write: (day) => String(day[1]), pattern: '[1-9]|1[0-2]' },
  dd: { write: (day) => two(day[2]), pattern: '\\d\\d' },
  d: { write: (day) => String(day[2]), pattern: '[1-9]\\d?' },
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
  /** Whether it reads a date that starts with its whole year as everybody does. */
  readonly isYearMonthDay: boolean;
  private readonly tokens: string[];
  private readonly parts: (Part | string)[];
  private readonly pattern: RegExp;

  constructor(format: string) {
    this.isYearMonthDay = /^yyyy[-/.年]?MM?[-/.月]?dd?日?$/.test(format);
    this.tokens = tokensOf(format);
    this.parts = this.tokens.map((token) => PARTS[token] ?? token);
    const patternOf = (token: string): string =>
      `(${PARTS[token]?.pattern ?? token.normalize('NFKC').replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')})`;
    this.pattern = new RegExp(`^${this.tokens.map(patternOf).join('')}$`);
  }

  write(day: Day): string | undefined {
    let text = '';
    for (const part of this.parts) {
      const written = typeof part === 'string' ? part : part.write(day);
      if (written === undefined) return undefined;
      text += written;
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
