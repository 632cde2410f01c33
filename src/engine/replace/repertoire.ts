import type { Codec } from '../codecs/codec';
import { loadCodec } from '../codecs/load';
import { type ConvertOptions, namedRepertoire } from '../options';
import { JIS_TWINS } from '../rules/twins';
import { isHighSurrogate } from '../text/strings';
import { type Limits, LOAD_NAMED } from './named-repertoires';

/** The characters that the output can hold: those that read back from it as themselves. */
export class Repertoire {
  /** 1 for each BMP code point that is held. */
  readonly bmp = new Uint8Array(0x10000);
  private readonly pairs: ReadonlySet<string>;

  /** `name` says, in messages and in the log, what sets the limit. */
  constructor(
    readonly name: string,
    private readonly limits: Limits,
  ) {
    for (let unit = 0; unit < 0x10000; unit++) this.bmp[unit] = limits.holds(unit) ? 1 : 0;
    this.pairs = new Set(limits.sequences);
  }

  readonly holds = (text: string): boolean => this.firstUnheld(text, 0) < 0;

  /** The index of the first code point from `start` that is not held, or -1. */
  firstUnheld(text: string, start: number): number {
    const { bmp } = this;
    for (let i = start, { length } = text; i < length; i++) {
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

async function restriction({ repertoire, repertoireCharacters }: ConvertOptions): Promise<Limits> {
  if (repertoireCharacters === '') {
    const named = namedRepertoire(repertoire);
    return named ? LOAD_NAMED[named]() : loadCodec(repertoire);
  }
  const listed = new Set(
    Array.from(`${repertoireCharacters}\t\r\n`, (character) => character.codePointAt(0)!),
  );
  return { holds: (codePoint) => listed.has(codePoint), sequences: [] };
}

/** What the output encoding holds, within the restricted character set if the options name one. */
export async function loadRepertoire(output: Codec, options: ConvertOptions): Promise<Repertoire> {
  if (options.repertoire === '' && options.repertoireCharacters === '')
    return new Repertoire(output.info.name, output);
  const limit = await restriction(options);
  // cp932 limited to JIS X 0208 still has a wave dash, though the two call it by different code points.
  const standIns = new Set(
    JIS_TWINS.flatMap(([a, b]) => [a + b, b + a])
      .filter((pair) => limit.holds(pair.charCodeAt(0)) && !output.holds(pair.charCodeAt(0)))
      .map((pair) => pair.charCodeAt(1)),
  );
  const holdsSequence = (limits: Limits, text: string): boolean =>
    limits.sequences.includes(text) ||
    [...text].every((character) => limits.holds(character.codePointAt(0)!));
  return new Repertoire(`${output.info.name} (${options.repertoire || 'repertoire'})`, {
    holds: (codePoint) => output.holds(codePoint) && (limit.holds(codePoint) || standIns.has(codePoint)),
    sequences: [...output.sequences, ...limit.sequences].filter(
      (text) => holdsSequence(output, text) && holdsSequence(limit, text),
    ),
  });
}
