import type { ConvertOptions } from '../options';
import type { Edit } from '../text/edits';
import { type Place, Position, withLineEnds } from '../text/position';
import { sliceShared } from '../text/strings';
import type { ExcerptBuilder } from './excerpts';
import type { Ledger } from './ledger';
import type { LoggedOutput } from './logged-output';
import type { Change } from './report';

/** How a piece of a value is written in each file, if not as it is. */
export interface Escaping {
  input?: ((text: string) => string) | undefined;
  output?: ((text: string) => string) | undefined;
}

const NO_ESCAPING: Escaping = {};

export interface RecorderSetup {
  file: LoggedOutput;
  ledger: Ledger;
  excerpts: ExcerptBuilder | undefined;
}

/**
 * The only way to the output for text that is edited in place. Input text is either kept or replaced, and
 * whatever is replaced is reported: that is what makes "no change without a record" hold.
 */
export class Recorder {
  readonly position = new Position();
  /** Names the field that is being written. */
  fieldName: () => string = () => '';
  /** Hears of each change that `write` makes. */
  onWritten: ((change: Change) => void) | undefined;

  constructor(
    private readonly setup: RecorderSetup,
    private readonly newline: ConvertOptions['newline'],
  ) {}

  /** `written` is the same text, escaped as the output needs it. */
  keep(text: string, written = text): void {
    if (text === '') return;
    const { position, setup } = this;
    setup.excerpts?.text(text, position.line);
    if (written === text && setup.file.writePlain(text)) {
      position.column += text.length;
      position.afterCr = false;
    } else {
      this.queue(written);
      position.advance(text);
    }
  }

  /** Keeps the CR or LF that ends a record. */
  keepLineEnd(text: string): void {
    const { excerpts, file } = this.setup;
    if (text !== '\n' || !this.position.afterCr) excerpts?.text('', this.position.line);
    excerpts?.endRecord();
    this.queue(text);
    this.position.advance(text);
    file.encodePending();
  }

  /** Writes `value` with its edits. */
  write(value: string, edits: readonly Edit[], { input, output }: Escaping = NO_ESCAPING): void {
    const { position, setup } = this;
    const field = edits.length > 0 ? this.fieldName() : '';
    let cursor = 0;
    for (const edit of edits) {
      if (edit.start > cursor) this.keepEscaped(value.slice(cursor, edit.start), input, output);
      const replaced = sliceShared(value, edit.start, edit.end);
      const before = input ? input(replaced) : replaced;
      const after = withLineEnds(output ? output(edit.after) : edit.after, this.newline);
      const change = writeChange(
        setup,
        { line: position.line, column: position.column, field },
        before,
        after,
        edit,
        value,
      );
      this.onWritten?.(change);
      position.advance(before);
      cursor = edit.end;
    }
    if (cursor < value.length) this.keepEscaped(cursor === 0 ? value : value.slice(cursor), input, output);
  }

  /** Records a change that `write` has made before, and the fast path has made again. */
  repeat(change: Change): void {
    this.setup.ledger.record(change, '', 0, 0);
    this.setup.file.log?.add(change);
  }

  private keepEscaped(text: string, input: Escaping['input'], output: Escaping['output']): void {
    this.keep(input ? input(text) : text, output ? output(text) : text);
  }

  private queue(text: string): void {
    const { newline, position, setup } = this;
    // The LF of a CRLF that came in two pieces was written with its CR.
    const rest = newline !== 'keep' && position.afterCr && text.startsWith('\n') ? text.slice(1) : text;
    setup.ledger.countGaiji(setup.file.queue(withLineEnds(rest, newline)), position.line);
  }
}

/** Writes what an edit of `value` puts in place of `before`, and records it. */
export function writeChange(
  { file, ledger, excerpts }: RecorderSetup,
  { line, column, field }: Place,
  before: string,
  after: string,
  { kind, reason, start, end }: Edit,
  value: string,
): Change {
  const outputOffset = file.boundary();
  ledger.countGaiji(file.queueReplacement(after), line);
  const outputLength = file.boundary() - outputOffset;
  const change: Change = { line, column, field, kind, before, after, reason, outputOffset, outputLength };
  ledger.record(change, value, start, end);
  file.log?.add(change);
  excerpts?.change(change);
  return change;
}
