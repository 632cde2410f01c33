import { formatCodes } from '../../text/strings';
import type { LineQueue, Segment } from './line-queue';
import { spotsOf } from './spots';

/** One file's side of a difference. */
export interface Stretch {
  line: number;
  column: number;
  /** What differs, with a line end as LF. Empty where only the other file has something. */
  text: string;
  codes: string;
  /** Whether `text` is only the start of what differs. */
  shortened: boolean;
  /** A little of the line on either side. */
  before: string;
  after: string;
}

/** A line has one for each place that differs. A side is null where the line is in the other file only. */
export interface Difference {
  a: Stretch | null;
  b: Stretch | null;
}

const MAX_LISTED_LINES = 100;
const SHOWN_CHARACTERS = 24;
const CONTEXT_CHARACTERS = 12;
/** After a longer run of added or removed lines, the files may not be brought back in step. */
const LOOKAHEAD_LINES = 2000;

function stretchOf({ line, column }: Segment, characters: string[], [start, end]: number[]): Stretch {
  const text = characters.slice(start, Math.min(end, start + SHOWN_CHARACTERS)).join('');
  return {
    line,
    column: column + start,
    text,
    codes: formatCodes(text),
    shortened: end - start > SHOWN_CHARACTERS,
    before: characters.slice(Math.max(0, start - CONTEXT_CHARACTERS), start).join(''),
    after: characters
      .slice(end, end + CONTEXT_CHARACTERS)
      .join('')
      .replace('\n', ''),
  };
}

function differencesOf(a: Segment | undefined, b: Segment | undefined): Difference[] {
  const [left, right] = [[...(a?.text ?? '')], [...(b?.text ?? '')]];
  const spots = spotsOf(left, right);
  // After an added character, two long lines are cut at different places, which is no difference of theirs.
  const last = spots.at(-1)!;
  if (spots.length > 1 && (a?.isCut || b?.isCut) && last.a[1] === left.length) spots.pop();
  return spots.map((spot) => ({
    a: a ? stretchOf(a, left, spot.a) : null,
    b: b ? stretchOf(b, right, spot.b) : null,
  }));
}

/** How many segments of each queue come before the nearest that both have. */
function distanceToSharedLine(a: LineQueue, b: LineQueue): [number, number] {
  const seenInA = new Map<string | undefined, number>();
  const seenInB = new Map<string | undefined, number>();
  const reach = Math.min(LOOKAHEAD_LINES, Math.max(a.length, b.length));
  for (let i = 0; i < reach; i++) {
    const [left, right] = [a.at(i)?.text, b.at(i)?.text];
    if (left === right) return [i, i];
    if (left !== undefined && seenInB.has(left)) return [i, seenInB.get(left)!];
    if (right !== undefined && seenInA.has(right)) return [seenInA.get(right)!, i];
    if (!seenInA.has(left)) seenInA.set(left, i);
    if (!seenInB.has(right)) seenInB.set(right, i);
  }
  return [Math.min(reach, a.length), Math.min(reach, b.length)];
}

/** Counts the lines that differ, and lists the first. With `firstOnly` it stops at the first difference. */
export async function findDifferences(
  a: LineQueue,
  b: LineQueue,
  firstOnly: boolean,
): Promise<{ count: number; listed: Difference[] }> {
  const listed: Difference[] = [];
  let count = 0;
  let [lineOfA, lineOfB] = [0, 0];
  function note(left: Segment | undefined, right: Segment | undefined): void {
    // The later stretches of a long line are the same difference.
    if ((!left || left.line === lineOfA) && (!right || right.line === lineOfB)) return;
    [lineOfA, lineOfB] = [left?.line ?? lineOfA, right?.line ?? lineOfB];
    if (++count <= MAX_LISTED_LINES) listed.push(...differencesOf(left, right));
  }
  while (!(firstOnly && count > 0)) {
    for (const queue of [a, b])
      if (!queue.ended && queue.length < LOOKAHEAD_LINES) await queue.fill(LOOKAHEAD_LINES);
    if (a.length === 0 && b.length === 0) break;
    let same = 0;
    while (same < a.length && a.at(same)!.text === b.at(same)?.text) same++;
    const [inA, inB] = same > 0 ? [same, same] : distanceToSharedLine(a, b);
    for (let i = 0; same === 0 && i < Math.max(inA, inB); i++) {
      note(i < inA ? a.at(i) : undefined, i < inB ? b.at(i) : undefined);
    }
    a.drop(inA);
    b.drop(inB);
  }
  return { count, listed };
}
