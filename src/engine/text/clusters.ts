import { countGraphemes, splitGraphemes } from 'unicode-segmenter/grapheme';
import { isHighSurrogate, isInvalidByte, isLowSurrogate } from './strings';

// Extended grapheme clusters (UAX #29) come from a library and not from Intl.Segmenter, whose Unicode
// version differs between hosts and would give different bytes in each.

const [UNKNOWN, NEVER_JOINS, MAY_JOIN] = [0, 1, 2];
const joining = new Uint8Array(0x110000);

/** Whether the code point joins no other code point of which this is also true. */
function standsAlone(codePoint: number): boolean {
  if (joining[codePoint] === UNKNOWN) {
    const character = String.fromCodePoint(codePoint);
    const alone = character !== '\r' && countGraphemes(`a${character}${character}a`) === 4;
    joining[codePoint] = alone ? NEVER_JOINS : MAY_JOIN;
  }
  return joining[codePoint] === NEVER_JOINS;
}

function previousIndex(text: string, index: number): number {
  const isPair = isLowSurrogate(text.charCodeAt(index - 1)) && isHighSurrogate(text.charCodeAt(index - 2));
  return index - (isPair ? 2 : 1);
}

function nextIndex(text: string, index: number): number {
  return index + (text.codePointAt(index)! > 0xffff ? 2 : 1);
}

/** Whether a cluster ends before `index` whatever lies further away. */
function isCertainBoundary(text: string, index: number): boolean {
  const before = text.codePointAt(previousIndex(text, index))!;
  const after = text.codePointAt(index)!;
  return isInvalidByte(before) || isInvalidByte(after) || (standsAlone(before) && standsAlone(after));
}

/** Finds the clusters around ascending positions of a text, segmenting only the stretches that need it. */
export class ClusterFinder {
  start = 0;
  end = 0;
  private stretch: Iterator<string> | undefined;
  private stretchEnd = 0;

  constructor(private readonly text: string) {}

  /** Sets `start` and `end` to the cluster that contains the code point at `index`. */
  moveTo(index: number): void {
    const { text } = this;
    if (index >= this.stretchEnd) {
      let start = index;
      while (start > this.stretchEnd && !isCertainBoundary(text, start)) start = previousIndex(text, start);
      let end = nextIndex(text, index);
      while (end < text.length && !isCertainBoundary(text, end)) end = nextIndex(text, end);
      this.stretchEnd = end;
      this.start = start;
      const isOneCodePoint = end === nextIndex(text, start);
      this.end = isOneCodePoint ? end : start;
      if (!isOneCodePoint) this.stretch = splitGraphemes(text.slice(start, end));
    }
    while (this.end <= index) {
      this.start = this.end;
      this.end += (this.stretch!.next().value as string).length;
    }
  }
}

/** Where to cut a long text, at `index` or just before, so that its clusters stay whole. */
export function cutBetweenClusters(text: string, index: number): number {
  const codePointStart = previousIndex(text, index + 1);
  const finder = new ClusterFinder(text);
  finder.moveTo(codePointStart);
  return finder.start || codePointStart;
}
