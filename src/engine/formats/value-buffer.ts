import { cutBetweenClusters } from '../text/clusters';
import { MAX_VALUE_BYTES, valueTooLong } from '../replace/stages';
import type { FormatContext } from './format';

const PIECE_UNITS = 1 << 16;
/** Enough of what follows a cut to see whether a cluster goes on. */
const LOOKAHEAD_UNITS = 2;

function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}

/**
 * Gathers one field or line across chunks. A long one leaves in pieces, cut at places that do not
 * depend on the chunks, unless the stages must see it whole.
 */
export class ValueBuffer {
  /** Whether a piece of the present value has already left. */
  wasCut = false;
  private text = '';
  private bytes = 0;

  private readonly onPiece: ((piece: string) => void) | undefined;

  constructor(
    private readonly context: FormatContext,
    onPiece: (piece: string) => void,
  ) {
    this.onPiece = context.stages.needsWholeValues ? undefined : onPiece;
  }

  get isEmpty(): boolean {
    return this.text === '' && !this.wasCut;
  }

  append(more: string): void {
    this.text += more;
    if (this.text.length <= PIECE_UNITS + LOOKAHEAD_UNITS) return;
    if (!this.onPiece) {
      this.bytes += utf8Length(this.bytes === 0 ? this.text : more);
      if (this.bytes > MAX_VALUE_BYTES) throw valueTooLong(this.context.recorder.position.line);
      return;
    }
    while (this.text.length > PIECE_UNITS + LOOKAHEAD_UNITS) {
      const cut = cutBetweenClusters(this.text, PIECE_UNITS);
      this.onPiece(this.text.slice(0, cut));
      this.text = this.text.slice(cut);
      this.wasCut = true;
    }
  }

  /** The value, or its last piece. */
  take(): string {
    const { text } = this;
    this.text = '';
    this.bytes = 0;
    this.wasCut = false;
    return text;
  }
}
