/**
 * Some programs give up two bytes for an invalid code, even if the second is a delimiter or a closing
 * quote. This puts one back where the shape of the record leaves no other choice.
 */
import { endsInQuotes, isStrictlyQuoted } from '../../csv/quoting';
import { parseCsv } from '../../csv/rows';
import { GAP, GREEDY_GAP } from './readability';

/** A value of a block, and what it becomes. */
export interface Patch {
  start: number;
  before: string;
  after: string;
  /** What was put back after a gap. */
  putBack: Set<'delimiter' | 'quote'>;
  /** Whether its record has too few or too many fields, and it is not clear where. */
  shiftsColumns: boolean;
}

/** A gap after which something may be missing. */
interface Spot {
  patch: Patch;
  /** The text up to the next spot or the end of the line. */
  following: string;
  missing: string;
}

/** These bound the work on one line. */
const MAX_SPOTS = 8;
const MAX_QUOTED_SPOTS = 100;
const SAMPLE_LINES = 100;

export class SwallowedSeparators {
  /** How many fields a record has. */
  private width: number | undefined;

  constructor(private readonly delimiter: string) {}

  /** Amends the patches of a block of whole lines. */
  putBack(block: string, patches: readonly Patch[]): void {
    if (!patches.some(({ after }) => after.includes(GREEDY_GAP))) return;
    const lines = linesOf(block, patches);
    this.width = this.usualWidth(lines) ?? this.width;
    let isInQuotes = false;
    for (const [index, line] of lines.entries()) {
      if (!isInQuotes && line.spots.length > 0) {
        this.closeQuotes(line, lines[index + 1]);
        this.addDelimiters(line);
        applySpots(line.spots);
      }
      const text = textOf(line);
      // A quote that is open because an unmended value lost its end must not spoil the next line too.
      if (text.includes(`・${this.delimiter}`)) isInQuotes = false;
      else if (isInQuotes || !this.isWellFormed(text))
        isInQuotes = endsInQuotes(isInQuotes ? `"${text}` : text, this.delimiter);
    }
  }

  private widthOf(text: string): number {
    return parseCsv(text, this.delimiter)[0]?.cells.length ?? 0;
  }

  private isWellFormed(text: string): boolean {
    return isStrictlyQuoted(text, this.delimiter);
  }

  private usualWidth(lines: readonly Line[]): number | undefined {
    const counts = new Map<number, number>();
    const intact = lines
      .filter(({ head, spots }) => spots.length === 0 && head !== '')
      .slice(0, SAMPLE_LINES);
    for (const { head } of intact) {
      const width = this.isWellFormed(head) ? this.widthOf(head) : 0;
      if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
  }

  private closeQuotes(line: Line, next: Line | undefined): void {
    const { delimiter } = this;
    if (line.spots.length > MAX_QUOTED_SPOTS || this.isWellFormed(textOf(line))) return;
    // A value with a line break leaves its quote open by right.
    const below = next ? textOf(next) : '';
    const beforeQuote = below.split('"', 1)[0];
    const goesOn =
      beforeQuote === below
        ? below !== '' && !below.includes(delimiter)
        : beforeQuote !== '' && !beforeQuote.endsWith(delimiter);
    for (const [index, spot] of line.spots.entries()) {
      const soFar = textOf({ head: line.head, spots: line.spots.slice(0, index) });
      const rest = textOf({ head: spot.following, spots: line.spots.slice(index + 1) });
      const isOpen = (soFar.split('"').length & 1) === 0;
      if (!isOpen || (rest !== '' && !rest.startsWith(delimiter))) continue;
      const quote = rest.indexOf('"');
      if (quote < 0 ? !goesOn : rest[quote - 1] === delimiter || rest[quote - 1] === GAP) spot.missing = '"';
    }
  }

  private addDelimiters(line: Line): void {
    const { delimiter, width } = this;
    const text = textOf(line);
    if (width === undefined || endsInQuotes(text, delimiter)) return;
    const hasWidth = this.widthOf(text) === width;
    if (hasWidth && this.isWellFormed(text)) return;
    // At the end of a line, or where U+FFFD stands before a delimiter, nothing says that a field is missing.
    const spots = line.spots.filter(
      (spot) =>
        spot.missing === '' &&
        (spot.following !== '' || spot !== line.spots.at(-1)) &&
        !(spot.following.startsWith(delimiter) && spot.patch.before.includes(GAP)),
    );
    const choose = (chosen: number): void =>
      spots.forEach((spot, index) => (spot.missing = (chosen >> index) & 1 ? delimiter : ''));
    const choices = Array.from(
      { length: spots.length > MAX_SPOTS ? 0 : 1 << spots.length },
      (_, bits) => bits,
    );
    const fits = choices.filter((chosen) => {
      choose(chosen);
      const candidate = textOf(line);
      return this.isWellFormed(candidate) && this.widthOf(candidate) === width;
    });
    // A gap inside quotes makes no difference to the width, so the one answer is part of all others that fit.
    const isCertain = fits.length > 0 && fits.every((chosen) => (chosen & fits[0]) === fits[0]);
    choose(isCertain ? fits[0] : 0);
    if (!isCertain && !hasWidth) line.spots[0].patch.shiftsColumns = true;
  }
}

/** A mended line, in pieces. `head` is the text up to the first spot. */
interface Line {
  head: string;
  spots: Spot[];
}

function textOf({ head, spots }: Line): string {
  return spots.reduce((text, { missing, following }) => text + GAP + missing + following, head);
}

function linesOf(block: string, patches: readonly Patch[]): Line[] {
  const lines: Line[] = [{ head: '', spots: [] }];
  const append = (text: string): void => {
    const line = lines.at(-1)!;
    if (line.spots.length === 0) line.head += text;
    else line.spots.at(-1)!.following += text;
  };
  const keep = (text: string): void =>
    text
      .split(/\r\n?|\n/)
      .forEach((part, index) => (index === 0 ? append(part) : lines.push({ head: part, spots: [] })));
  let at = 0;
  for (const patch of patches) {
    keep(block.slice(at, patch.start));
    const [first, ...others] = patch.after.split(GREEDY_GAP);
    append(first);
    for (const following of others) lines.at(-1)!.spots.push({ patch, following, missing: '' });
    at = patch.start + patch.before.length;
  }
  keep(block.slice(at));
  return lines;
}

function applySpots(spots: readonly Spot[]): void {
  if (spots.every(({ missing }) => missing === '')) return;
  for (const { patch, missing } of spots) {
    patch.after = patch.after.replace(GREEDY_GAP, () => GAP + missing);
    if (missing !== '') patch.putBack.add(missing === '"' ? 'quote' : 'delimiter');
  }
}
