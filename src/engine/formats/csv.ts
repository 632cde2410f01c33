import { LineTally } from '../csv/line-tally';
import { QuotingJudge } from '../csv/quoting-judge';
import { overflowFinding } from '../record/findings';
import { ProblemError } from '../problems/problem';
import { doubleQuotes, needsQuotes } from '../csv/cells';
import { type CsvEvents, CsvReader } from '../csv/reader';
import { applyEdits, type Edit, quoteEdit } from '../text/edits';
import { Fields, type TableSetup } from './fields';
import type { Format, FormatContext } from './format';
import { editsThatKeepColumns } from './unquotable';
import { ValueBuffer } from './value-buffer';

const QUOTED = { input: doubleQuotes, output: doubleQuotes };

/** What comes after a piece of a field. `nothing` is where an empty record would leave no line at all. */
type Next = 'piece' | 'field' | 'row' | 'nothing';

/** Edits CSV in place. Only values change, and a field gains quotes only when a change calls for them. */
export class CsvFormat implements Format, CsvEvents {
  private readonly reader: CsvReader;
  private readonly value: ValueBuffer;
  private readonly fields: Fields;
  /** The field so far, if it has a byte limit. */
  private measured: { line: number; value: string; bytes: number } | undefined;
  private readonly judge: QuotingJudge;
  private readonly withheld = new LineTally('change-withheld');
  /** `tail` is what follows a closing quote. */
  private part: 'bare' | 'quoted' | 'tail' = 'bare';
  /** The quoted part waits until its tail is known. */
  private closed: { isWhole: boolean; text: string } | undefined;
  private hasTwoReadings = false;
  /** Whether we opened a quote of our own in this field. */
  private addedQuote = false;
  private quoteLine = 0;

  constructor(
    private readonly context: FormatContext,
    private readonly setup: TableSetup,
  ) {
    this.reader = new CsvReader(setup.delimiter, this, setup.quotes);
    this.value = new ValueBuffer(context, (piece) => this.convert(piece, !this.value.wasCut, 'piece'));
    this.fields = new Fields(context, setup);
    this.judge = new QuotingJudge(setup.delimiter, setup.columns.usualWidth);
  }

  get mayCopyLines(): boolean {
    const atLineStart = this.context.recorder.position.column === 1 && this.reader.endMark === '';
    return atLineStart && this.atRecordStart;
  }

  get fieldToCopy(): number {
    const atFieldStart = this.part === 'bare' && this.value.isEmpty && this.reader.endMark === '';
    return atFieldStart && this.judge.isAtRest ? this.fields.field : 0;
  }

  private get atRecordStart(): boolean {
    return this.fields.field === 1 && this.part === 'bare' && this.value.isEmpty;
  }

  copied(records: number, field: number): void {
    this.fields.record += records;
    this.fields.field = field;
    this.reader.resume(field === 1);
  }

  write(text: string): void {
    this.reader.write(text);
  }

  end(): void {
    const { context, reader } = this;
    const isClosed = reader.end();
    this.hasTwoReadings ||= !isClosed;
    this.endField('nothing');
    this.judge.endRow(this.fields.field);
    for (const mark of reader.endMark) this.joinMark(mark);
    // Where columns do not matter, the kernel copies irregular lines unseen.
    const { edited, byteLimits } = this.setup.columns;
    if (context.stages.needsWholeValues || edited || byteLimits.size > 0)
      this.judge.warnings().forEach((warning) => context.warn(warning));
    this.withheld.warnings().forEach((warning) => context.warn(warning));
    if (!isClosed) context.warn({ code: 'unclosed-quote', line: this.quoteLine });
  }

  /** It stays or goes: any text in its place would keep a quote after it from opening the field. */
  joinMark(character: string): void {
    const edits = this.fields.edits(character, false);
    const dropped = (edit: Edit): Edit =>
      edit.after === ''
        ? edit
        : { start: 0, end: 1, after: '', kind: 'cleanup', reason: 'mark between files' };
    this.context.recorder.write(character, edits.slice(0, 1).map(dropped));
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
    this.closed = { isWhole: !this.value.wasCut, text: this.value.take() };
    this.part = 'tail';
  }

  delimiter(): void {
    this.endField('field');
    this.context.recorder.keep(this.setup.delimiter);
    this.fields.field++;
  }

