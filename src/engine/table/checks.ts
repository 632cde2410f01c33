import type { Fault } from '../record/findings';
import { cleanupEdits } from '../replace/cleanup';
import type { Repertoire } from '../replace/repertoire';
import { applyEdits, type Edit, NO_EDITS } from '../text/edits';
import { withLineEnds } from '../text/position';
import { cellNewlineOf } from '../options';
import type { ColumnSpec } from '../text/table-spec';
import type { Shaped, TableContext } from './context';
import { compilePattern } from './pattern';
import { boundOf } from './types';

/** `text` is final and not empty. */
type Check = (text: string, order: Shaped['order'], edits: readonly Edit[]) => Fault | undefined;

const NOT_HALF_WIDTH = /[^\0-~¥‾｡-ﾟ]/gu;
const NOT_FULL_WIDTH = /[ -~｡-ﾟ]/gu;

function distinct(characters: readonly string[]): string {
  return [...new Set(characters)].join(' ');
}

function limitCheck(
  { MaxBytes = Infinity, MaxLength = Infinity }: ColumnSpec,
  { measure, options }: TableContext,
): (text: string) => Fault | undefined {
  const style = cellNewlineOf(options);
  return (text) => {
    let bytes = MaxBytes === Infinity ? 0 : measure(text);
    // Another style of line break at most doubles a text.
    if (2 * bytes <= MaxBytes && 2 * text.length <= MaxLength) return undefined;
    const written = withLineEnds(text, style);
    if (written !== text) bytes = measure(written);
    if (bytes > MaxBytes) return { cause: { code: 'too-many-bytes', bytes, limit: MaxBytes } };
    const length = written.length > MaxLength ? [...written].length : 0;
    return length > MaxLength
      ? { cause: { code: 'too-many-characters', length, limit: MaxLength } }
      : undefined;
  };
}

function rangeCheck(spec: ColumnSpec): Check {
  const [least, most] = [spec.Min, spec.Max].map((bound) =>
    bound === undefined ? NaN : boundOf(spec, bound),
  );
  return (text, order) => {
    if (order === undefined && spec.Type === 'date') return undefined;
    const digits = text.normalize('NFKC').trim();
    if (order === undefined && !/^-?\d+(\.\d+)?$/.test(digits)) return { cause: { code: 'not-number' } };
    const number = order ?? Number(digits);
    if (number < least) return { cause: { code: 'below-min', limit: String(spec.Min) } };
    return number > most ? { cause: { code: 'above-max', limit: String(spec.Max) } } : undefined;
  };
}

const halfWidthCheck: Check = (text) => {
  const wide = text.match(NOT_HALF_WIDTH);
  if (!wide) return undefined;
  const kana = (['katakana', 'narrow-kana'] as const).reduce(
    (now, step) => applyEdits(now, cleanupEdits(step, now)),
    text,
  );
  const suggestion = kana.match(NOT_HALF_WIDTH) ? undefined : kana;
  return { cause: { code: 'not-half-width', characters: distinct(wide) }, suggestion };
};

/** The fallback that she chose comes after the width, and stays as she chose it. */
const fullWidthCheck: Check = (text, _, edits) => {
  const narrow = edits.some(({ kind }) => kind === 'fallback') ? null : text.match(NOT_FULL_WIDTH);
  return narrow ? { cause: { code: 'not-full-width', characters: distinct(narrow) } } : undefined;
};

function repertoireCheck({ holds }: Repertoire): Check {
  return (text) =>
    holds(text)
      ? undefined
      : { cause: { code: 'not-held', characters: distinct([...text].filter((one) => !holds(one))) } };
}

const NO_FAULTS: readonly Fault[] = [];

/** The checks on one column's final values, but for `Unique`, which spans rows. */
export class ColumnChecks {
  private constructor(
    private readonly isRequired: boolean,
    /** What is wrong with a text's length. */
    readonly lengthFault: (text: string) => Fault | undefined,
    private readonly others: readonly Check[],
    private readonly isLimited: boolean,
  ) {}

  static async create(spec: ColumnSpec, context: TableContext): Promise<ColumnChecks> {
    const { Pattern: pattern, Repertoire, Width } = spec;
    const others: Check[] = [];
    if (Width) others.push(Width === 'half' ? halfWidthCheck : fullWidthCheck);
    if (Repertoire) others.push(repertoireCheck(await context.repertoireOf(Repertoire)));
    if (spec.Min !== undefined || spec.Max !== undefined) others.push(rangeCheck(spec));
    if (pattern !== undefined) {
      const matches = await compilePattern(pattern);
      others.push((text) => (matches(text) ? undefined : { cause: { code: 'not-pattern', pattern } }));
    }
    const isLimited = Math.min(spec.MaxBytes ?? Infinity, spec.MaxLength ?? Infinity) < Infinity;
    return new ColumnChecks(spec.Required ?? false, limitCheck(spec, context), others, isLimited);
  }

  /** For a value that is not blank, and that no fallback has changed. */
  passes(text: string, order: Shaped['order']): boolean {
    if (this.others.length > 0 && this.others.some((check) => check(text, order, NO_EDITS))) return false;
    return !this.isLimited || !this.lengthFault(text);
  }

  faultsOf(shaped: Shaped): readonly Fault[] {
    const { text } = shaped.value;
    // A value that could not be read has no final form to check, but one that lacks a character has a length.
    if (shaped.fault && !['not-held', 'unknown-gaiji'].includes(shaped.fault.cause.code))
      return [shaped.fault];
    if (this.isRequired && text.trim() === '') return [{ cause: { code: 'empty' } }];
    if (text === '') return NO_FAULTS;
    const tooLong = this.lengthFault(text);
    if (shaped.fault) return tooLong ? [shaped.fault, tooLong] : [shaped.fault];
    let faults = tooLong ? [tooLong] : NO_FAULTS;
    for (const check of this.others) {
      const fault = check(text, shaped.order, shaped.value.edits);
      if (fault) faults = [...faults, fault];
    }
    return faults;
  }
}
