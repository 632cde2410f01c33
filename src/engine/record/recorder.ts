import { hasInvalidBytes } from '../text/strings';
import type { Edit } from '../text/edits';
import type { ExcerptBuilder } from './excerpts';
import type { ConvertOptions } from '../options';
import type { Output } from './output';
import { CR, LF, Position } from '../text/position';
import type { Change } from './report';
import { Summary } from './summary';

const PENDING_UNITS = 1 << 12;

/** How a piece of a value is written in each file, if not as it is. */
interface Escaping {
  input?: ((text: string) => string) | undefined;
  output?: ((text: string) => string) | undefined;
}

const NO_ESCAPING: Escaping = {};
const same = (text: string): string => text;

export interface RecorderSetup {
  output: Output;
  newline: ConvertOptions['newline'];
  excerpts: ExcerptBuilder | undefined;
  onChange(change: Change): void;
}

/**
 * The careful path's only way to the output. Input text is either kept or replaced, and whatever is
 * replaced is reported: that is what makes "no change without a record" hold.
 */
export class Recorder {
  readonly position = new Position();
  readonly summary = new Summary();
  /** The private-use characters that were kept. */
  readonly gaiji = { count: 0, line: 0 };
  /** Names the field that is being written. */
  fieldName: () => string = () => '';
  private pending = new Uint16Array(PENDING_UNITS);
  private pendingLength = 0;

  constructor(private readonly setup: RecorderSetup) {}

  /** `written` is the same text, escaped as the output needs it. */
  keep(text: string, written = text): void {
    if (text === '') return;
    this.setup.excerpts?.text(text, this.position.line);
    if (written === text && this.queuePlain(text)) return;
    this.queue(written, this.position.afterCr);
    this.position.advance(text);
  }

  /** Passes input that is only layout, when the output has another. */
  skip(text: string): void {
    this.keep(text, '');
  }

  /** Writes the output's own layout, outside any shift state. */
  insert(text: string): void {
    this.encodePending();
    this.setup.output.endShift();
    this.queue(text, false);
  }

  /** Ends a record that has no line end in the input. */
  insertLineEnd(): void {
    this.setup.excerpts?.endRecord();
    this.insert('\r\n');
  }

  /** Keeps the CR or LF that ends a record. */
  keepLineEnd(text: string): void {
    const { excerpts } = this.setup;
    if (text !== '\n' || !this.position.afterCr) excerpts?.text('', this.position.line);
    excerpts?.endRecord();
    this.queue(text, this.position.afterCr);
    this.position.advance(text);
    this.encodePending();
  }

  /** Writes `value` with its edits. */
  write(
    value: string,
    edits: readonly Edit[],
    { input = same, output = same }: Escaping = NO_ESCAPING,
  ): void {
    let cursor = 0;
    for (const edit of edits) {
      const kept = value.slice(cursor, edit.start);
      this.keep(input(kept), output(kept));
      const change = this.replace(input(value.slice(edit.start, edit.end)), output(edit.after), edit);
      this.summary.add(change, value, edit.start, edit.end);
      cursor = edit.end;
    }
    const rest = cursor === 0 ? value : value.slice(cursor);
    this.keep(input(rest), output(rest));
  }

  end(): void {
    this.setup.excerpts?.endRecord();
    this.encodePending();
  }

  private replace(before: string, replacement: string, { kind, reason }: Edit): Change {
    const { output, newline } = this.setup;
    const after =
      newline === 'keep' ? replacement : replacement.replace(/\r\n?|\n/g, newline === 'lf' ? '\n' : '\r\n');
    this.encodePending();
    const outputOffset = output.boundary();
    if (hasInvalidBytes(after)) output.writeText(after);
    else this.queue(after, false);
    this.encodePending();
    const { line, column } = this.position;
    const outputLength = output.boundary() - outputOffset;
    const change = {
      line,
      column,
      field: this.fieldName(),
      kind,
      before,
      after,
      reason,
      outputOffset,
      outputLength,
    };
    this.setup.onChange(change);
    this.setup.excerpts?.change(change);
    this.position.advance(before);
    return change;
  }

  /** Most fields have no line end, surrogate or gaiji, and need only this one pass. False for the others. */
  private queuePlain(text: string): boolean {
    this.reserve(text.length);
    const { pending, pendingLength, position } = this;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit <= CR || (unit >= 0xd800 && unit <= 0xf8ff)) return false;
      pending[pendingLength + i] = unit;
    }
    position.column += text.length;
    position.afterCr = false;
    this.pendingLength += text.length;
    if (this.pendingLength >= PENDING_UNITS) this.encodePending();
    return true;
  }

  private queue(text: string, afterCr: boolean): void {
    this.reserve(text.length * 2);
    const { pending } = this;
    const rewritesNewlines = this.setup.newline !== 'keep';
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (rewritesNewlines && (unit === CR || unit === LF)) {
        if (unit === CR || !(i === 0 ? afterCr : text.charCodeAt(i - 1) === CR)) this.queueNewline();
        continue;
      }
      if (unit >= 0xe000 && unit <= 0xf8ff && this.gaiji.count++ === 0) this.gaiji.line = this.position.line;
      pending[this.pendingLength++] = unit;
    }
    if (this.pendingLength >= PENDING_UNITS) this.encodePending();
  }

  private queueNewline(): void {
    if (this.setup.newline === 'crlf') this.pending[this.pendingLength++] = CR;
    this.pending[this.pendingLength++] = LF;
  }

  private reserve(units: number): void {
    if (this.pendingLength + units <= this.pending.length) return;
    const larger = new Uint16Array(this.pendingLength + units + PENDING_UNITS);
    larger.set(this.pending.subarray(0, this.pendingLength));
    this.pending = larger;
  }

  private encodePending(): void {
    if (this.pendingLength === 0) return;
    this.setup.output.writeUnits(this.pending, 0, this.pendingLength);
    this.pendingLength = 0;
  }
}
