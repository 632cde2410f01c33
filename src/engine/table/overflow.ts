import { splitGraphemes } from 'unicode-segmenter/grapheme';
import type { ColumnSpec } from '../text/table-spec';
import { DASHES } from './types/type';

const KANJI_NUMBER = '[〇一二三四五六七八九十百千]+';
const COUNTER = '(?:丁目|番地|番|号室|号)';
const NUMBER = `(?:[0-9０-９]+${COUNTER}?|${KANJI_NUMBER}${COUNTER})`;
/** A house number such as 4-2-8 or 四丁目2番8号, or a fallback's marker. */
const UNBREAKABLE = new RegExp(`\\[U\\+[0-9A-F]+\\]|${NUMBER}(?:[${DASHES}のノ]?${NUMBER})*`, 'g');

/**
 * Where a text that does not fit is broken: what stays ends at `end`, and what moves starts at `start`. Between
 * the two are only spaces. Undefined if nothing could stay.
 */
export function breakOf(
  text: string,
  fits: (text: string) => boolean,
): { end: number; start: number } | undefined {
  let end = 0;
  for (const cluster of splitGraphemes(text)) {
    if (!fits(text.slice(0, end + cluster.length))) break;
    end += cluster.length;
  }
  const space = Math.max(text.lastIndexOf(' ', end), text.lastIndexOf('\u3000', end));
  const kept = text.slice(0, Math.max(space, 0)).trimEnd().length;
  if (kept > 0) return { end: kept, start: text.length - text.slice(space).trimStart().length };
  for (const { 0: whole, index } of text.matchAll(UNBREAKABLE)) {
    if (index >= end) break;
    if (index + whole.length > end) end = index;
  }
  return text.slice(0, end).trim() === '' ? undefined : { end, start: end };
}

/** The indexes of the columns with an `Overflow`, each before the one that it runs into. A cycle is left out. */
export function overflowOrder(columns: readonly ColumnSpec[]): number[] {
  const indexes = new Map(columns.map(({ Name }, index) => [Name, index]));
  const targets = columns.map(({ Overflow }) => (Overflow === undefined ? undefined : indexes.get(Overflow)));
  const feeders = columns.map(() => 0);
  for (const target of targets) if (target !== undefined) feeders[target]++;
  const order = [...columns.keys()].filter((index) => feeders[index] === 0);
  for (const index of order) {
    const target = targets[index];
    if (target !== undefined && --feeders[target] === 0) order.push(target);
  }
  return order.filter((index) => targets[index] !== undefined);
}
