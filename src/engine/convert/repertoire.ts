import type { Codec } from '../codecs/codec';
import { isHighSurrogate } from '../text';

/** The characters that the output can hold: those that read back from it as themselves. */
export class Repertoire {
  /** 1 for each BMP code point that is held. */
  readonly bmp = new Uint8Array(0x10000);
  private readonly pairs: ReadonlySet<string>;

  constructor(private readonly limits: Pick<Codec, 'holds' | 'sequences'>) {
    for (let unit = 0; unit < 0x10000; unit++) this.bmp[unit] = limits.holds(unit) ? 1 : 0;
    this.pairs = new Set(limits.sequences);
  }

  readonly holds = (text: string): boolean => this.firstUnheld(text, 0) < 0;

  /** The index of the first code point from `start` that is not held, or -1. */
  firstUnheld(text: string, start: number): number {
    const { bmp } = this;
    for (let i = start; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (bmp[unit] === 1) continue;
      if (isHighSurrogate(unit)) {
        if (!this.limits.holds(text.codePointAt(i)!)) return i;
        i++;
      } else if (i === start || this.pairs.size === 0 || !this.pairs.has(text.slice(i - 1, i + 1))) {
        return i;
      }
    }
    return -1;
  }
}
