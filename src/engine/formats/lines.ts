import type { Format, FormatContext } from './format';
import { ValueBuffer } from './value-buffer';

const LINE_END = /[\r\n]/g;

/** Plain text: each line, without its line end, is one value. */
export class LineFormat implements Format {
  private readonly line: ValueBuffer;

  constructor(private readonly context: FormatContext) {
    this.line = new ValueBuffer(context, (piece) => this.convert(piece, false));
  }

  get mayCopyLines(): boolean {
    return this.line.isEmpty;
  }

  get fieldToCopy(): number {
    return Number(this.line.isEmpty);
  }

  write(text: string): void {
    let start = 0;
    for (LINE_END.lastIndex = 0; LINE_END.test(text); LINE_END.lastIndex = start) {
      const i = LINE_END.lastIndex - 1;
      this.line.append(text.slice(start, i));
      this.end();
      this.context.recorder.keepLineEnd(text[i]);
      start = i + 1;
    }
    this.line.append(text.slice(start));
  }

  end(): void {
    const whole = !this.line.wasCut;
    this.convert(this.line.take(), whole);
  }

  private convert(value: string, whole: boolean): void {
    if (value === '') return;
    const { stages, recorder } = this.context;
    recorder.write(value, stages.run(value, { whole, line: recorder.position.line }));
  }
}