  lineEnd(character: string): void {
    const { recorder } = this.context;
    const joinsCr = character === '\n' && recorder.position.afterCr;
    if (!joinsCr || !this.atRecordStart) {
      this.endField(joinsCr ? 'nothing' : 'row');
      this.judge.endRow(this.fields.field);
      this.fields.nextRecord();
    }
    recorder.keepLineEnd(character);
  }

  private endField(next: Next): void {
    const isFirstPiece = !this.value.wasCut;
    this.convert(this.value.take(), isFirstPiece, next);
    if (this.addedQuote) this.context.recorder.write('', [quoteEdit(0, 0, '"')]);
    this.addedQuote = this.hasTwoReadings = false;
    this.part = 'bare';
    const { measured, fields } = this;
    if (measured && measured.bytes > fields.byteLimit!)
      this.context.find(
        overflowFinding({ ...measured, field: String(fields.field), limit: fields.byteLimit! }),
      );
    this.measured = undefined;
  }

  private convert(value: string, isFirstPiece: boolean, next: Next): void {
    const { recorder } = this.context;
    const { part, closed, fields } = this;
    const { line } = recorder.position;
    const { quotes = true } = this.setup;
    this.hasTwoReadings ||=
      quotes &&
      this.judge.hasTwoReadings({
        line: part === 'bare' ? line : this.quoteLine,
        field: fields.field,
        quoted: part === 'quoted' ? value : closed?.text,
        bare: part === 'quoted' ? '' : value,
      });
    const whole = isFirstPiece && next !== 'piece';
    if (part === 'quoted') return this.writeQuoted(value, whole);
    if (closed) {
      this.writeQuoted(closed.text, closed.isWhole && value.trim() === '');
      recorder.keep('"');
      this.closed = undefined;
    }
    if (value === '') return;

    let edits = fields.edits(value, whole && part === 'bare');
    if (edits.length > 0 && !this.addedQuote) {
      if (!quotes || part === 'tail' || this.hasTwoReadings) {
        edits = this.withoutQuoting(value, edits, false, quotes && isFirstPiece);
      } else if (this.callsForQuotes(value, edits, isFirstPiece, next)) {
        if (!isFirstPiece) throw new ProblemError({ code: 'too-long-to-quote', line, field: fields.field });
        recorder.write('', [quoteEdit(0, 0, '"')]);
        this.addedQuote = true;
      }
    }
    this.measure(value, edits);
    recorder.write(value, this.addedQuote ? withQuotesDoubled(value, edits) : edits);
  }

  private writeQuoted(value: string, whole: boolean): void {
    let edits = this.fields.edits(value, whole);
    if (this.hasTwoReadings && edits.length > 0) edits = this.withoutQuoting(value, edits, true, false);
    this.measure(value, edits);
    this.context.recorder.write(value, edits, QUOTED);
  }

  private measure(value: string, edits: readonly Edit[]): void {
    if (value === '' || this.fields.byteLimit === undefined) return;
    const { line } = this.context.recorder.position;
    (this.measured ??= { line, value, bytes: 0 }).bytes += this.context.measure(applyEdits(value, edits));
  }

  private withoutQuoting(
    text: string,
    edits: readonly Edit[],
    inQuotes: boolean,
    mustNotStartWithQuote: boolean,
  ): readonly Edit[] {
    const { stages, recorder } = this.context;
    const { line } = recorder.position;
    const fit = (piece: string): readonly Edit[] => stages.run(piece, { whole: false, line, fitOnly: true });
    const {
      hasTwoReadings,
      setup: { delimiter },
    } = this;
    const allowed = editsThatKeepColumns(
      { text, delimiter, inQuotes, mustNotStartWithQuote, hasTwoReadings, fit },
      edits,
    );
    if (applyEdits(text, allowed) !== applyEdits(text, edits)) this.withheld.add(line);
    return allowed;
  }

  private callsForQuotes(value: string, edits: readonly Edit[], atStart: boolean, next: Next): boolean {
    if (edits.some((edit) => needsQuotes(edit.after, this.setup.delimiter))) return true;
    if (!atStart || edits[0].start > 0 || edits[0].after !== '') return false;
    const result = applyEdits(value, edits);
    if (result !== '' || this.fields.field > 1) return result.startsWith('"');
    // Readers skip an empty line. Among rows of several fields, a line of spaces was no row before either.
    return (
      next === 'nothing' || (next === 'row' && (value.trim() !== '' || this.setup.columns.usualWidth() === 1))
    );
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
