import type { ConvertOptions } from '../options';
import type { Edit } from '../text/edits';
import { type Place, Position, withLineEnds } from '../text/position';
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
const same = (text: string): string => text;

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

  constructor(
    private readonly setup: RecorderSetup,
    private readonly newline: ConvertOptions['newline'],
  ) {}

  /** `written` is the same text, escaped as the output needs it. */
  keep(text: string, written = text): void {
    if (text === '') return;
    const { position, setup } = this;
    setup.excerpts?.text(text, position.line);
    if (written === text && setup.file.queuePlain(text)) {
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
  write(
    value: string,
    edits: readonly Edit[],
    { input = same, output = same }: Escaping = NO_ESCAPING,
  ): void {
    let cursor = 0;
    for (const edit of edits) {
      const kept = value.slice(cursor, edit.start);
      this.keep(input(kept), output(kept));
      const before = input(value.slice(edit.start, edit.end));
      const { line, column } = this.position;
      const place = { line, column, field: this.fieldName() };
      writeChange(this.setup, place, before, withLineEnds(output(edit.after), this.newline), edit, value);
      this.position.advance(before);
      cursor = edit.end;
    }
    const rest = cursor === 0 ? value : value.slice(cursor);
    this.keep(input(rest), output(rest));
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
): void {
  const outputOffset = file.boundary();
  ledger.countGaiji(file.queueReplacement(after), line);
  const outputLength = file.boundary() - outputOffset;
  const change: Change = { line, column, field, kind, before, after, reason, outputOffset, outputLength };
  ledger.record(change, value, start, end);
  file.log?.add(change);
  excerpts?.change(change);
}
