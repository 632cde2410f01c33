import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import type { ConvertOptions } from '../options';
import { Output } from '../record/output';
import { Position } from '../text/position';
import { Repertoire } from '../replace/repertoire';
import type { ByteSink } from '../io';
import { ProblemError } from '../problems/problem';
import { formatCodePoint, isInvalidByte } from '../text/strings';

/**
 * Writes a tool's text in an encoding, and refuses a character that the encoding lacks: only a conversion
 * may replace one. A byte that is marked as invalid is written as that byte.
 */
export class TextWriter {
  private readonly output: Output;
  private readonly repertoire: Repertoire;
  private readonly position = new Position();

  private constructor(codec: Codec, sink: ByteSink) {
    this.output = new Output(codec, sink);
    this.repertoire = new Repertoire(codec.info.name, {
      holds: (codePoint) => codec.holds(codePoint) || isInvalidByte(codePoint),
      sequences: codec.sequences,
    });
  }

  static async open(
    options: Pick<ConvertOptions, 'outputEncoding' | 'bom' | 'ebcdicNewline'>,
    sink: ByteSink,
  ): Promise<TextWriter> {
    const codec = await loadCodec(options.outputEncoding, options);
    const writer = new TextWriter(codec, sink);
    if (codec.info.writesBom && options.bom) writer.output.writeBom(codec.info);
    return writer;
  }

  write(text: string): void {
    const unheld = this.repertoire.firstUnheld(text, 0);
    this.position.advance(unheld < 0 ? text : text.slice(0, unheld));
    if (unheld >= 0) {
      const { line, column } = this.position;
      const character = formatCodePoint(text.codePointAt(unheld)!);
      throw new ProblemError({
        code: 'character-not-held',
        character,
        line,
        column,
        encoding: this.repertoire.name,
      });
    }
    this.output.writeText(text);
  }

  /** The offset in the output at which the text so far ends and the next begins. */
  boundary(): number {
    return this.output.boundary();
  }

  /** Returns how many bytes were written in all. */
  end(): number {
    this.output.endShift();
    this.output.flush();
    return this.output.offset;
  }
}
