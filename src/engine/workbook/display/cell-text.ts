import { format } from 'numfmt';
import type { ConvertOptions } from '../../options';
import type { StoredValue } from '../../text/rows';
import type { Cell } from '../read/book';
import {
  DAY_MS,
  FIRST_SLOT,
  type FormatCode,
  GENERAL_SLOT,
  HALF_DAY_MARK,
  parseFormatCode,
} from './format-code';
import { digitByDigit, spelledOut } from './japanese';
import { generalNumber, losesDigits, storedNumber } from './numbers';

/** `rounded`: the text says less than is stored. `unformatted`: it is the stored value, for want of better. */
export type Remark = 'rounded' | 'unformatted' | 'no-result';

const DAYS_FROM_1900_TO_1904 = 1462;
/** 9999-12-31, the last day that Excel shows. */
const LAST_DAY = 2_958_465;
/** Excel takes 1900 for a leap year. */
const FEBRUARY_29_1900 = 60;
/** Excel shows 15 digits, and zeros after them. */
const EXACT_BELOW = 1e15;
const MAX_REMEMBERED = 1 << 18;

/** Gives the text of one workbook's cells. */
export class CellText {
  /** About the cell that `of` was last given. It is a field so that millions of cells need no object each. */
  remark: Remark | undefined;
  private readonly codes = new Map<string, FormatCode>();
  private readonly texts = new Map<FormatCode, Map<number, string>>();
  private rememberedCount = 0;

  constructor(
    private readonly mode: ConvertOptions['cells'],
    private readonly date1904: boolean,
  ) {}

