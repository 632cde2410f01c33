import { overflowFinding } from '../record/findings';
import { ProblemError } from '../problems/problem';
import { doubleQuotes, needsQuotes } from '../csv/cells';
import { type CsvEvents, CsvReader } from '../csv/reader';
import { applyEdits, type Edit, quoteEdit } from '../text/edits';
import { Fields, type TableSetup } from './fields';
import type { Format, FormatContext } from './format';
import { ValueBuffer } from './value-buffer';

const QUOTED = { input: doubleQuotes, output: doubleQuotes };

/** Edits CSV in place. Only values change, and a field gains quotes only when a change calls for them. */
export class CsvFormat implements Format, CsvEvents {
  private readonly reader: CsvReader;
  private readonly value: ValueBuffer;
  private readonly fields: Fields;
  /** The field so far, if it has a byte limit. */
  private measured: { line: number; value: string; bytes: number } | undefined;
  /** `tail` is what follows a closing quote. That quote is not written until the tail is known. */
  private part: 'bare' | 'quoted' | 'tail' = 'bare';
  /** Whether we opened a quote of our own in this field. */
  private addedQuote = false;
  private quoteLine = 0;

  constructor(
    private readonly context: FormatContext,
    private readonly setup: TableSetup,
  ) {
    this.reader = new CsvReader(setup.delimiter, this);
    this.value = new ValueBuffer(context, (piece) => this.convert(piece, !this.value.wasCut, false));
    this.fields = new Fields(context, setup);
  }

  get mayCopyLines(): boolean {
    return this.atRecordStart && this.setup.columns.byteLimits.size === 0;
  }

  private get atRecordStart(): boolean {
    return this.fields.field === 1 && this.part === 'bare' && this.value.isEmpty;
  }

  copiedLines(count: number): void {
    this.fields.record += count;
  }

  write(text: string): void {
    this.reader.write(text);
  }

  end(): void {
    if (!this.reader.end()) this.context.warn({ code: 'unclosed-quote', line: this.quoteLine });
    this.endField(true);
  }

  text(text: string): void {
    this.value.append(text);
  }

  openQuote(): void {
    this.quoteLine = this.context.recorder.position.line;
    this.context.recorder.keep('"');
    this.part = 'quoted';
  }

  closeQuote(): void {
    this.endValue(false);
    this.part = 'tail';
  }

  delimiter(): void {
    this.endField(false);
    this.context.recorder.keep(this.setup.delimiter);
    this.fields.field++;
  }

  lineEnd(character: string): void {
    const { recorder } = this.context;
    const joinsCr = character === '\n' && recorder.position.afterCr;
    if (!joinsCr || !this.atRecordStart) {
      this.endField(joinsCr);
      this.fields.nextRecord();
    }
    recorder.keepLineEnd(character);
  }

  private endField(vanishesIfEmpty: boolean): void {
    this.endValue(vanishesIfEmpty);
    const { measured, fields } = this;
    if (measured && measured.bytes > fields.byteLimit!)
      this.context.find(
        overflowFinding({ ...measured, field: String(fields.field), limit: fields.byteLimit! }),
      );
    this.measured = undefined;
  }

  /** `vanishesIfEmpty`: without text, this record would merge with a line end or the end of the file. */
  private endValue(vanishesIfEmpty: boolean): void {
    const isFirstPiece = !this.value.wasCut;
    this.convert(this.value.take(), isFirstPiece, true, vanishesIfEmpty && this.fields.field === 1);
    if (this.addedQuote) this.context.recorder.write('', [quoteEdit(0, 0, '"')]);
    this.addedQuote = false;
    this.part = 'bare';
  }

  private convert(value: string, isFirstPiece: boolean, isLastPiece: boolean, mustNotBeEmpty = false): void {
    const { recorder } = this.context;
    const { line } = recorder.position;
    const whole = isFirstPiece && isLastPiece && this.part !== 'tail';
    const edits = this.fields.edits(value, whole);
    if (value !== '' && this.fields.byteLimit !== undefined) {
      (this.measured ??= { line, value, bytes: 0 }).bytes += this.context.measure(applyEdits(value, edits));
    }
    if (this.part === 'quoted') return recorder.write(value, edits, QUOTED);

    if (
      !this.addedQuote &&
      edits.length > 0 &&
      this.callsForQuotes(value, edits, isFirstPiece, mustNotBeEmpty && whole)
    ) {
      if (!isFirstPiece)
        throw new ProblemError({ code: 'too-long-to-quote', line, field: this.fields.field });
      // A tail joins the quoted part before it, whose closing quote moves to the end.
      if (this.part === 'tail') recorder.write('"', [quoteEdit(0, 1, '')]);
      else recorder.write('', [quoteEdit(0, 0, '"')]);
      this.addedQuote = true;
    } else if (this.part === 'tail' && isFirstPiece) {
      recorder.keep('"');
    }
    recorder.write(value, this.addedQuote ? withQuotesDoubled(value, edits) : edits);
  }

  private callsForQuotes(
    value: string,
    edits: readonly Edit[],
    atStart: boolean,
    mustNotBeEmpty: boolean,
  ): boolean {
    if (edits.some((edit) => needsQuotes(edit.after, this.setup.delimiter))) return true;
    if (!atStart || edits[0].start > 0 || edits[0].after !== '') return false;
    const result = applyEdits(value, edits);
    return result.startsWith('"') || (mustNotBeEmpty && result === '');
  }
}

/** The edits for a value that had no quotes around it and now has. */
function withQuotesDoubled(value: string, edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  let quote = value.indexOf('"');
  const doubleUpTo = (end: number): void => {
    for (; quote >= 0 && quote < end; quote = value.indexOf('"', quote + 1))
      result.push(quoteEdit(quote, quote, '"'));
  };
  for (const edit of edits) {
    doubleUpTo(edit.start);
    result.push({ ...edit, after: doubleQuotes(edit.after) });
    if (quote >= 0 && quote < edit.end) quote = value.indexOf('"', edit.end);
  }
  doubleUpTo(value.length);
  return result;
}
