/** How a table's row becomes several lines on a phone. */
import { signal } from '@preact/signals';

const PHONE = matchMedia('(max-width: 599px)');
/** What a phone's line has room for, by the columns' widths. */
const PHONE_LINE_WIDTH = 364;
/** The lines of a wrapped row are divided into this many parts. */
export const PHONE_TRACKS = 60;

export const isPhone = signal(PHONE.matches);
PHONE.addEventListener('change', ({ matches }) => (isPhone.value = matches));

/** Fills lines with columns, and gives how many tracks each column takes of its line. */
export function wrapColumns(widths: readonly number[]): { spans: number[]; lineCount: number } {
  const lines: number[][] = [];
  for (const width of widths) {
    const line = lines.at(-1);
    if (line && sum(line) + width <= PHONE_LINE_WIDTH) line.push(width);
    else lines.push([width]);
  }
  const spans = lines.flatMap((line) => {
    const edge = (index: number): number =>
      Math.round((PHONE_TRACKS * sum(line.slice(0, index))) / sum(line));
    return line.map((_, index) => edge(index + 1) - edge(index));
  });
  return { spans, lineCount: lines.length };
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