  of({ v: value, z: code, w: shown }: Cell): string {
    this.remark = value === null ? 'no-result' : undefined;
    if (value === null) return '';
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    if (typeof value === 'string') return this.text(value, code);
    const parsed = code === undefined || code === 'General' ? undefined : this.parsed(code);
    if (this.mode === 'raw') return this.raw(value, parsed);
    if (shown !== undefined) return this.saved(value, shown, parsed);
    if (code === 'General' || code === '@' || code === '') {
      const text = generalNumber(value);
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER && Number(text) !== value) this.remark = 'rounded';
      return text;
    }
    if (parsed?.quick && !parsed.precision && value > 0 && value < EXACT_BELOW && Number.isInteger(value))
      return parsed.quick(value);
    const text = parsed?.pattern === undefined ? undefined : this.remembered(value, parsed, parsed.pattern);
    if (text !== undefined) return text;
    this.remark = 'unformatted';
    return this.raw(value, parsed);
  }

  /** What a column's type reads in place of the text, whose format can hide a sign or digits. */
  stored({ v: value, z: code, isError }: Cell): StoredValue | undefined {
    if (isError) return { kind: 'error' };
    if (value === null) return { kind: 'no-result' };
    if (typeof value !== 'number') return undefined;
    const isDate = code !== undefined && code !== 'General' && this.parsed(code).hasDate;
    return isDate ? { kind: 'date', serial: this.in1900System(value) } : { kind: 'number', value };
  }

  /** Dates and rates repeat down a column, and formatting costs far more than a look-up. */
  private remembered(value: number, code: FormatCode, pattern: string): string | undefined {
    let texts = this.texts.get(code);
    if (!texts) this.texts.set(code, (texts = new Map<number, string>()));
    const known = texts.get(value);
    if (known !== undefined) return known;
    const text = this.formatted(value, code, pattern);
    if (text !== undefined && !this.remark && this.rememberedCount++ < MAX_REMEMBERED) texts.set(value, text);
    return text;
  }

  private parsed(code: string): FormatCode {
    let parsed = this.codes.get(code);
    if (!parsed) this.codes.set(code, (parsed = parseFormatCode(code)));
    return parsed;
  }

  private text(value: string, code: string | undefined): string {
    if (this.mode === 'raw' || code === undefined || code === 'General' || value === '') return value;
    const pieces = this.parsed(code).textPieces;
    if (pieces?.length === 1) this.remark = 'rounded';
    return pieces?.join(value) ?? value;
  }

  private saved(value: number, shown: string, code: FormatCode | undefined): string {
    // The format is unknown, so the text has to tell whether it has a time of day.
    const lost = code?.precision
      ? !Number.isInteger(value) && !/[:時]/.test(shown)
      : losesDigits(value, shown.normalize('NFKC'));
    if (lost) this.remark = 'rounded';
    return shown.trim();
  }

  private in1900System(value: number): number {
    return this.date1904 ? value + DAYS_FROM_1900_TO_1904 : value;
  }

  /** ISO 8601 for a date or time that exists, else the number. */
  private raw(value: number, code: FormatCode | undefined): string {
    if (code?.precision === undefined || value < 0) return storedNumber(value);
    const milliseconds = Math.round((value % 1) * DAY_MS) % DAY_MS;
    const seconds = milliseconds % 1000 === 0 ? 'ss' : 'ss.000';
    const serial = this.in1900System(value);
    const day = Math.floor(serial + 0.5 / DAY_MS);
    if (day > LAST_DAY) return storedNumber(value);
    if (code.elapsed || (!code.hasDate && value < 1)) return format(`[hh]:mm:${seconds}`, value);
    if (day === 0 || day === FEBRUARY_29_1900) return storedNumber(value);
    if (milliseconds === 0 && code.precision === DAY_MS) return format('yyyy-mm-dd', day);
    return format(`yyyy-mm-dd"T"hh:mm:${seconds}`, serial);
  }

  /** Undefined where Excel shows `####`. */
  private formatted(value: number, code: FormatCode, pattern: string): string | undefined {
    const { precision, hasDate, halfDays, numerals, slots } = code;
    if (precision && value < 0) {
      // Only the 1904 system has negative times.
      const magnitude = this.date1904 ? this.formatted(-value, code, pattern) : undefined;
      return magnitude && `-${magnitude}`;
    }
    const serial = hasDate ? this.in1900System(value) : value;
    // Times are rounded to the second, or to the part of it that is shown, which can reach the next day.
    const day = Math.floor(serial + Math.min(precision ?? 0, 1000) / 2 / DAY_MS);
    if (precision && day > LAST_DAY) return undefined;
    if (precision && code.quick && day === serial && day > 0) return code.quick(day);

    let text = format(pattern, serial, { overflow: '\0' });
    if (text === '\0') return undefined;
    if (halfDays)
      text = text.replaceAll(`${HALF_DAY_MARK}A`, halfDays[0]).replaceAll(`${HALF_DAY_MARK}P`, halfDays[2]);
    if (code.hasSmallExponent) text = text.replace('E', 'e');
    if (pattern.includes('?')) text = text.trim().replace(/ +/g, ' ');
    const general = text.includes(GENERAL_SLOT) ? generalNumber(Math.abs(value)) : '';
    const lost = precision
      ? Math.round((value % 1) * DAY_MS) % precision !== 0 || (!hasDate && !code.elapsed && value >= 1)
      : losesDigits(value, text + general);
    if (lost) this.remark = 'rounded';

    const inNumerals = (digits: string): string => {
      if (numerals === 0) return digits;
      // Days and months are spelled out, and a year of four digits is not.
      const spelled = precision
        ? digits.replace(/(?<!\d)\d\d?(?!\d)/g, (run) => spelledOut(run, numerals))
        : digits;
      return digitByDigit(spelled, numerals);
    };
    if (slots.length === 0 && general === '') return inNumerals(text);
    return inNumerals(text).replace(/[\ue000-\uf8ff]/g, (mark) => {
      if (mark === GENERAL_SLOT)
        return inNumerals(
          numerals ? general.replace(/^\d+/, (whole) => spelledOut(whole, numerals)) : general,
        );
      const slot = slots[mark.charCodeAt(0) - FIRST_SLOT];
      return typeof slot === 'string' ? slot : inNumerals(slot(day));
    });
  }
}
